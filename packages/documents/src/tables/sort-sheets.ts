import type { Notify } from '../encoding.ts';
import { InputError, quote } from '../input-error.ts';
import type { Sheet, SheetRow } from '../sheets/sheet.ts';
import { suggest } from '../suggest.ts';
import { bare } from './headings.ts';

const REMARKS = /^(notes?|help|readme|instructions|about)$/;

/** A row of its own, such as `[Staff]`, starts a table within one CSV file. */
const SECTION = /^\[([a-z ]{4,})\]$/i;

export const hasSections = (text: string, names: readonly string[]): boolean =>
  new RegExp(`^[ "]*\\[ *(settings|${names.join('|')}) *\\][ ",;|\\t]*$`, 'im').test(text);

export function splitSections(sheet: Sheet): Sheet[] {
  const sections: (Sheet & { rows: SheetRow[] })[] = [];
  for (const row of sheet.rows) {
    const name = row.cells.length === 1 ? SECTION.exec(row.cells[0] ?? '')?.[1] : undefined;
    if (name === undefined) sections.at(-1)?.rows.push(row);
    else sections.push({ ...sheet, name, rows: [] });
  }
  return sections.length > 1 ? sections : [sheet];
}

const singular = (name: string): string => bare(name).replace(/s$/, '');

/** Spreadsheets save a tab as `north - Staff.csv`, and people number their tabs. */
export const isNamed = ({ name }: Sheet, names: readonly string[]): boolean =>
  names.some((each) => singular(each) === singular(name.replace(/^.* - |^\d+/, '')));

/** The one sheet that goes by any of `names`. */
export function sheetNamed(sheets: readonly Sheet[], names: readonly string[]): Sheet | undefined {
  const [first, second] = sheets.filter((sheet) => sheet.rows.length > 0 && isNamed(sheet, names));
  if (first && second)
    throw new InputError(
      `${second.file}: ${quote(first.name)} and ${quote(second.name)} are both tables of ${names[0]?.toLowerCase()}; keep one`,
    );
  return first;
}

/** Tells of the sheets that mean nothing here, and refuses one whose name looks misspelt. */
export function checkUnread(
  file: string,
  sheets: readonly Sheet[],
  tables: readonly (readonly string[])[],
  notify: Notify,
): void {
  const unread = sheets.filter(
    (sheet) => sheet.rows.length > 0 && !isNamed(sheet, tables.flat()) && !REMARKS.test(bare(sheet.name)),
  );
  const absent = tables.flatMap((names) => (sheetNamed(sheets, names) ? [] : names.slice(0, 1)));
  for (const { name, file: own } of unread) {
    const meant = suggest(name, absent);
    if (meant) throw new InputError(`${own}: unknown table ${quote(name)}; did you mean ${quote(meant)}?`);
  }
  if (unread.length > 0)
    notify(`${file}: tables not read: ${unread.map(({ name }) => quote(name)).join(', ')}`);
}
