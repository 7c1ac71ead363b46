export type Cells = readonly (string | number)[];

const cellText = (cell: string | number): string =>
  /[",;\t\r\n]/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : String(cell);

export const csvText = (rows: readonly Cells[]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');
