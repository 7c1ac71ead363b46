import { Faults, folded, idFault, quote } from '@parley/documents';
import type { Meaning } from './codebook.ts';
import type { Grid } from './read-grid.ts';
import type { GridRow } from './sort-rows.ts';
import { refuseUnknownCodes } from './unknown-codes.ts';

export type Days = readonly { readonly day: number; readonly meaning: Meaning }[];

export const daysOf = ({ header, firstDay, codebook }: Grid, { cells }: GridRow): Days =>
  header.days.map((_, place) => ({
    day: firstDay + place,
    meaning: codebook.meaningOf(cells[place] ?? '') ?? 'off',
  }));

/**
 * Each person's days, under her id if she is on the staff list and else under her name. `strangerFault` may
 * refuse one who is not. Throws `InputError`.
 */
export function linesOf(grid: Grid, strangerFault: (name: string) => string | undefined): Map<string, Days> {
  const { header, people, borrowed, staff } = grid;
  const faults = new Faults();
  const firstLines = new Map<string, number>();
  const lines = new Map<string, Days>();
  for (const row of people) {
    const { label, line } = row;
    const id = staff.find(label);
    const key = id === undefined ? `?${folded(label)}` : `=${id}`;
    const first = firstLines.get(key);
    const cause =
      label === ''
        ? 'this row has no name, but its days are filled in'
        : first !== undefined
          ? `a second row for ${quote(label)}; the first is on line ${first}`
          : id === undefined && ((idFault(label) && `the name ${idFault(label)}`) ?? strangerFault(label));
    if (cause) faults.add({ file: header.sheet.file, line, cause });
    firstLines.set(key, first ?? line);
    lines.set(id ?? label, daysOf(grid, row));
  }
  faults.throwIfAny();
  refuseUnknownCodes(header, [...people, ...borrowed], grid);
  return lines;
}

export const someNames = (names: readonly string[]): string =>
  names.slice(0, 8).map(quote).join(', ') + (names.length > 8 ? ` and ${names.length - 8} more` : '');

export function noteLateShifts({ header, days = Infinity, notify }: Grid, lines: Map<string, Days>): void {
  const { length } = [...lines.values()]
    .flat()
    .filter(({ day, meaning }) => day >= days && typeof meaning === 'object');
  if (length > 0) notify(`${header.sheet.file}: left out the shifts after the ward's last day (${length})`);
}
