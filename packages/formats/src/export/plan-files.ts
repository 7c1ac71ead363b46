import type { Almanac } from '../dates/almanac.ts';
import { spreadsheetCsv } from '../sheets/csv-text.ts';
import { departuresTable, gridTable, operationsTable, ordersTable, rosterLists } from './plan-tables.ts';
import { plainValue } from './table.ts';
import type { PlanView, RosterView, ShopView } from './views.ts';

export function planCsv(view: PlanView): string {
  const { head, rows } =
    view.kind === 'ward'
      ? gridTable(view)
      : view.kind === 'shop'
        ? operationsTable(view)
        : departuresTable(view);
  return spreadsheetCsv([head, ...rows.map((row) => row.map(plainValue))]);
}

/** Loads its library only when called, as the next two do, to keep the command's start quick. */
export async function planWorkbook(view: PlanView): Promise<Uint8Array> {
  const [{ workbookOf }, { tableTab }] = await Promise.all([
    import('./workbook.ts'),
    import('./table-tab.ts'),
  ]);
  if (view.kind === 'terminal') return workbookOf([tableTab(departuresTable(view))]);
  if (view.kind === 'shop') return workbookOf([operationsTable(view), ordersTable(view)].map(tableTab));
  const { rosterTab } = await import('./roster-tab.ts');
  return workbookOf([rosterTab(view), ...rosterLists(view).map(tableTab)]);
}

export const planCalendars = async (view: RosterView, almanac: Almanac): Promise<Map<string, string>> =>
  (await import('./nurse-calendars.ts')).nurseCalendars(view, almanac);

export const planChart = async (view: ShopView): Promise<string> =>
  (await import('./gantt-chart.ts')).ganttChart(view);
