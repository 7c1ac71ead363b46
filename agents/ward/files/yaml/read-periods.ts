import { type Dates, type Field, quote, readTime } from '@parley/documents';
import { DateTime } from 'luxon';
import { type Employment, type Period, periodsOf } from '../../model/index.ts';
import type { Calendar } from './calendar.ts';
import type { WardEntries } from './schema.ts';

export const MONTHLY = 'monthly';

/** The roster may hold only a part of its first and its last period. */
export interface StatedPeriod extends Period {
  readonly wholeDays: number;
}

type Entries = Pick<WardEntries, 'days' | 'periodDays' | 'periodStarts'>;

export const isMonthly = ({ periodStarts }: Entries): boolean =>
  periodStarts.length === 1 && periodStarts[0]?.toLowerCase() === MONTHLY;

export function monthsOf(dates: Dates, days: number): StatedPeriod[] {
  const months: StatedPeriod[] = [];
  for (let from = 0; from < days; ) {
    const { day, daysInMonth: wholeDays = 1 } = DateTime.fromISO(dates.dateOf(from), { zone: 'utc' });
    const until = Math.min(days, from + wholeDays - day + 1);
    months.push({ from, until, wholeDays });
    from = until;
  }
  return months;
}

/** Those that are listed come first, and `periodDays` goes on from the last of them. */
export function readPeriods(root: Field, ward: Entries, calendar: Calendar): StatedPeriod[] {
  const { days, periodDays } = ward;
  const field = root.at('periodStarts');
  if (isMonthly(ward)) {
    if (!root.dates) throw field.error('calendar months need "start": the date of day 0');
    if (periodDays !== undefined)
      root.at('periodDays').refuse('give either this or monthly periods, not both');
    return monthsOf(root.dates, days);
  }
  const { weekly, numbered } = calendar.split(field, ward.periodStarts);
  if (weekly.length > 0) field.refuse(`takes day numbers, dates or ${MONTHLY}; for weeks, give "periodDays"`);
  const periodStarts = numbered.sort((one, other) => one - other);
  const lastListed = periodStarts.at(-1) ?? 0;
  if (periodDays)
    for (let day = lastListed + periodDays; day < days; day += periodDays) periodStarts.push(day);
  return periodsOf({ days, periodStarts }).map(({ from, until }) => ({
    from,
    until,
    wholeDays: from >= lastListed && periodDays ? periodDays : until - from,
  }));
}

/** It may lie outside the roster, as the date on which she was hired does. */
function readDay(field: Field, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^-?\d{1,6}(\.0)?$/.test(text)) return Number(text);
  const day = field.dates ? field.dates.readDay(text) : readTime(text, 'day', undefined);
  if (typeof day === 'number') return day;
  field.refuse(day ?? `must be a day's number or a date, not ${quote(text)}`);
  return undefined;
}

export function readEmployment(field: Field, entry: WardEntries['staff'][number]): Employment {
  const from = readDay(field.at('from'), entry.from);
  const until = readDay(field.at('until'), entry.until);
  if ((until ?? Infinity) < (from ?? -Infinity)) field.at('until').refuse('must not be before "from"');
  return { ...(from !== undefined && from > 0 && { from }), ...(until !== undefined && { until }) };
}
