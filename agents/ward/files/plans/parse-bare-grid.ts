import { Faults, unknownName } from '@parley/documents';
import type { Roster, RosterProblem } from '../../model/index.ts';

const cellsOf = (row: string): string[] => row.split('\t').map((cell) => cell.trim());

/** Tab-separated shifts with no names and no heading. A sheet with either starts with other words. */
export function looksLikeBareGrid(text: string, { shifts }: RosterProblem): boolean {
  const known = new Set(['', ...shifts.map(({ id }) => id)]);
  const rows = text.split('\n').map(cellsOf);
  const mostlyShifts = (cells: readonly string[]) =>
    cells.filter((cell) => known.has(cell)).length >= 0.8 * cells.length;
  const written = rows.filter((cells) => cells.some(Boolean));
  return (
    text.includes('\t') &&
    mostlyShifts(written[0] ?? []) &&
    mostlyShifts(written.map(([first = '']) => first))
  );
}

/** The grid that Curtois publishes: a row for each nurse in the problem's order, and a column for each day. */
export function parseBareGrid(file: string, text: string, { staff, shifts }: RosterProblem): Roster {
  const known = new Set(shifts.map(({ id }) => id));
  const rows = text.replace(/\n$/, '').split('\n');
  const faults = new Faults();
  if (rows.length < staff.length || rows.slice(staff.length).some((row) => row.trim() !== ''))
    faults.add({ file, cause: `the grid has ${rows.length} rows, but the ward has ${staff.length} nurses` });
  faults.throwIfAny();
  const assignments = staff.flatMap(({ id }, row) =>
    cellsOf(rows[row] ?? '').flatMap((shift, day) => {
      if (shift === '') return [];
      const place = { file, line: row + 1, field: `column ${day + 1}` };
      if (!known.has(shift)) faults.add({ ...place, cause: unknownName('shift', shift, known) });
      return { staff: id, day, shift };
    }),
  );
  faults.throwIfAny();
  return { assignments };
}
