import type { Almanac } from '../dates/almanac.ts';

/** A time is its text, which a workbook shows as a date cell where it can. */
export type Value = string | number | { readonly time: string };

export interface Table {
  readonly name: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export const timeValue = (minute: number, almanac?: Almanac): Value =>
  almanac ? { time: almanac.timeAt(minute) } : minute;

export const plainValue = (value: Value): string | number => (typeof value === 'object' ? value.time : value);

/** Without those of the `optional` columns that are empty. */
export function withoutEmpty({ name, head, rows }: Table, optional: readonly string[]): Table {
  const isKept = head.map(
    (title, column) => !optional.includes(title) || rows.some((row) => row[column] !== ''),
  );
  const kept = <Item>(row: readonly Item[]) => row.filter((_, column) => isKept[column]);
  return { name, head: kept(head), rows: rows.map(kept) };
}
