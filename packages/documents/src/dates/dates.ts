import { DateTime } from 'luxon';
import { quote } from '../input-error.ts';
import { DAY_MS, type DateOrder, parseDate, type Written } from './parse-date.ts';
import { type ClockChange, MINUTES_PER_DAY } from './wall-clock.ts';

const MINUTE_MS = 60_000;
/** Ties days and minutes to real dates. Minutes are those that really pass, and days begin at local midnight. */
export class Dates {
  /** Of minute 0. */
  readonly startMs: number;
  /** Of day 0: Monday is 0. */
  readonly firstWeekday: number;
  readonly #firstDateMs: number;

  constructor(
    start: DateTime,
    readonly dateOrder?: DateOrder,
    readonly timeZone = start.zoneName ?? 'UTC',
  ) {
    this.startMs = start.toMillis();
    this.firstWeekday = start.weekday - 1;
    this.#firstDateMs = Date.UTC(start.year, start.month - 1, start.day);
  }

  /** As a file's `start` would give it. */
  get start(): string {
    return this.timeAt(0).replace(/ 00:00$/, '');
  }

  /** For a file or a result. */
  get heading(): { start: string; timeZone: string } {
    return { start: this.start, timeZone: this.timeZone };
  }

  /** The day of a date, which may lie before day 0. Text is the cause of a refusal; undefined if it is no date. */
  readDay(text: string): number | string | undefined {
    const written = parseDate(text, this.dateOrder);
    if (typeof written !== 'object') return written;
    if (written.dateMs === undefined) return undefined;
    return written.minuteOfDay
      ? `${quote(text)} has a time of day; give the date alone`
      : this.#dayOf(written.dateMs);
  }

  /** Likewise its minute. A date alone means the midnight at which it begins, and a time alone is on day 0. */
  readMinute(text: string): number | string | undefined {
    const written = parseDate(text, this.dateOrder);
    if (typeof written !== 'object') return written;
    const moment = momentOf({ ...written, dateMs: written.dateMs ?? this.#firstDateMs }, this.timeZone, text);
    return typeof moment === 'string' ? moment : (moment.toMillis() - this.startMs) / MINUTE_MS;
  }

  /** Such as `2026-03-29`. */
  dateOf(day: number): string {
    return new Date(this.#firstDateMs + day * DAY_MS).toISOString().slice(0, 10);
  }

  /** Such as `2026-03-29 06:00`, with its offset only where the clocks show that time twice. It reads back. */
  timeAt(minute: number): string {
    const moment = this.#at(minute);
    return moment.toFormat(
      moment.getPossibleOffsets().length > 1 ? 'yyyy-MM-dd HH:mmZZ' : 'yyyy-MM-dd HH:mm',
    );
  }

  /** Within so many days. A start after midnight comes first, as a change before all others. */
  clockChanges(days: number): ClockChange[] {
    const { hour, minute: past } = this.#at(0);
    const lateness = hour * 60 + past;
    const changes = lateness > 0 ? [{ at: -2 * MINUTES_PER_DAY, forward: lateness }] : [];
    const first = this.#at(0).offset;
    for (let [minute, offset] = [0, first]; minute < days * MINUTES_PER_DAY; minute += WEEK_MINUTES) {
      const next = this.#at(minute + WEEK_MINUTES).offset;
      if (next === offset) continue;
      const change = firstWhere(minute, minute + WEEK_MINUTES, (each) => this.#at(each).offset !== offset);
      const at = lateness + change + offset - first;
      if (at < days * MINUTES_PER_DAY) changes.push({ at, forward: next - offset });
      offset = next;
    }
    return changes;
  }

  #dayOf(dateMs: number): number {
    return (dateMs - this.#firstDateMs) / DAY_MS;
  }

  #at(minute: number): DateTime {
    return DateTime.fromMillis(this.startMs + minute * MINUTE_MS, { zone: this.timeZone, locale: 'en' });
  }
}

/** No zone changes its clocks twice within one. */
const WEEK_MINUTES = 7 * MINUTES_PER_DAY;

/** `holds` is false at `from` and true at `to`. */
function firstWhere(from: number, to: number, holds: (minute: number) => boolean): number {
  if (to - from <= 1) return to;
  const middle = Math.floor((from + to) / 2);
  return holds(middle) ? firstWhere(from, middle, holds) : firstWhere(middle, to, holds);
}

/** Text is the cause of a refusal. */
export function momentOf(
  { dateMs = 0, minuteOfDay, offset }: Written,
  zone: string,
  text: string,
): DateTime | string {
  const wallMs = dateMs + (minuteOfDay ?? 0) * MINUTE_MS;
  if (offset !== undefined) return DateTime.fromMillis(wallMs - offset * MINUTE_MS, { zone });
  const moment = DateTime.fromObject(DateTime.fromMillis(wallMs, { zone: 'utc' }).toObject(), { zone });
  // Where the clocks change at midnight, a day still begins.
  if (minuteOfDay === undefined) return moment;
  if (moment.toMillis() + moment.offset * MINUTE_MS !== wallMs)
    return `there is no ${quote(text)} in ${zone}: the clocks go forward then`;
  const readings = moment.getPossibleOffsets().map((each) => each.toFormat('ZZ'));
  if (readings.length === 1) return moment;
  return `${quote(text)} is ambiguous: the clocks go back then, so it comes twice in ${zone}. Add ${readings.join(' or ')}`;
}
