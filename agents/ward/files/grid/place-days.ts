import { basename } from 'node:path';
import { DAY_MS, type Dates, quote } from '@parley/documents';
import type { Header } from './find-header.ts';
import { gridError } from './find-header.ts';
import { findMonths, type Mentions } from './find-months.ts';
import { dateOf, daysBefore, firstDates, isoOf } from './first-dates.ts';

/** What is known of the ward's days. */
export interface Period {
  readonly dates?: Dates;
  readonly days?: number;
  /** A ward is made from a `roster`; a `plan` is for one that exists; `history` ends before day 0. */
  readonly use: 'roster' | 'plan' | 'history';
}

export interface Placing {
  /** The ward's day in the first column; negative before day 0. */
  readonly firstDay: number;
  /** That column's date in days since 1970, if it is known. */
  readonly firstDate?: number;
}

/** How many of the days that are wanted lie in the grid. */
export function overlapOf({ days }: Header, firstDay: number, period: Period): number {
  const [from, until] =
    period.use === 'history' ? [-1, 0] : [0, period.days ?? (firstDay > 0 ? 0 : Infinity)];
  return Math.max(0, Math.min(until, firstDay + days.length) - Math.max(from, firstDay));
}

function mentionsFor({ sheet, row, days }: Header, { dates }: Period, stated?: string): Mentions {
  const above = sheet.rows.filter(({ line }) => line < row.line).flatMap(({ cells }) => cells);
  const title = [...above, ...row.cells.slice(0, days[0]?.column)].join(' | ');
  // A file's name may as well carry the date on which it was saved, so the ward's own dates come before it.
  const names = sheet.delimiter === undefined ? [sheet.name] : [];
  const texts = stated === undefined ? [title, ...names, ...(dates ? [] : [basename(sheet.file)])] : [stated];
  const all = texts.map(findMonths);
  const month = days[0]?.month;
  return {
    months: month === undefined ? (all.find(({ months }) => months.length > 0)?.months ?? []) : [month],
    years: all.find(({ years }) => years.length > 0)?.years ?? [],
  };
}

/** Whether 1, 2, 3… count the roster's days, and not those of a month. */
function isCounting({ reading, days }: Header, { months }: Mentions, period: Period, start: number): boolean {
  const { length } = days;
  if (reading.form !== 'numbers' || days[0]?.value !== 1 || days.at(-1)?.value !== length) return false;
  const [startsOn, isHistory] = [dateOf(start).getUTCDate(), period.use === 'history'];
  if (!isHistory && length === period.days && startsOn !== 1) return true;
  if (months.length > 0) return false;
  const eve = dateOf(start - 1);
  if (isHistory)
    return length !== new Date(Date.UTC(eve.getUTCFullYear(), eve.getUTCMonth() + 1, 0)).getUTCDate();
  return length < 28 || startsOn + (period.days ?? Infinity) - 1 > length;
}

/** Empty if the columns are only counted. */
function possibleDates(header: Header, period: Period, start: number | undefined, month?: string): number[] {
  const { reading, days } = header;
  if (reading.form === 'dates') return [days[0]?.value ?? 0];
  const isCounted = reading.form === 'weekdays' || days.some(({ value }) => value < 1 || value > 31);
  if (isCounted || (start === undefined && period.use !== 'roster')) return [];
  const named = mentionsFor(header, period, month);
  if (month !== undefined && (named.months.length === 0 || named.years.length === 0))
    throw gridError(header, `its "month" must be a month and a year such as 2026-03, not ${quote(month)}`);
  if (start !== undefined && month === undefined && isCounting(header, named, period, start)) return [];
  const near = start === undefined ? [] : [start, start - 31, start + 31].map(dateOf);
  const months = named.months.length > 0 ? named.months : near.map((date) => date.getUTCMonth());
  const years =
    named.years.length > 0 ? named.years : [...new Set(near.map((date) => date.getUTCFullYear()))];
  const guesses =
    named.months.length > 0 ? [{ months, years }] : months.map((each) => ({ months: [each], years }));
  const starts = guesses.flatMap((guess) => firstDates(header, guess));
  if (starts.length > 0 || months.length === 0 || years.length === 0) return starts;
  const cause = 'these days do not fit the lengths of the months; give the right "month" in the ward file';
  throw gridError(header, cause);
}

/** Which of the ward's days the columns are. `month` is the user's word, in place of the sheet's title. */
export function placeDays(header: Header, period: Period, month?: string): Placing {
  const start = period.dates && Date.parse(period.dates.dateOf(0)) / DAY_MS;
  const starts = possibleDates(header, period, start, month);
  if (start !== undefined && starts.length > 0) {
    const overlap = (first: number) => overlapOf(header, first - start, period);
    const firstDate = starts.reduce((one, other) => (overlap(other) > overlap(one) ? other : one));
    return { firstDay: firstDate - start, firstDate };
  }
  if (starts.length > 1) {
    const choices = starts.slice(0, 4).map(isoOf).join(' or ');
    throw gridError(header, `the first of these days may be ${choices}; give the "month" in the ward file`);
  }
  const { length } = header.days;
  const before =
    period.use === 'history'
      ? length
      : period.use === 'plan' && length === period.days
        ? 0
        : daysBefore(header);
  return { firstDay: 0 - before, firstDate: starts[0] };
}
