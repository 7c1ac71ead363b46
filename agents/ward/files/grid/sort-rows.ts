import { folded, type Names, positionOf, rowsAcross, type SheetRow } from '@parley/documents';
import type { Codebook } from './codebook.ts';
import { WEEKDAY_NAMES } from './day-readings.ts';
import type { Header } from './find-header.ts';
import { readBorrowedLabel } from './labels.ts';
import type { Layout } from './schema.ts';

export interface GridRow {
  readonly line: number;
  readonly label: string;
  /** One for each day of the header. */
  readonly cells: readonly string[];
}

/** `tallies` are rows of numbers: demand, or totals. `blanks` have a label and nothing else. */
export type SortedRows = Record<'people' | 'borrowed' | 'tallies' | 'blanks', GridRow[]>;

export interface RowContext {
  readonly codebook: Codebook;
  readonly staff: Names;
  readonly layout: Layout;
}

/** Far more than any id. It bounds the work on a damaged cell. */
const LONGEST_LABEL = 300;

const FIGURE = /^(?:[-+]?\d[\d.,/: ]*[%h]?|#[A-Z/0]+[!?]?)$/;
export const TALLY_LABEL = /\b(?:needed|required|demand|on duty|gaps|totals?|sum)\b/i;

/** Left of the days: the column with the most of the staff, or else with the most different words. */
function nameColumnOf({ days }: Header, rows: readonly SheetRow[], { staff, layout }: RowContext): number {
  if (layout.nameColumn !== undefined) return positionOf(layout.nameColumn.toUpperCase());
  const columns = Array.from({ length: Math.min(50, days[0]?.column ?? 1) }, (_, column) => column);
  const scoreOf = (column: number) => {
    const texts = [...new Set(rows.map(({ cells }) => cells[column] ?? ''))].filter(Boolean);
    const known = texts.filter((text) => staff.find(text) !== undefined);
    return known.length * rows.length * 3 + texts.length + texts.filter((text) => /\p{L}/u.test(text)).length;
  };
  const scores = columns.map(scoreOf);
  return scores.indexOf(Math.max(...scores));
}

/** In any language: words that repeat week by week. Beside a label it takes more, since a nurse's week may repeat too. */
function isWeekdays({ label, cells }: GridRow, { codebook }: RowContext): boolean {
  const repeats = cells.every((cell, day) => /^\p{L}/u.test(cell) && cell === cells[day % 7]);
  if (!repeats || new Set(cells).size < Math.min(cells.length, 7) - 2) return false;
  const unknown = cells.filter((cell) => codebook.meaningOf(cell) === undefined);
  if (label === '') return unknown.length > 0;
  const isTelling = cells.length >= 14 || cells.every((cell) => WEEKDAY_NAMES.read(cell));
  return isTelling && 2 * unknown.length > cells.length;
}

/** A ward may use numbers as codes, so it takes more than numbers to tell. */
function isTally({ label, cells }: GridRow, { codebook }: RowContext): boolean {
  const filled = cells.filter(
    (cell) => cell !== '' && (FIGURE.test(cell) || codebook.meaningOf(cell) !== 'off'),
  );
  const figures = filled.filter((cell) => FIGURE.test(cell));
  if (figures.length === 0 || figures.length < filled.length) return false;
  const codes = figures.filter((cell) => codebook.meaningOf(cell) !== undefined);
  return label === '' || TALLY_LABEL.test(label) || 2 * codes.length < figures.length;
}

/** Of a row that is not the first of one of the staff. Undefined if it means nothing. */
function sortOf(row: GridRow, heading: string, context: RowContext): keyof SortedRows | undefined {
  if (readBorrowedLabel(row.label)) return 'borrowed';
  if (row.cells.join('\n') === heading) return undefined;
  if (row.cells.every((cell) => cell === '')) return 'blanks';
  const isDemand = [...(context.layout.demand?.keys() ?? [])].some(
    (label) => folded(label) === folded(row.label),
  );
  if (isDemand || isTally(row, context)) return 'tallies';
  return isWeekdays(row, context) ? undefined : 'people';
}

/** Tells the people under a header from all else that stands there. */
export function sortRows(header: Header, context: RowContext): SortedRows {
  const daysIn = ({ cells }: SheetRow) => header.days.map(({ column }) => cells[column] ?? '');
  const below = rowsAcross(header.sheet, header.days[0]?.column ?? 0).filter(
    ({ line }) => line > header.row.line,
  );
  const nameColumn = nameColumnOf(header, below, context);
  const ignored = new Set(context.layout.ignore?.map(folded));
  const heading = daysIn(header.row).join('\n');
  const sorted: SortedRows = { people: [], borrowed: [], tallies: [], blanks: [] };
  const seen = new Set<string | undefined>([undefined]);
  for (const source of below) {
    const cells = daysIn(source);
    // The label of a total or a legend often stands in the first column, wherever the names do.
    const hasCodes = cells.some((cell) => cell !== '' && !FIGURE.test(cell));
    const row = {
      line: source.line,
      label: (source.cells[nameColumn] || (hasCodes ? '' : (source.cells[0] ?? ''))).slice(0, LONGEST_LABEL),
      cells,
    };
    const id = context.staff.find(row.label);
    if (ignored.has(folded(row.label))) continue;
    const sort = seen.has(id) ? sortOf(row, heading, context) : 'people';
    seen.add(id);
    if (sort === 'blanks' && /^legend\S*$/i.test(row.label)) break;
    if (sort) sorted[sort].push(row);
  }
  return sorted;
}
