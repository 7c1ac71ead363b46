import { quote } from './input-error.ts';
import { hint } from './suggest.ts';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** Monday is 0; -1 if `name` is neither a weekday nor its first three or more letters. */
export function weekdayOf(name: string): number {
  return name.length < 3 ? -1 : WEEKDAYS.findIndex((weekday) => weekday.startsWith(name.toLowerCase()));
}

export const unknownWeekday = (name: string): string =>
  `unknown weekday ${quote(name)}${hint(name, WEEKDAYS)}`;

/** Of a weekday or a range such as `mon-fri`, which may run over the weekend. None if it is neither. */
export function weekdaysIn(range: string): number[] {
  const ends = range.split(/[-–]|\.\./).map((name) => weekdayOf(name.trim()));
  const [first = 0, last = first] = ends;
  if (ends.length > 2 || ends.includes(-1)) return [];
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, offset) => (first + offset) % 7);
}
