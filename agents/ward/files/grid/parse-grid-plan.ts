import { Names, type PlanOptions, type Sheet, unknownName } from '@parley/documents';
import type { WardPlan } from '../plans/ward-plan.ts';
import type { WardFile } from '../yaml/parse-ward.ts';
import type { Entry } from './choose-skills.ts';
import { Codebook, skillsIn } from './codebook.ts';
import { gridError } from './find-header.ts';
import { type Days, daysOf, linesOf, noteLateShifts, someNames } from './grid-lines.ts';
import { readBorrowedLabel } from './labels.ts';
import { overlapOf } from './place-days.ts';
import { type Grid, type GridRequest, readGrid, spanOf } from './read-grid.ts';
import { toWardPlan } from './to-ward-plan.ts';

/** Days or people that are left out would score as if nobody worked. */
function checkWhole(grid: Grid, lines: ReadonlyMap<string, Days>, isStart = false): void {
  const { header, firstDay, dates, days = 0, staff, notify } = grid;
  if (!isStart && overlapOf(header, firstDay, grid) < days) {
    const whole = dates ? `${dates.dateOf(0)} to ${dates.dateOf(days - 1)}` : `days 0 to ${days - 1}`;
    throw gridError(header, `the grid shows ${spanOf(grid)}, but the ward plans ${whole}`);
  }
  const missing = staff.ids.filter((id) => !lines.has(id));
  if (missing.length > 0 && lines.size === 0)
    throw gridError(header, "none of the ward's nurses has a row under these days");
  if (missing.length > 0) notify(`${header.sheet.file}: no row, and so no shifts, for ${someNames(missing)}`);
}

/** Reads a person-by-day grid as a plan for `ward`. Throws `InputError`. */
export function parseGridPlan(
  path: string,
  sheets: readonly Sheet[],
  ward: WardFile,
  { notify, isStart }: PlanOptions & Pick<GridRequest, 'notify'>,
): WardPlan {
  const { problem, dates, grids: { codes, layout = {} } = {} } = ward;
  const staff = new Names(problem.staff.map(({ id }) => id));
  const codebook = new Codebook(problem.shifts, skillsIn(problem), codes);
  const request = { use: 'plan', dates, days: problem.days, staff, codebook, layout, notify } as const;
  const grid = readGrid(path, sheets, request);
  const lines = linesOf(grid, (name) => unknownName('nurse', name, staff.ids));
  checkWhole(grid, lines, isStart);
  noteLateShifts(grid, lines);
  const rows = [
    ...[...lines].map(([id, days]) => ({ who: { staff: id }, days })),
    ...grid.borrowed.map((row) => ({
      who: { staff: '', ...readBorrowedLabel(row.label) },
      days: daysOf(grid, row),
    })),
  ];
  const cells = rows.flatMap(({ who, days }) =>
    days.filter(({ day }) => day >= 0 && day < problem.days).map((cell) => ({ who, ...cell })),
  );
  const entries = cells.flatMap(({ who, day, meaning }): Entry[] =>
    typeof meaning === 'object' ? [{ ...who, day, ...meaning }] : [],
  );
  const leave = cells.flatMap(({ who, day, meaning }) =>
    meaning === 'leave' && !('from' in who) ? { staff: who.staff, day } : [],
  );
  return { ...toWardPlan(problem, entries), ...(isStart && { leave }) };
}
