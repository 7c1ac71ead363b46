import writeXlsxFile from 'write-excel-file/node';
import type { Cells } from './csv-text.ts';

const [LEAST_WIDTH, MOST_WIDTH] = [10, 90];

/** Text is marked as such, so that `007` and `=1+1` stay as they are when someone edits the cell. */
function styled(value: string | number, isHeading: boolean) {
  if (value === '') return null;
  if (isHeading) return { value: String(value), fontWeight: 'bold', backgroundColor: '#DDE6F0' } as const;
  return typeof value === 'number' || /^\p{L}/u.test(value)
    ? { value }
    : { value, type: String, format: '@' };
}

/** A workbook of plain tables, each with its header in the first row. */
export function workbookBytes(tables: readonly { name: string; rows: readonly Cells[] }[]): Promise<Buffer> {
  const sheets = tables.map(({ name, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: rows[0]?.map((_, position) => ({
      width: Math.min(
        MOST_WIDTH,
        rows.reduce((most, row) => Math.max(most, String(row[position] ?? '').length + 2), LEAST_WIDTH),
      ),
    })),
    data: rows.map((row, index) => row.map((value) => styled(value, index === 0))),
  }));
  return writeXlsxFile(sheets).toBuffer();
}
