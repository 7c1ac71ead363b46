import type { Dates } from '../dates/dates.ts';
import { spreadsheetCsv } from '../sheets/csv-text.ts';

/** A time is its text, which a workbook shows as a date cell where it can. */
export type Value = string | number | { readonly time: string };

export interface PlanTable {
  readonly name: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export const timeValue = (minute: number, dates?: Dates): Value =>
  dates ? { time: dates.timeAt(minute) } : minute;

export const plainValue = (value: Value): string | number => (typeof value === 'object' ? value.time : value);

/** Without those of the `optional` columns that are empty. */
export function withoutEmpty({ name, head, rows }: PlanTable, optional: readonly string[]): PlanTable {
  const isKept = head.map(
    (title, column) => !optional.includes(title) || rows.some((row) => row[column] !== ''),
  );
  const kept = <Item>(row: readonly Item[]) => row.filter((_, column) => isKept[column]);
  return { name, head: kept(head), rows: rows.map(kept) };
}

/** All that a plan's files show. It can be made from a data file and a plan, or from an agent's report. */
export interface PlanView {
  readonly title: string;
  readonly dates?: Dates;
}

export const planCsv = ({ head, rows }: PlanTable): string =>
  spreadsheetCsv([head, ...rows.map((row) => row.map(plainValue))]);
