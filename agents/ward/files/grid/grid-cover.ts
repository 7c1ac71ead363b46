import { type Field, groupBy, LIMITS, Names, quote, unknownName } from '@parley/documents';
import { sort } from 'd3-array';
import type { Work } from './codebook.ts';
import { cellError } from './find-header.ts';
import type { Days } from './grid-lines.ts';
import type { Codes } from './read-codes.ts';
import { dayNameOf, type Grid } from './read-grid.ts';
import type { GridRow } from './sort-rows.ts';

const DEMAND_WORD = /^(?:needed|required|demand)\b:?\s*|[\s:]+(?:needed|required|demand)$/i;

/** By day. */
type Counts = Map<number, number>;

interface Need {
  readonly post: Work;
  readonly counts: Counts;
}

const keyOf = ({ shift, skill }: Work): string => JSON.stringify([shift, skill ?? null]);

/** The rows that the user names under `demand`, and those labelled like `E needed`. */
function demandRows(field: Field, { tallies, codebook, layout }: Grid): [GridRow, Work][] {
  const labels = new Names(tallies.map(({ label }) => label));
  const stated = new Map<string | undefined, string>();
  for (const [label, shift] of layout.demand ?? []) {
    stated.set(labels.find(label), shift);
    if (labels.find(label) === undefined) field.at(label).refuse(unknownName('row', label, labels.ids));
    if (typeof codebook.meaningOf(shift) !== 'object')
      field.at(label).refuse(unknownName('shift', shift, codebook.shifts.ids));
  }
  field.throwIfRefused();
  return tallies.flatMap((row): [GridRow, Work][] => {
    const shift =
      stated.get(row.label) ?? (DEMAND_WORD.test(row.label) ? row.label.replace(DEMAND_WORD, '') : '');
    const post = codebook.meaningOf(shift);
    return typeof post === 'object' ? [[row, post]] : [];
  });
}

function countsIn({ header, firstDay }: Grid, { line, cells }: GridRow): [number, number][] {
  return header.days.map(({ column }, place) => {
    const cell = (cells[place] ?? '').replace(/^-$|[.,]0+$/, '');
    if (/^\d*$/.test(cell) && Number(cell) <= LIMITS.required) return [firstDay + place, Number(cell)];
    const cause = `demand must be a whole number up to ${LIMITS.required}, not ${quote(cell)}`;
    throw cellError(header, line, column, cause);
  });
}

function add(needs: Map<string, Need>, post: Work, day: number, count: number): void {
  const { counts } = needs.get(keyOf(post)) ?? { counts: new Map() };
  needs.set(keyOf(post), { post, counts: counts.set(day, (counts.get(day) ?? 0) + count) });
}

/** Cover rows for a ward file: from the grid's demand rows, and for other shifts as many as work them in the grid. */
export function coverFrom(field: Field, grid: Grid, lines: readonly Days[], { shifts }: Codes) {
  const rows = demandRows(field, grid);
  const asked = new Set(rows.map(([, { shift }]) => shift));
  const needs = new Map<string, Need>();
  for (const [row, post] of rows)
    for (const [day, count] of countsIn(grid, row)) add(needs, post, day, count);
  for (const { day, meaning } of lines.flat()) {
    if (typeof meaning !== 'object' || meaning.lentTo !== undefined || asked.has(meaning.shift)) continue;
    add(needs, meaning, day, 1);
    // Whoever works a combined shift meets the demand for each of its parts.
    for (const shift of shifts.find(({ id }) => id === meaning.shift)?.parts ?? [])
      if (asked.has(shift)) add(needs, { ...meaning, shift }, day, -1);
  }
  if (asked.size === 0)
    grid.notify(
      `${grid.header.sheet.file}: no row is named under "demand", so each shift needs as many as work it in the grid`,
    );
  return [...needs.values()].flatMap(({ post: { shift, skill }, counts }) => {
    const days = sort(counts, ([day]) => day).filter(
      ([day, count]) => day >= 0 && day < (grid.days ?? Infinity) && count > 0,
    );
    const byCount = groupBy(days, ([, count]) => count);
    return [...byCount].map(([required, same]) => ({
      shift,
      skill: skill ?? undefined,
      day: same.map(([day]) => dayNameOf(grid, day)),
      required,
    }));
  });
}
