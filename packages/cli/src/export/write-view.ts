import { extensionOf, personalNames, writeWhole } from '@parley/kind';
import { planCalendars, planChart, planCsv, planWorkbook } from './plan-files.ts';
import type { PlanView } from './views.ts';

export const EXTENSIONS = {
  ward: ['.xlsx', '.csv', '.ics'],
  shop: ['.xlsx', '.csv', '.svg'],
  terminal: ['.xlsx', '.csv'],
} as const;

/** `march.ics` stands for `march.Ada.ics`, `march.Bea.ics` and so on. */
export const calendarPath = (path: string, nurse: string): string =>
  `${path.slice(0, -4)}.${nurse}${path.slice(-4)}`;

/** In the format of the path's extension, which must be one of the kind's. Calendars need dates. */
export async function writeView(path: string, view: PlanView): Promise<void> {
  const extension = extensionOf(path);
  if (extension === '.csv') await writeWhole(path, planCsv(view));
  else if (extension === '.xlsx') await writeWhole(path, await planWorkbook(view));
  else if (view.kind === 'shop') await writeWhole(path, await planChart(view));
  else if (view.kind === 'ward' && view.dates) {
    const calendars = await planCalendars(view, view.dates);
    const names = personalNames([...calendars.keys()]);
    for (const [place, text] of [...calendars.values()].entries())
      await writeWhole(calendarPath(path, names[place] ?? ''), text);
  }
}
