import { Field, InputError, LIMITS } from '@parley/documents';
import { listOf, type PlainRecord } from '@parley/documents/shape';
import { Times } from '@parley/kind';
import type { NextPeriod } from '@parley/kind/file-commands';
import { counted } from '@parley/kind/text';
import { Calendar } from '../files/yaml/calendar.ts';
import type { WardFile } from '../files/yaml/parse-ward.ts';
import { isMonthly, MONTHLY, monthsOf, readPeriods } from '../files/yaml/read-periods.ts';
import { type WardEntries, wardSchema } from '../files/yaml/schema.ts';
import { DAYS_PER_WEEK, daysName } from '../model/index.ts';
import { repeatedCover } from './repeated-cover.ts';

function entriesOf({ dates }: WardFile, document: PlainRecord) {
  const root = Field.root('', JSON.stringify(document)).dated(dates);
  const ward = root.require(wardSchema);
  const periodsUntil = (days: number) =>
    readPeriods(root, { ...ward, days }, new Calendar(root, days, ward.firstWeekday));
  return { root, ward, periodsUntil };
}

/** The keys that start the totals again after the roster's present days. */
function periodKeys({ dates }: WardFile, ward: WardEntries, { periodStarts }: PlainRecord): PlainRecord {
  const { days } = ward;
  if (ward.periodDays !== undefined || isMonthly(ward)) return {};
  if (ward.periodStarts.length > 0)
    return { periodStarts: [...listOf(periodStarts), dates?.dateOf(days) ?? days] };
  const isMonth =
    dates && monthsOf(dates, days).every(({ from, until, wholeDays }) => from === 0 && until === wholeDays);
  // A February may as well be four weeks, if it begins with one.
  const isWeeks = days % DAYS_PER_WEEK === 0 && dates?.firstWeekday === 0;
  return isMonth && !isWeeks ? { periodStarts: MONTHLY } : { periodDays: days };
}

/** The keys of periods stand right after `days`. */
const withDays = (document: PlainRecord, days: number, keys: PlainRecord): PlainRecord => ({
  ...Object.fromEntries(
    Object.entries(document).flatMap((entry) =>
      entry[0] === 'days' ? [entry, ...Object.entries(keys)] : [entry],
    ),
  ),
  ...keys,
  days,
});

/** The day on which the period that is begun, or else the next, would end. */
function usualEnd(old: ReturnType<typeof entriesOf>, stated: ReturnType<typeof entriesOf>): number {
  const { days, periodDays, periodStarts } = old.ward;
  const isListed = periodStarts.length > 0 && periodDays === undefined && !isMonthly(old.ward);
  if (isListed) return days + (old.periodsUntil(days).at(-1)?.wholeDays ?? days);
  return (
    stated.periodsUntil(days + Math.max(days, periodDays ?? 31)).find(({ until }) => until > days)?.until ??
    days
  );
}

/** The ward with more days, in which its totals start again. */
export function nextWardPeriod(
  file: WardFile,
  document: PlainRecord,
  request: { readonly path: string; readonly days?: number },
): NextPeriod {
  const old = entriesOf(file, document);
  const from = old.ward.days;
  const keys = periodKeys(file, old.ward, document);
  const stated = entriesOf(file, { ...document, ...keys });
  const until = request.days === undefined ? usualEnd(old, stated) : from + request.days;
  if (until > LIMITS.days) throw new InputError(`${request.path}: a ward has at most ${LIMITS.days} days`);

  const times = new Times(file.dates);
  const periods = stated.periodsUntil(until).filter((period) => period.until > from);
  const last = periods.at(-1);
  const sampleFrom = Math.min(old.periodsUntil(from).at(-1)?.from ?? 0, Math.max(0, from - DAYS_PER_WEEK));
  const cover = repeatedCover(old.root, old.ward, listOf(document.cover), { sampleFrom, until });
  const notices = [
    ...cover.notices,
    last &&
      last.until - last.from < last.wholeDays &&
      `The last period has only ${last.until - last.from} of its ${last.wholeDays} days so far, and its minimums are scaled to that.`,
    'Days off, requests and pins that name a weekday go on. Add those of single days, and any hires ("from") and leavers ("until").',
    file.grids?.paths.length &&
      'What its grids said is now written in the file itself, which no longer names them.',
  ].filter((notice) => typeof notice === 'string');
  return {
    document: { ...withDays(document, until, keys), cover: [...listOf(document.cover), ...cover.rows] },
    summary: times.dated(
      `Added ${counted(until - from, 'day')}: ${daysName({ from, until })}. Limits on hours, shifts and weekends hold anew in each period: ${periods.map(daysName).join(', ')}.`,
    ),
    notices: notices.map((notice) => times.dated(notice)),
  };
}
