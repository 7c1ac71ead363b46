import { parse as parsePath } from 'node:path';
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../input-error.ts';
import { withoutGuard } from './csv-text.ts';
import { filledRow, type Sheet, type SheetRow } from './sheet.ts';

/** Commas come last, since decimal commas and lists put them into the cells of the others. */
const DELIMITERS = ['\t', ';', ',', '|'];

/** The mark that splits the most of the first lines evenly. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '')
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .slice(0, 50);
  const scoreOf = (mark: string) => {
    const counts = lines.map((line) => line.split(mark).length).filter((count) => count > 1);
    const alike = counts.map((count) => counts.filter((other) => other === count).length);
    return counts.length + Math.max(0, ...alike);
  };
  const scores = DELIMITERS.map(scoreOf);
  return Math.max(...scores) === 0 ? ',' : (DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',');
}

/** A spreadsheet may save a million rows of bare delimiters after the data, and the parser is slow on each. */
function withoutBlankEnd(text: string, delimiter: string): string {
  let end = text.length;
  while (end > 0 && ` \n${delimiter}`.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Throws `InputError`. */
export function parseCsv(file: string, text: string, known?: string): Sheet {
  const [declaration = '', declared] = /^"?sep=(.)"?(?=\n)/i.exec(text) ?? [];
  const delimiter = declared ?? known ?? delimiterOf(text);
  const rows: SheetRow[] = [];
  let line = 1;
  try {
    parse(withoutBlankEnd(text.slice(declaration.length), delimiter), {
      delimiter,
      recordDelimiter: '\n',
      trim: true,
      skipEmptyLines: true,
      relaxQuotes: true,
      relaxColumnCount: true,
      onRecord: (record: string[], { lines }) => {
        rows.push(...filledRow(lines + 1 - record.join('').split('\n').length, record.map(withoutGuard)));
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'not valid CSV: a quotation mark is not closed, or text follows it';
    throw new InputError({ file, line, cause });
  }
  // Text that was copied from a web page or a chat may still be fenced in.
  const isFenced = [rows[0], rows.at(-1)].every((row) => row?.cells[0]?.startsWith('```'));
  return { name: parsePath(file).name, file, delimiter, rows: isFenced ? rows.slice(1, -1) : rows };
}
