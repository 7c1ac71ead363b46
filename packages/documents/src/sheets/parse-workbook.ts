import { strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { DAY_MS } from '../dates/parse-date.ts';
import { InputError, quote } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { mergesBySheet } from './merged-cells.ts';
import { filledRow, positionOf, type Sheet } from './sheet.ts';
import { unpackWorkbook } from './unpack-workbook.ts';

const LAST_ROW = 1_048_576;

/** A time without a date counts from day 0 of the workbook's calendar, and may pass 24:00. */
const MOST_DAYS_OF_A_TIME = 40;

function dateText(date: Date, dayZeroMs: number): string {
  // A fraction of a day seldom comes to a whole second.
  const ms = Math.round(date.getTime() / 1000) * 1000;
  if (!(Math.abs(ms) < Date.UTC(9999, 0))) return '#NUM!';
  const iso = new Date(ms).toISOString();
  const rest = iso.slice(13, 19).replace(/(?<=:\d\d):00$/, '');
  const hours = Math.floor((ms - dayZeroMs) / 3_600_000);
  if (hours >= 0 && hours < 24 * MOST_DAYS_OF_A_TIME) return `${String(hours).padStart(2, '0')}${rest}`;
  return ms % DAY_MS === 0 ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 13)}${rest}`;
}

function cellText(cell: unknown, dayZeroMs: number): string {
  if (cell instanceof Date) return dateText(cell, dayZeroMs);
  if (typeof cell !== 'number') return String(cell ?? '');
  // A formula may leave 0.30000000000000004, of which Excel shows 15 digits.
  const shown = Number(cell.toPrecision(15));
  return String(String(shown).length < 12 ? shown : cell);
}

/** The library fills the whole rectangle up to the farthest cell, however few lie within it. */
function areaOf(xml: string): number {
  let [lastRow, rows, columns] = [0, 0, 1];
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row\s[^<>]*?\br\s*=\s*["']([^"'<>]*)/g))
    lastRow = Math.max(lastRow, Number(row));
  for (const [, letters = '', row] of xml.matchAll(
    /<(?:\w+:)?c\s[^<>]*?\br\s*=\s*["']([^\d"'<>]*)([^"'<>]*)["'][^<>]*(?<!\/)>/g,
  )) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, positionOf(letters) + 1);
  }
  // Formatting alone may reach the last row, and empty rows are cheap.
  return lastRow > LAST_ROW ? Number.POSITIVE_INFINITY : rows * columns + lastRow / 8;
}

/** The library takes `#REF!`, and a formula that was never worked out, for a blank cell. */
const withErrorsAsText = (xml: string): string =>
  xml
    .replace(/(<c\s[^<>]*?\bt=)"e"/g, '$1"str"')
    .replace(
      /<c\s[^<>]*?\b(r="\w+")([^<>]*)><f\b[^<>]*>[^<]*<\/f>(<v ?\/>|<v><\/v>)?<\/c>/g,
      (cell, place, rest, value) =>
        value && rest.includes('t="str"') ? cell : `<c ${place} t="str"><v>#FORMULA!</v></c>`,
    );

async function parse(file: string, bytes: Buffer): Promise<Sheet[]> {
  const parts = await unpackWorkbook(file, bytes);
  const area = [...parts.values()].reduce((sum, xml) => sum + areaOf(xml), 0);
  if (!(area <= LIMITS.cells)) {
    const cause = `too large: its sheets span more than ${LIMITS.cells} cells; delete stray cells far below or to the right`;
    throw new InputError({ file, cause });
  }
  const checked = [...parts].map(([path, xml]) => [path, strToU8(withErrorsAsText(xml))] as const);
  const sheets = await readXlsxFile(new Blob([zipSync(Object.fromEntries(checked), { level: 0 })]));
  const isFrom1904 = /date1904="(1|true)"/.test(parts.get('xl/workbook.xml') ?? '');
  const dayZeroMs = isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const merges = mergesBySheet(parts);
  return sheets.map(({ sheet: name, data }, place) => ({
    merges: merges[place],
    name: name.trim(),
    file: `${file}[${name}]`,
    rows: data.flatMap((row, index) =>
      filledRow(
        index + 1,
        row.map((cell) => cellText(cell, dayZeroMs)),
      ),
    ),
  }));
}

/** Throws `InputError`. */
export const parseWorkbook = (file: string, bytes: Buffer): Promise<Sheet[]> =>
  parse(file, bytes).catch((error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: the workbook is damaged: ${quote(String(error?.message))}`);
  });
