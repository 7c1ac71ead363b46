import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError, quote, suggest } from '@parley/documents';
import { CsvError, parse } from 'csv-parse';

const DELIMITERS = [',', ';', '\t', '|'];
const LINE_END = /\r{1,2}\n|\r|\n/;

/** How far down a title and notes may push the header. */
const MOST_LINES_ABOVE = 20;
const SAMPLE_LENGTH = 16_384;
const MOST_ROW_LENGTH = 100_000;

interface Table {
  readonly file: string;
  readonly positions: ReadonlyMap<string, number>;
}

export class Row {
  constructor(
    private readonly table: Table,
    readonly line: number,
    private readonly cells: readonly string[],
  ) {}

  /** Blank if the table has no such column. */
  get(column: string): string {
    const position = this.table.positions.get(column);
    return position === undefined ? '' : (this.cells[position] ?? '');
  }

  required(column: string): string {
    const text = this.get(column);
    if (text === '') throw this.error(column, 'must not be blank');
    return text;
  }

  /** A spreadsheet may write 12 as 12.0, but 1.000 could be a thousand. */
  whole(column: string, least: number, most: number): number {
    const text = this.required(column);
    const value = /^\d+([.,]00?)?$/.test(text) ? Number.parseInt(text, 10) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw this.error(column, `${quote(text)} is not a whole number from ${least} to ${most}`);
  }

  equals(other: Row): boolean {
    return this.cells.join('\n') === other.cells.join('\n');
  }

  error(field: string, cause: string): InputError {
    return new InputError({ file: this.table.file, line: this.line, field, cause });
  }
}

const columnOf = (heading: string): string =>
  heading
    .replaceAll('"', '')
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

/** The line and delimiter that show the most required columns; of equals, the first. */
function findHeader(sample: string, required: readonly string[]): { line: number; delimiter: string } {
  let best = { line: 1, delimiter: ',', found: 0 };
  for (const [index, content] of sample.split(LINE_END, MOST_LINES_ABOVE + 1).entries()) {
    for (const delimiter of content.startsWith('#') ? [] : DELIMITERS) {
      const columns = content.split(delimiter).map(columnOf);
      const found = required.filter((column) => columns.includes(column)).length;
      if (found > best.found) best = { line: index + 1, delimiter, found };
    }
  }
  return best;
}

function tableOf(
  file: string,
  line: number,
  headings: readonly string[],
  required: readonly string[],
): Table {
  const columns = headings.map(columnOf);
  const others = columns.filter((column) => !required.includes(column));
  const missing = required
    .filter((column) => !columns.includes(column))
    .map((column) => {
      const near = suggest(column, others);
      return `no column ${quote(column)}${near === undefined ? '' : `; is ${quote(near)} meant for it?`}`;
    });
  const doubled = columns
    .filter((column, position) => column !== '' && columns.indexOf(column) < position)
    .map((column) => `column ${quote(column)} is there twice`);
  const faults = [...missing, ...doubled].map((cause) => ({ file, line, cause }));
  if (faults.length > 0) throw new InputError(faults);
  return { file, positions: new Map(columns.map((column, position) => [column, position])) };
}

/** The start of a text, and the whole of it still to be read. */
async function peek(text: AsyncIterable<string>) {
  const chunks = text[Symbol.asyncIterator]();
  let sample = '';
  while (sample.length < SAMPLE_LENGTH) {
    const next = await chunks.next();
    if (next.done) break;
    sample += next.value;
  }
  async function* whole() {
    yield sample;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return { sample, whole: whole() };
}

async function eachRecord(
  file: string,
  text: AsyncIterable<string>,
  delimiter: string,
  visit: (cells: string[], line: number) => void,
): Promise<void> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MOST_ROW_LENGTH,
  });
  // Counted here, because the parser's own count makes an object for every row.
  let line = 1;
  const write = (record: string[], _: unknown, done: (error?: Error) => void) => {
    try {
      visit(
        record.map((cell) => cell.trim()),
        line++,
      );
      for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
  try {
    await pipeline(text, parser, new Writable({ objectMode: true, write }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'not valid CSV: a quotation mark is not closed, text follows it, or the row has no end';
    throw new InputError({ file, line: Math.max(line, Number(error.records ?? 0) + 1), cause });
  }
}

/** Streams a CSV table's rows to `visit`. Returns its columns, or nothing for an empty text. */
export async function readRows(
  file: string,
  text: AsyncIterable<string>,
  required: readonly string[],
  visit: (row: Row) => void,
): Promise<string[] | undefined> {
  const { sample, whole } = await peek(text);
  const header = findHeader(sample, required);
  let table: Table | undefined;
  let headings: readonly string[] = [];
  await eachRecord(file, whole, header.delimiter, (cells, line) => {
    // A joined export repeats its header.
    const isHeader = cells[0] === headings[0] && cells.join() === headings.join();
    if (line < header.line || isHeader || cells.every((cell) => cell === '')) return;
    if (!table) {
      [table, headings] = [tableOf(file, line, cells, required), cells];
      return;
    }
    if (cells.length > headings.length && cells.slice(headings.length).some(Boolean))
      throw new InputError({
        file,
        line,
        cause: `${cells.length} cells, but the header has ${headings.length}`,
      });
    visit(new Row(table, line, cells));
  });
  return table && [...table.positions.keys()];
}
