import type { CellObject, SheetOptions } from 'write-excel-file/universal';
import { type PlanTable, plainValue, type Value } from './table.ts';

/** With a `formula`, `value` is its present result, for the programs that do not calculate. No user's text goes into one. */
export type Cell = (CellObject & { readonly formula?: string }) | null;

export interface Tab extends SheetOptions<Blob> {
  /** A plain word. */
  readonly sheet: string;
  readonly rows: readonly Cell[][];
  readonly pagesWide?: number;
}

/** Also when it is edited, so that `007` and `=A1` stay what they are. */
export const text = (value: string, style: CellObject = {}): CellObject => ({
  ...style,
  type: String,
  format: '@',
  // The library keeps its texts as keys of a plain object, and trips over `constructor`. It drops this mark later.
  value: value in {} ? `${value}\x01` : value,
});

export const HEADING = { fontWeight: 'bold', backgroundColor: '#1F3A5F', textColor: '#FFFFFF' } as const;

/** Wide enough for the longest, within reason. */
export const widthFor = (texts: readonly string[], least: number, most = 50): { width: number } => ({
  width: Math.min(
    most,
    texts.reduce((widest, each) => Math.max(widest, each.length * 1.1 + 1), least),
  ),
});

function cellOf(value: Value): Cell {
  if (typeof value === 'number') return { value, align: 'left' };
  if (typeof value === 'string') return value === '' ? null : text(value);
  const [, date, clock] = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d))?$/.exec(value.time) ?? [];
  // A date cell has no room for the offset of a time that the clocks show twice.
  if (date === undefined) return text(value.time);
  const format = clock ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd';
  return { type: Date, value: new Date(`${date}T${clock ?? '00:00'}Z`), format, align: 'left' };
}

export const tableTab = ({ name, head, rows }: PlanTable): Tab => ({
  sheet: name,
  rows: [head.map((title) => text(title, HEADING)), ...rows.map((row) => row.map(cellOf))],
  columns: head.map((title, column) =>
    widthFor([title, ...rows.map((row) => String(plainValue(row[column] ?? '')))], 10),
  ),
  stickyRowsCount: 1,
});
