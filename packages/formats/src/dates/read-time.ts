import { quote } from '../input-error.ts';
import type { Almanac } from './almanac.ts';
import { parseDate } from './parse-date.ts';

/** A schema's number takes dates too if it has `.meta({ unit })`. */
export type Unit = 'day' | 'minute';

/** The number that a date or a clock time stands for, or the cause of its refusal. Undefined if it is neither. */
export function readTime(
  text: string,
  unit: Unit,
  almanac: Almanac | undefined,
): number | string | undefined {
  if (almanac) {
    const value = unit === 'day' ? almanac.readDay(text) : almanac.readMinute(text);
    return typeof value === 'number' && value < 0
      ? `${quote(text)} is before the start, ${almanac.start}`
      : value;
  }
  const written = parseDate(text, 'dmy') ?? parseDate(text, 'mdy');
  if (typeof written === 'object' && written.dateMs === undefined)
    return unit === 'minute' && written.offset === undefined ? written.minuteOfDay : undefined;
  return written && `${quote(text)} looks like a date, which needs "start": the date of day 0`;
}
