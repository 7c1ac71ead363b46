import { plainValue, type Table, type Value } from './table.ts';
import { type Cell, HEADING, type Tab, text, widthFor } from './workbook.ts';

function cellOf(value: Value): Cell {
  if (typeof value === 'number') return { value, align: 'left' };
  if (typeof value === 'string') return value === '' ? null : text(value);
  const [, date, clock] = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d))?$/.exec(value.time) ?? [];
  // A date cell has no room for the offset of a time that the clocks show twice.
  if (date === undefined) return text(value.time);
  const format = clock ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd';
  return { type: Date, value: new Date(`${date}T${clock ?? '00:00'}Z`), format, align: 'left' };
}

export const tableTab = ({ name, head, rows }: Table): Tab => ({
  sheet: name,
  rows: [head.map((title) => text(title, HEADING)), ...rows.map((row) => row.map(cellOf))],
  columns: head.map((title, column) =>
    widthFor([title, ...rows.map((row) => String(plainValue(row[column] ?? '')))], 10),
  ),
  stickyRowsCount: 1,
});
