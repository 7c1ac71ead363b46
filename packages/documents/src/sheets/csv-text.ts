export type Cells = readonly (string | number)[];

const cellText = (cell: string | number): string =>
  /[",;\t\r\n]/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : String(cell);

export const csvText = (rows: readonly Cells[]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');

/** A spreadsheet would run such text as a formula. Apostrophes count, so that adding one can be undone. */
const FORMULA = /^'*\s*[=+\-@]/;

export const withoutGuard = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** CSV for people to open: text stays text, and `readSheets` gives it back. Pass numbers as numbers. */
export function spreadsheetCsv(rows: readonly Cells[]): string {
  const guarded = (cell: string | number) =>
    typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell;
  const text = csvText(rows.map((row) => row.map(guarded)));
  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII can spare other readers.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
