import writeXlsxFile from 'write-excel-file/universal';
import { HEADING, text, widthFor } from '../export/tab.ts';
import type { Table } from '../tables/table.ts';

const [LEAST_WIDTH, MOST_WIDTH] = [10, 110];

function cellOf(value: string | number, isHeading: boolean) {
  if (value === '') return null;
  if (isHeading) return text(String(value), HEADING);
  // A word needs no guard, and its cell may then take a number or a date later.
  return typeof value === 'number' || (/^\p{L}/u.test(value) && !(value in {})) ? { value } : text(value);
}

/** A workbook of plain tables, each with its header in the first row. */
export async function workbookBytes(tables: readonly Table[]): Promise<Buffer> {
  const sheets = tables.map(({ name, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: rows[0]?.map((_, position) =>
      widthFor(
        rows.map((row) => String(row[position] ?? '')),
        LEAST_WIDTH,
        MOST_WIDTH,
      ),
    ),
    data: rows.map((row, index) => row.map((value) => cellOf(value, index === 0))),
  }));
  return Buffer.from(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}
