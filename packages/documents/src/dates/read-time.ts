import { quote } from '../input-error.ts';
import type { Dates } from './dates.ts';
import { parseDate } from './parse-date.ts';

/** A schema's number takes dates too if it has `.meta({ unit })`. */
export type Unit = 'day' | 'minute';

/** The number that a date or a clock time stands for, or the cause of its refusal. Undefined if it is neither. */
export function readTime(text: string, unit: Unit, dates: Dates | undefined): number | string | undefined {
  const value = readAnyTime(text, unit, dates);
  return dates && typeof value === 'number' && value < 0 ? beforeStart(text, dates) : value;
}

export const beforeStart = (text: string, dates: Dates): string =>
  `${quote(text)} is before the start, ${dates.start}`;

/** Likewise, but a time before the start is a negative number. */
export function readAnyTime(text: string, unit: Unit, dates: Dates | undefined): number | string | undefined {
  if (dates) return unit === 'day' ? dates.readDay(text) : dates.readMinute(text);
  const written = parseDate(text, 'dmy') ?? parseDate(text, 'mdy');
  if (typeof written === 'object' && written.dateMs === undefined)
    return unit === 'minute' && written.offset === undefined ? written.minuteOfDay : undefined;
  return written && `${quote(text)} looks like a date, which needs "start": the date of day 0`;
}
