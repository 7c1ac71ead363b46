import type { Notify } from '../encoding.ts';
import { Faults } from '../faults.ts';
import { InputError, quote } from '../input-error.ts';
import { withMergesFilled } from '../sheets/merged-cells.ts';
import { columnLetters, type Sheet, type SheetRow } from '../sheets/sheet.ts';
import { suggest } from '../suggest.ts';
import { bare, type Column, type Headings } from './headings.ts';

/** How far down a title and notes may push the header. */
export const MOST_ROWS_ABOVE = 20;

const MOST_COLUMNS = 5000;

const REMARKS = /^(notes?|comments?|remarks?|)$/;
const TOTAL = /^(grand )?(totals?|sum):?$/i;
const ERROR_VALUE = /^#(REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|FORMULA!)$/;

/** The cells of a row that are not blank, by the names of their columns. */
export interface TableRow {
  readonly file: string;
  readonly line: number;
  readonly delimiter?: string;
  readonly cells: ReadonlyMap<string, { readonly column: Column; readonly text: string }>;
}

export const textIn = (row: TableRow, name: string): string | undefined => row.cells.get(name)?.text;

/** The first of the rows near the top that name the most columns. */
export function findHeader({ rows }: Sheet, headings: Headings): SheetRow | undefined {
  const candidates = rows.slice(0, MOST_ROWS_ABOVE + 1).filter(({ cells }) => cells.length <= MOST_COLUMNS);
  const counts = candidates.map(
    ({ cells }) => new Set(headings.match(cells).flatMap((column) => column?.path[0] ?? [])).size,
  );
  const most = Math.max(0, ...counts);
  // A title may well be the sheet's name, and so the heading of its ids.
  const isTitle = (at: number) => candidates[at]?.cells.length === 1 && counts[at + 1] === most;
  return most === 0 ? undefined : candidates.find((_, at) => counts[at] === most && !isTitle(at));
}

function checkHeader(texts: readonly string[], headings: Headings, refuse: (cause: string) => void): void {
  const names = headings.match(texts).map((column) => column?.name);
  const absent = new Set(headings.columns.map(({ name }) => name).filter((name) => !names.includes(name)));
  for (const [position, text] of texts.entries()) {
    const name = names[position];
    const meant =
      name === undefined && !REMARKS.test(bare(text))
        ? suggest(text.replace(/\s*\(.*/s, ''), absent)
        : undefined;
    if (meant !== undefined) {
      refuse(`unknown column ${quote(text)}; did you mean ${quote(meant)}?`);
      absent.delete(meant);
    }
    if (name && names.indexOf(name) < position) refuse(`column ${quote(name)} is there twice`);
  }
  for (const name of headings.required) if (absent.has(name)) refuse(`no column ${quote(name)}`);
}

function rowsBelow(
  { file, rows }: Sheet,
  header: SheetRow,
  notify: Notify,
  ids: readonly string[],
): SheetRow[] {
  const heading = header.cells.join();
  // A joined export repeats its header.
  const below = rows.filter(({ line, cells }) => line > header.line && cells.join() !== heading);
  const last = below.at(-1);
  const [label = '', ...sums] = last?.cells.filter(Boolean) ?? [];
  if (!TOTAL.test(label) || ids.includes(label) || sums.some((sum) => /\p{L}/u.test(sum))) return below;
  notify(`${file}:${last?.line}: row of totals not read`);
  return below.slice(0, -1);
}

/** Finds the header, and sorts each row's cells into columns. One of `ids` starts no row of totals. Throws `InputError`. */
export function splitTable(
  sheet: Sheet,
  headings: Headings,
  notify: Notify,
  ids: readonly string[] = [],
): TableRow[] {
  const { file, delimiter } = sheet;
  const header = findHeader(sheet, headings) ?? sheet.rows[0];
  if (header === undefined) return [];
  const faults = new Faults();
  if (header.cells.length > MOST_COLUMNS)
    throw new InputError({ file, line: header.line, cause: `more than ${MOST_COLUMNS} columns` });
  checkHeader(header.cells, headings, (cause) => faults.add({ file, line: header.line, cause }));
  faults.throwIfAny();
  const columns = headings.match(header.cells);
  const ignored = new Set<string>();
  const rows = rowsBelow(withMergesFilled(sheet, header.line), header, notify, ids).flatMap(
    ({ line, cells: texts }) => {
      // In CSV, a stray delimiter has then shifted the row's cells.
      if (delimiter && texts.length > columns.length)
        faults.add({ file, line, cause: `${texts.length} cells, but the header has ${columns.length}` });
      const cells = texts.flatMap((text, position) => {
        const [column, heading] = [columns[position], header.cells[position]];
        if (text === '') return [];
        if (!column && !(heading && REMARKS.test(bare(heading))))
          ignored.add(heading ? quote(heading) : columnLetters(position));
        if (column && ERROR_VALUE.test(text))
          faults.add({ file, line, field: column.name, cause: errorCause(text) });
        return column ? [[column.name, { column, text }] as const] : [];
      });
      return cells.length === 0 ? [] : [{ file, line, delimiter, cells: new Map(cells) }];
    },
  );
  faults.throwIfAny();
  if (ignored.size > 0) notify(`${file}: columns not read: ${[...ignored].slice(0, 30).join(', ')}`);
  return rows;
}

const errorCause = (text: string): string =>
  text === '#FORMULA!'
    ? 'holds a formula without its result; open the workbook in a spreadsheet and save it'
    : `holds the spreadsheet's error ${text}`;
