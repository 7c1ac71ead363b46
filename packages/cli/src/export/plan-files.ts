import { type Dates, plainValue, spreadsheetCsv } from '@parley/documents';
import { departuresTable, gridTable, operationsTable, ordersTable, rosterLists } from './plan-tables.ts';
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
    import('../../../documents/src/export/workbook.ts'),
    import('../../../documents/src/export/tab.ts'),
  ]);
  if (view.kind === 'terminal') return workbookOf([tableTab(departuresTable(view))]);
  if (view.kind === 'shop') return workbookOf([operationsTable(view), ordersTable(view)].map(tableTab));
  const { rosterTab } = await import('../../../../agents/ward/files/export/roster-tab.ts');
  return workbookOf([rosterTab(view), ...rosterLists(view).map(tableTab)]);
}

export const planCalendars = async (view: RosterView, dates: Dates): Promise<Map<string, string>> =>
  (await import('../../../../agents/ward/files/export/nurse-calendars.ts')).nurseCalendars(view, dates);

export const planChart = async (view: ShopView): Promise<string> =>
  (await import('../../../../agents/site/files/export/gantt-chart.ts')).ganttChart(view);
