import * as z from 'zod';
import type { Shape } from '../document/shape.ts';
import { leaf, type Mapping, mapping, type Tree } from '../document/tree.ts';
import { LIMITS } from '../limits.ts';
import { Names } from '../names.ts';
import { Headings } from '../tables/headings.ts';
import { ALIASES, recordOf } from '../tables/layout.ts';

/** A time that is negative or not whole is a broken rule, which the evaluator reports. */
export const planMinute = z.number().min(-LIMITS.price).max(LIMITS.price).meta({ unit: 'minute' });

export const planHeadings = (columns: Record<string, Shape>, required: readonly string[], aliases = {}) =>
  new Headings(recordOf(Object.entries(columns), required), { ...ALIASES, ...aliases });

export function cellText(row: Mapping, key: string): string | undefined {
  const cell = row.entries.get(key);
  return cell?.form === 'leaf' ? cell.text : undefined;
}

export const withCell = (row: Mapping, key: string, cell: Tree | undefined): Mapping =>
  cell ? mapping(row, [...row.entries, [key, cell]]) : row;

/** Each id as the problem spells it. One that it does not have stays, to be refused. */
export function respelt(row: Mapping, columns: Readonly<Record<string, Names | undefined>>): Mapping {
  return Object.entries(columns).reduce((result, [key, names]) => {
    const [cell, id] = [row.entries.get(key), names?.find(cellText(row, key) ?? '')];
    return withCell(result, key, cell && id !== undefined ? leaf(cell, id) : undefined);
  }, row);
}

export const namesOf = (items: readonly { readonly id: string }[]) => new Names(items.map(({ id }) => id));
