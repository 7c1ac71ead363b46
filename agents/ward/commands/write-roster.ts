import { join } from 'node:path';
import { type Dates, InputError, planWorkbook, tableTab } from '@parley/documents';
import { extensionOf, personalNames, prepareOutFolder, writeTables, writeWhole } from '@parley/kind';
import type { PlanWriter } from '@parley/kind/file-commands';
import { notify } from '@parley/kind/text';
import { postKey } from '../agent/lines.ts';
import type { WardReport } from '../agent/report.ts';
import type { RosterExport } from '../files/export/roster-export.ts';
import { gridTable, rosterLists } from '../files/export/roster-tables.ts';
import type { WardPlan } from '../files/plans/ward-plan.ts';
import type { WardFile } from '../files/yaml/parse-ward.ts';
import type { RosterProblem } from '../model/index.ts';
import { counted } from '../model/index.ts';
import { evaluateRoster, type PlannedWard } from './score-roster.ts';

/** A grid has one cell for a nurse and a day, and must not drop a shift in silence. */
function checkFitsGrid(out: string, { problem, plan }: PlannedWard): void {
  const taken = new Set<string>();
  for (const { staff, day } of plan.assignments) {
    const isOutside = day < 0 || day >= problem.days;
    if (isOutside || taken.has(`${day} ${staff}`)) {
      const cause = isOutside ? 'a shift outside the roster' : 'two shifts';
      throw new InputError(
        `${out}: this format cannot hold the plan, where ${JSON.stringify(staff)} has ${cause} on day ${day}`,
      );
    }
    taken.add(`${day} ${staff}`);
  }
}

/** `march.ics` stands for `march.Ada.ics`, `march.Bea.ics` and so on. */
const calendarPath = (path: string, nurse: string): string =>
  `${path.slice(0, -4)}.${nurse}${path.slice(-4)}`;

async function writeCalendars(path: string, roster: RosterExport, dates: Dates): Promise<void> {
  const calendars = (await import('../files/export/nurse-calendars.ts')).nurseCalendars(roster, dates);
  const names = personalNames([...calendars.keys()]);
  for (const [place, text] of [...calendars.values()].entries())
    await writeWhole(calendarPath(path, names[place] ?? ''), text);
}

async function writeGrid(path: string, roster: RosterExport): Promise<void> {
  if (extensionOf(path) === '.csv') return writeTables(path, [gridTable(roster)]);
  const { rosterTab } = await import('../files/export/roster-tab.ts');
  await writeWhole(path, await planWorkbook([rosterTab(roster), ...rosterLists(roster).map(tableTab)]));
}

function exportOfPlan({ problem, plan, dates, name = '' }: PlannedWard, title: string): RosterExport {
  const staff = problem.staff.map(({ id }) => id);
  const { gaps } = evaluateRoster(problem, plan);
  // The file's name is no part of the key, since a copy of the file plans the same ward.
  return { ...problem, title, dates, key: name, staff, plan, gaps, problem, demand: problem.cover };
}

function exportOfReport(report: WardReport, dates?: Dates, problem?: RosterProblem): RosterExport {
  const { id, demands } = report;
  const assignments = report.plan.assignments.map(({ ward, ...each }) =>
    ward === id ? each : { ...each, lentTo: ward },
  );
  const borrowed = report.borrowed.map((each) => ({ ...each, staff: each.staff ?? '?' }));
  const demand = problem && [
    ...new Map([...problem.cover, ...demands].map((row) => [postKey(row), row])).values(),
  ];
  return { ...report, title: id, key: id, dates, problem, demand, plan: { assignments, borrowed } };
}

export const wardWriter: PlanWriter<WardFile, WardPlan, WardReport> = {
  ownFormats: [{ extension: '.ics' }],
  /** A loan is the `ward` of an assignment, beside which the others name the nurse's own. */
  asJson({ assignments }, home) {
    const hasLoans = assignments.some(({ lentTo }) => lentTo !== undefined);
    return {
      assignments: assignments.map(({ lentTo: ward = home, ...each }) =>
        hasLoans ? { ...each, ward } : each,
      ),
    };
  },
  async prepare(out, { dates, problem }, { path, title }) {
    const isCalendar = extensionOf(out) === '.ics';
    if (isCalendar && !dates)
      throw new InputError(
        `${path}: calendar files need real dates, and this file has no "start". Give the date of day 0 and the time zone, such as "start: 2026-03-23" and "timeZone: Europe/Warsaw"`,
      );
    return async (planned) => {
      checkFitsGrid(out, planned);
      if (!isCalendar || !dates) return writeGrid(out, exportOfPlan(planned, title));
      await writeCalendars(out, exportOfPlan(planned, title), dates);
      const zone =
        dates.timeZone === 'UTC' ? '; their times are in UTC, unless the file gives a "timeZone"' : '';
      notify(`Wrote ${counted(problem.staff.length, 'calendar')} as ${calendarPath(out, 'NURSE')}${zone}`);
    };
  },
  async writeReport(report, { folder, name, dates, readData }) {
    const file = await readData();
    const roster = exportOfReport(report, dates ?? file?.dates, file?.problem);
    for (const extension of ['.xlsx', '.csv'])
      await writeGrid(join(folder, `${name}.plan${extension}`), roster);
    if (!roster.dates) return 'no calendar files were written, since they need "start": the date of day 0';
    await prepareOutFolder(join(folder, 'calendars'));
    await writeCalendars(join(folder, 'calendars', `${name}.ics`), roster, roster.dates);
    return undefined;
  },
};
