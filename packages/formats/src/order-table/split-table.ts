import { CsvError, type Info, parse } from 'csv-parse/sync';
import { Faults } from '../faults.ts';
import { InputError, quote } from '../input-error.ts';
import { suggest } from '../suggest.ts';
import { COLUMNS, type Column, columnOf, REQUIRED_COLUMNS } from './columns.ts';

const DELIMITERS = [',', ';', '\t', '|'];

/** How far down a title and notes may push the header. */
const MOST_LINES_ABOVE = 20;

/** The cells of a row that are not blank. */
export interface TableRow {
  readonly line: number;
  readonly cells: ReadonlyMap<Column, string>;
}

export interface Table {
  readonly delimiter: string;
  readonly rows: readonly TableRow[];
  /** Headings that mean nothing here. */
  readonly ignored: readonly string[];
}

/** The first line that names two of the required columns; the lack of the third gets its own message. */
function findHeader(text: string): { line: number; delimiter: string } | undefined {
  for (const [index, content] of text.split('\n', MOST_LINES_ABOVE + 1).entries()) {
    if (content.trimStart().startsWith('#')) continue;
    const delimiter = DELIMITERS.find((mark) => {
      const columns = content.split(mark).map(columnOf);
      return REQUIRED_COLUMNS.filter((column) => columns.includes(column)).length >= 2;
    });
    if (delimiter !== undefined) return { line: index + 1, delimiter };
  }
  return undefined;
}

export const looksLikeTable = (text: string): boolean =>
  !/^\s*(\{|["']?(kind|agents)["']?\s*:)/m.test(text.slice(0, 10_000)) && findHeader(text) !== undefined;

function parseRecords(file: string, text: string, { line, delimiter }: { line: number; delimiter: string }) {
  const options = { delimiter, info: true, trim: true, relaxQuotes: true, relaxColumnCount: true };
  try {
    // With `info`, each record comes wrapped, which the library's types do not show.
    const records = parse(
      text
        .split('\n')
        .slice(line - 1)
        .join('\n'),
      options,
    ) as unknown as { record: string[]; info: Info }[];
    return records.map(({ record, info }) => ({
      line: line - 1 + info.lines,
      texts: record.map((cell) => cell.trim()),
    }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'not valid CSV: a quotation mark is not closed, or text follows it';
    throw new InputError([{ file, line: line - 1 + Number(error.lines ?? 1), cause }]);
  }
}

function checkHeader(headings: readonly string[], refuse: (cause: string) => void): void {
  const columns = headings.map(columnOf);
  const absent = new Set(COLUMNS.filter((column) => !columns.includes(column)));
  for (const [position, heading] of headings.entries()) {
    const column = columns[position];
    const meant = column === undefined ? suggest(heading, absent) : undefined;
    if (meant !== undefined) {
      refuse(`unknown column ${quote(heading)}; did you mean ${quote(meant)}?`);
      absent.delete(meant as Column);
    }
    if (column && columns.indexOf(column) < position) refuse(`column ${quote(column)} is there twice`);
  }
  for (const column of REQUIRED_COLUMNS) if (absent.has(column)) refuse(`no column ${quote(column)}`);
}

/** Finds the header and the delimiter, and sorts each row's cells into columns. */
export function splitTable(file: string, text: string): Table {
  const header = findHeader(text);
  if (header === undefined) {
    const cause = `not a CSV of orders: expected a header with the columns ${REQUIRED_COLUMNS.join(', ')}`;
    throw new InputError([{ file, line: 1, cause }]);
  }
  const faults = new Faults();
  const [{ texts: headings } = { texts: [] }, ...records] = parseRecords(file, text, header);
  checkHeader(headings, (cause) => faults.add({ file, line: header.line, cause }));
  const columns = headings.map(columnOf);
  const rows = records.flatMap(({ line, texts }) => {
    // A joined export repeats its header.
    if (texts.every((cell) => cell === '') || texts.join() === headings.join()) return [];
    if (texts.slice(headings.length).some((cell) => cell !== '')) {
      faults.add({ file, line, cause: `${texts.length} cells, but the header has ${headings.length}` });
    }
    const cells = columns.flatMap((column, position) =>
      column && texts[position] ? [[column, texts[position]] as const] : [],
    );
    return [{ line, cells: new Map(cells) }];
  });
  faults.throwIfAny();
  return {
    delimiter: header.delimiter,
    rows,
    ignored: headings.filter((heading) => heading && !columnOf(heading)),
  };
}
