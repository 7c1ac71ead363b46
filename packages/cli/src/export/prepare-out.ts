import { InputError } from '@parley/documents';
import { counted, extensionOf, prepareFile, writeJson } from '@parley/kind';
import { notify, prepareExport, sourceHub } from '../../../../agents/terminal/commands/export-departures.ts';
import type { TerminalPlan } from '../../../../agents/terminal/model/index.ts';
import type { Planned } from '../check/score.ts';
import type { ProblemFile } from '../solving/solve-file.ts';
import { titleOf, viewOfPlan } from './view-of-plan.ts';
import { calendarPath, EXTENSIONS, writeView } from './write-view.ts';

function checkFormat(out: string, path: string, { kind, dates }: ProblemFile): void {
  const extension = extensionOf(out);
  const choices = ['.json', ...EXTENSIONS[kind], ...(kind === 'terminal' ? ['.zip'] : [])];
  if (extension !== '' && !choices.includes(extension))
    throw new InputError(
      `${out}: a ${kind}'s plan is written under a name that ends in ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
    );
  if (extension === '.ics' && !dates)
    throw new InputError(
      `${path}: calendar files need real dates, and this file has no "start". Give the date of day 0 and the time zone, such as "start: 2026-03-23" and "timeZone: Europe/Warsaw"`,
    );
}

/** A grid has one cell for a nurse and a day, and must not drop a shift in silence. */
function checkFitsGrid(out: string, planned: Planned): void {
  if (planned.kind !== 'ward') return;
  const taken = new Set<string>();
  for (const { staff, day } of planned.plan.assignments) {
    const isOutside = day < 0 || day >= planned.problem.days;
    if (isOutside || taken.has(`${day} ${staff}`)) {
      const cause = isOutside ? 'a shift outside the roster' : 'two shifts';
      throw new InputError(
        `${out}: this format cannot hold the plan, where ${JSON.stringify(staff)} has ${cause} on day ${day}`,
      );
    }
    taken.add(`${day} ${staff}`);
  }
}

/** In JSON a loan is the `ward` of an assignment, beside which the others name the nurse's own. */
function asJson(planned: Planned, home: string): unknown {
  if (planned.kind !== 'ward') return planned.plan;
  const hasLoans = planned.plan.assignments.some(({ lentTo }) => lentTo !== undefined);
  const assignments = planned.plan.assignments.map(({ lentTo = home, ...each }) =>
    hasLoans ? { ...each, ward: lentTo } : each,
  );
  return { assignments };
}

/** Checks `out` before the work starts, and returns what writes a plan for the data file at `path` there. */
export async function prepareOut(
  out: string,
  path: string,
  file: ProblemFile,
  otherInputs: readonly string[] = [],
) {
  checkFormat(out, path, file);
  const inputs = [path, ...otherInputs, ...((file.kind === 'ward' && file.grids?.paths) || [])];
  const extension = extensionOf(out);
  if (file.kind === 'terminal' && extension === '.zip') {
    const write = await prepareExport(out, file.problem, inputs, () => sourceHub(path, file));
    return ({ plan }: Planned) => write(plan as TerminalPlan);
  }
  await prepareFile(out, inputs);
  return async (planned: Planned) => {
    if (['', '.json'].includes(extension)) return writeJson(out, asJson(planned, titleOf(file, path)));
    checkFitsGrid(out, planned);
    await writeView(out, viewOfPlan(planned, path));
    if (file.kind !== 'ward' || extension !== '.ics') return;
    const zone =
      file.dates?.timeZone === 'UTC' ? '; their times are in UTC, unless the file gives a "timeZone"' : '';
    notify(`Wrote ${counted(file.problem.staff.length, 'calendar')} as ${calendarPath(out, 'NURSE')}${zone}`);
  };
}
