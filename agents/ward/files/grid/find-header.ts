import {
  columnLetters,
  type DateOrder,
  groupBy,
  InputError,
  LIMITS,
  quote,
  type Sheet,
  type SheetRow,
} from '@parley/documents';
import { greatest } from 'd3-array';
import { type DayCell, type Reading, readingsFor } from './day-readings.ts';
import { NURSE, TOTALS } from './labels.ts';

const MOST_ROWS_ABOVE = 30;
const LONGEST_DAY = 40;

/** A row with nearly as many days as the longest is as good. */
const NEARLY = 0.7;

type Day = DayCell & { readonly column: number };

/** The row that says which column is which day. */
export interface Header {
  readonly sheet: Sheet;
  readonly row: SheetRow;
  readonly reading: Reading;
  readonly days: readonly Day[];
  /** How many of the days follow the one before. */
  readonly strength: number;
}

/** About the grid as a whole, so on its header's line. */
export const gridError = ({ sheet, row }: Header, cause: string): InputError =>
  new InputError({ file: sheet.file, line: row.line, cause });

export const cellError = ({ sheet }: Header, line: number, column: number, cause: string): InputError =>
  new InputError({ file: sheet.file, line, field: `column ${columnLetters(column)}`, cause });

function headerIn(sheet: Sheet, row: SheetRow, reading: Reading): Header {
  const totalsAt = row.cells.findIndex(
    (cell, column) => cell === TOTALS[0] && row.cells[column + 1] === TOTALS[1],
  );
  const cells = row.cells.slice(0, totalsAt > 1 ? totalsAt : 2 * LIMITS.days);
  const found = cells.flatMap((cell, column) => {
    const day = column === 0 || cell.length > LONGEST_DAY ? undefined : reading.read(cell);
    return day ? { ...day, column } : [];
  });
  const alike = greatest(groupBy(found, ({ shape }) => shape).values(), ({ length }) => length) ?? [];
  const links = alike.flatMap(({ value }, place) =>
    reading.follows(alike[place - 1]?.value ?? NaN, value) ? place : [],
  );
  const [first, last] = [(links[0] ?? 1) - 1, links.at(-1) ?? 0];
  // A stray number right beside the run is kept, so that it is reported and its column is not dropped in silence.
  const isBeside = (one?: Day, other?: Day) => Number(one !== undefined && one.column + 1 === other?.column);
  const days = alike.slice(
    first - isBeside(alike[first - 1], alike[first]),
    last + 1 + isBeside(alike[last], alike[last + 1]),
  );
  return { sheet, row, reading, days, strength: links.length };
}

export function strongest(headers: readonly Header[]): Header[] {
  const most = headers.reduce((best, { strength }) => Math.max(best, strength), 0);
  return headers.filter(({ strength }) => strength >= NEARLY * most);
}

/** The row near the top with the longest run of days. Dates win over numbers, and numbers over weekdays. */
export function findHeader(sheet: Sheet, order?: DateOrder): Header | undefined {
  const rows = sheet.rows.slice(0, MOST_ROWS_ABOVE);
  const all = readingsFor(order).flatMap((reading) => rows.map((row) => headerIn(sheet, row, reading)));
  // In a roster of a day or two, a row of totals may hold a longer run than the heading.
  const labelled = all.filter(({ row, days }) => row.cells[0] === NURSE && days[0]?.column === 1);
  const isShort = labelled.length > 0 && all.every(({ strength }) => strength < 6);
  return strongest(isShort ? labelled : all.filter(({ strength }) => strength > 0))[0];
}

export function checkHeader(header: Header): void {
  const { row, reading, days } = header;
  for (const [place, { value, column }] of days.entries()) {
    const before = days[place - 1];
    if (!before || reading.follows(before.value, value)) continue;
    const [day, last] = [column, before.column].map((each) => quote(row.cells[each] ?? ''));
    const cause = `${day} follows ${last}; a grid needs one column for each day, in order`;
    throw cellError(header, row.line, column, cause);
  }
}
