import {
  type ClockChange,
  type Field,
  MINUTES_PER_DAY,
  minuteAt,
  quote,
  unknownWeekday,
  WEEKDAYS,
  weekdayOf,
  weekdaysIn,
} from '@parley/documents';
import { range } from 'd3-array';
import type { Calendar, Period } from '../../model/index.ts';
import { joined } from '../../model/machine/joined.ts';

const WEEK_DAYS = WEEKDAYS.length;

const CLOCK = String.raw`((?:[01]?\d|2[0-3]):[0-5]\d|24:00)`;
const HOURS = new RegExp(String.raw`^([\p{L}\s,-]*)${CLOCK}\s*-\s*${CLOCK}$`, 'u');

interface Hours extends Period {
  /** Monday is 0. Without any, every day. */
  readonly weekdays?: readonly number[];
}

function minuteOf(clock: string): number {
  const [hours = 0, minutes = 0] = clock.split(':').map(Number);
  return hours * 60 + minutes;
}

/** Such as `mon-wed, sat`. A range may run over the weekend. */
function readWeekdays(field: Field, text: string): number[] {
  return text.split(/(?<![\s-])[\s,]+(?![\s-])/).flatMap((range) => {
    const names = range.split('-').map((name) => name.trim());
    if (names.length > 2) field.refuse(`a range of weekdays has two ends, unlike ${quote(range)}`);
    for (const name of names) if (weekdayOf(name) < 0) field.refuse(unknownWeekday(name));
    return weekdaysIn(range);
  });
}

function readEntry(field: Field, text: string): Hours[] {
  const [, days = '', from, to] = HOURS.exec(text.replace(/[–—−]/g, '-').trim()) ?? [];
  if (from === undefined || to === undefined) {
    field.refuse(`must be like "06:00-14:00" or "mon-fri 06:00-14:00", not ${quote(text)}`);
    return [];
  }
  const start = minuteOf(from);
  const end = minuteOf(to) + (minuteOf(to) > start ? 0 : MINUTES_PER_DAY);
  return [{ start, end, ...(days !== '' && { weekdays: readWeekdays(field, days.trim()) }) }];
}

/** Sorts and joins the periods, and wraps them round the cycle. Undefined if no break is left. */
export function toCalendar(cycleMinutes: number, periods: readonly Period[]): Calendar | undefined {
  const wrapped = periods.flatMap(({ start, end }) => [
    { start, end: Math.min(end, cycleMinutes) },
    { start: 0, end: end - cycleMinutes },
  ]);
  const working = joined(wrapped);
  return working[0]?.start === 0 && working[0].end === cycleMinutes ? undefined : { cycleMinutes, working };
}

/** Hours that pass midnight belong to the day on which they start. */
export function readHours(
  field: Field,
  texts: readonly string[],
  firstWeekday: number,
): Calendar | undefined {
  const entries = texts.flatMap((text, position) => readEntry(field.at(position), text));
  const days = entries.some(({ weekdays }) => weekdays) ? WEEK_DAYS : 1;
  const periods = Array.from({ length: days }, (_, day) =>
    entries
      .filter(({ weekdays }) => weekdays?.includes((firstWeekday + day) % WEEK_DAYS) ?? true)
      .map(({ start, end }) => ({ start: day * MINUTES_PER_DAY + start, end: day * MINUTES_PER_DAY + end })),
  );
  return toCalendar(days * MINUTES_PER_DAY, periods.flat());
}

/** Whole weeks, and so nearly two years that the repeats change their clocks within days of the real ones. */
export const UNROLLED_DAYS = 728;

/** Hours are on the wall clock, so where that changes they are written out week by week. */
export function onWallClock(calendar: Calendar, clockChanges: readonly ClockChange[]): Calendar | undefined {
  if (clockChanges.length === 0) return calendar;
  const length = UNROLLED_DAYS * MINUTES_PER_DAY;
  const { cycleMinutes, working } = calendar;
  const at = (wall: number) => Math.max(0, Math.min(length, minuteAt(clockChanges, wall)));
  const periods = range(0, length + 1, cycleMinutes).flatMap((base) =>
    working.map(({ start, end }) => ({ start: at(base + start), end: at(base + end) })),
  );
  return toCalendar(length, periods);
}
