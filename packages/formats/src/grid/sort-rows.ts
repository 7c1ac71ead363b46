import { positionOf, type SheetRow } from '../sheets/sheet.ts';
import type { Codebook } from './codebook.ts';
import type { Header } from './find-header.ts';
import { readBorrowedLabel } from './labels.ts';
import { folded, type Names } from './names.ts';
import type { Layout } from './schema.ts';

export interface GridRow {
  readonly line: number;
  readonly label: string;
  /** One for each day of the header. */
  readonly cells: readonly string[];
}

/** `tallies` are rows of numbers: demand, or totals. `blanks` have a label and nothing else. */
export type SortedRows = Record<'people' | 'borrowed' | 'tallies' | 'blanks', GridRow[]>;

export interface Clues {
  readonly codebook: Codebook;
  readonly staff: Names;
  readonly layout: Layout;
}

const FIGURE = /^(?:[-+]?\d[\d.,/: ]*[%h]?|#[A-Z/0]+[!?]?)$/;
const TALLY_LABEL = /\b(?:needed|required|demand|on duty|gaps|totals?|sum)\b/i;

/** Left of the days: the column with the most of the staff, or else with the most different words. */
function nameColumnOf({ days }: Header, rows: readonly SheetRow[], { staff, layout }: Clues): number {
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

/** In any language: a few short words that repeat week by week. */
function isWeekdays(cells: readonly string[]): boolean {
  const repeats = cells.every((cell, day) => /^\p{L}/u.test(cell) && cell === cells[day % 7]);
  return repeats && new Set(cells).size >= Math.min(cells.length, 4);
}

/** A ward may use numbers as codes, so it takes more than numbers to tell. */
function isTally({ label, cells }: GridRow, { codebook }: Clues): boolean {
  const filled = cells.filter(
    (cell) => cell !== '' && (FIGURE.test(cell) || codebook.meaningOf(cell) !== 'off'),
  );
  const figures = filled.filter((cell) => FIGURE.test(cell));
  if (figures.length === 0 || figures.length < filled.length) return false;
  const codes = figures.filter((cell) => codebook.meaningOf(cell) !== undefined);
  return label === '' || TALLY_LABEL.test(label) || 2 * codes.length < figures.length;
}

/** Tells the people under a header from all else that stands there. */
export function sortRows(header: Header, clues: Clues): SortedRows {
  const { staff, layout } = clues;
  const daysIn = ({ cells }: SheetRow) => header.days.map(({ column }) => cells[column] ?? '');
  const below = header.sheet.rows.filter(({ line }) => line > header.row.line);
  const nameColumn = nameColumnOf(header, below, clues);
  const ignored = new Set(layout.ignore?.map(folded));
  const demand = new Set([...(layout.demand?.keys() ?? [])].map(folded));
  const heading = daysIn(header.row).join('\n');
  const sorted: SortedRows = { people: [], borrowed: [], tallies: [], blanks: [] };
  const seen = new Set<string>();
  for (const [place, source] of below.entries()) {
    const cells = daysIn(source);
    const isPerson = cells.some((cell) => cell !== '' && !FIGURE.test(cell));
    const label = source.cells[nameColumn] || (isPerson ? '' : (source.cells[0] ?? ''));
    const row = { line: source.line, label, cells };
    const id = staff.find(label);
    if (ignored.has(folded(label))) continue;
    if (id !== undefined && !seen.has(id)) {
      seen.add(id);
      sorted.people.push(row);
    } else if (
      /^legend/i.test(source.cells[0] ?? '') &&
      cells.every((cell) => cell === '') &&
      !/\s/.test(label)
    )
      break;
    else if (readBorrowedLabel(label)) sorted.borrowed.push(row);
    else if (cells.every((cell) => cell === '')) sorted.blanks.push(row);
    else if (demand.has(folded(label)) || isTally(row, clues)) sorted.tallies.push(row);
    else if (cells.join('\n') !== heading && !((place < 2 || label === '') && isWeekdayRow(row, clues)))
      sorted.people.push(row);
  }
  return sorted;
}

/** A nurse's week may repeat too, but is made of codes. */
const isWeekdayRow = ({ cells }: GridRow, { codebook }: Clues): boolean =>
  isWeekdays(cells) &&
  2 * cells.filter((cell) => codebook.meaningOf(cell) !== undefined).length < cells.length;
