import type { Narrowed } from '@parley/anytime';
import { type Dates, InputError, readTime, unknownName } from '@parley/documents';

/** The same facts twice: for `--json`, and for people. */
export interface Answer {
  readonly facts: object;
  readonly sections: readonly string[];
}

/** Hard rules that cannot be kept together. */
export type Clash<Rule = { readonly text: string }> = Narrowed<Rule> & { readonly reason?: string };

export function named<Item extends { readonly id: string }>(
  flag: string,
  what: string,
  name: string,
  items: readonly Item[],
): Item {
  const item = items.find(({ id }) => id === name);
  if (item) return item;
  const ids = items.map(({ id }) => id);
  throw new InputError(`--${flag}: ${unknownName(what, name, ids)}`);
}

/** A number, or a date or time where the file has them, of a plan that is `length` days or minutes long. */
export function timeFlag(
  flag: string,
  text: string,
  unit: 'day' | 'minute',
  length: number,
  dates?: Dates,
): number {
  const value = /^\d{1,7}$/.test(text) ? Number(text) : readTime(text, unit, dates);
  if (typeof value === 'number' && value < length) return value;
  const last = unit === 'day' ? dates?.dateOf(length - 1) : dates?.timeAt(length - 1);
  const range = `must be a ${unit} from 0 to ${length - 1}${last ? `, or a date up to ${last}` : ''}`;
  throw new InputError(`--${flag}: ${typeof value === 'string' ? value : range}`);
}
