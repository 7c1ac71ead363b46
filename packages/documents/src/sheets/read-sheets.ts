import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type TextOptions, toStandardError } from '../encoding.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { readBytes, textOf } from '../read-text.ts';
import { parseCsv } from './parse-csv.ts';
import type { Sheet } from './sheet.ts';

/** Neither hidden nor the lock file of an open spreadsheet. */
const TABLE_FILE = /^(?![.~]).*\.[ct]sv$/i;

/** The CSV files in `path`, if it is a folder. */
export async function tableFilesIn(path: string): Promise<string[] | undefined> {
  const names = await readdir(path).catch(() => undefined);
  return names
    ?.filter((name) => TABLE_FILE.test(name))
    .sort()
    .map((name) => join(path, name));
}

async function readFolder(path: string, files: readonly string[], options: TextOptions): Promise<Sheet[]> {
  const refuse = (cause: string) => new InputError({ file: path, cause });
  if (files.length === 0) throw refuse('is a folder without CSV files');
  if (files.length > LIMITS.sheets) throw refuse(`holds more than ${LIMITS.sheets} CSV files`);
  const sheets: Sheet[] = [];
  let size = 0;
  for (const file of files) {
    const bytes = await readBytes(file);
    size += bytes.length;
    if (size > 2 * LIMITS.fileBytes)
      throw refuse(`its CSV files are larger than ${(2 * LIMITS.fileBytes) / 2 ** 20} MB together`);
    // A spreadsheet saves an empty tab as an empty file.
    if (/[^\s\0\xEF\xBB\xBF\xFE\xFF]/.test(bytes.toString('latin1')))
      sheets.push(parseCsv(file, textOf(file, bytes, options)));
    else (options.notify ?? toStandardError)(`${file}: the file is empty, and is left out`);
  }
  return sheets;
}

/** The sheets of a workbook or of a folder of CSV files, or else the file's text. Throws `InputError`. */
export async function readSheetsOrText(path: string, options: TextOptions = {}): Promise<Sheet[] | string> {
  const files = await tableFilesIn(path);
  if (files) return readFolder(path, files, options);
  const bytes = await readBytes(path);
  const signature = bytes.toString('hex', 0, 4);
  if (signature === '504b0304') return (await import('./parse-workbook.ts')).parseWorkbook(path, bytes);
  if (signature !== 'd0cf11e0') return textOf(path, bytes, options);
  const cause = bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))
    ? 'the workbook needs a password; save a copy without one'
    : 'an old Excel file (.xls); save it as .xlsx or CSV';
  throw new InputError({ file: path, cause });
}

/**
 * The sheets of an xlsx workbook, a CSV or TSV file, or a folder of such files. Date and time cells come as
 * `2026-03-29`, `2026-03-29 06:00` or `06:00`, and error cells as `#REF!` and the like. Throws `InputError`.
 */
export async function readSheets(path: string, options: TextOptions = {}): Promise<Sheet[]> {
  const content = await readSheetsOrText(path, options);
  return typeof content === 'string' ? [parseCsv(path, content)] : content;
}
