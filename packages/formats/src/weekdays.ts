import { quote } from './input-error.ts';
import { hint } from './suggest.ts';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** Monday is 0; -1 if `name` is neither a weekday nor its first three or more letters. */
export function weekdayOf(name: string): number {
  return name.length < 3 ? -1 : WEEKDAYS.findIndex((weekday) => weekday.startsWith(name.toLowerCase()));
}

export const unknownWeekday = (name: string): string =>
  `unknown weekday ${quote(name)}${hint(name, WEEKDAYS)}`;
