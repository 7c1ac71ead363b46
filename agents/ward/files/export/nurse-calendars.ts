import { createHash } from 'node:crypto';
import { type Dates, groupBy } from '@parley/documents';
import ical, { type ICalEventData } from 'ical-generator';
import { startMinuteOf, trueMinutesOf } from '../../model/index.ts';
import type { RosterExport } from './roster-export.ts';
import { clockIn, hoursOf } from './shift-times.ts';

const MINUTE_MS = 60_000;

/** A calendar takes an entry in place of the one it has only if its sequence number is higher, so that counts seconds. */
const FIRST_SEQUENCE_MS = Date.UTC(2025, 0);

/** A nurse has one shift a day, so a shift that is planned again keeps its id, whatever it becomes. */
const idOf = (...parts: string[]): string =>
  `${createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32)}@parley`;

/** An iCalendar file for each nurse. Times are in UTC, which every calendar shows rightly across a clock change. */
export function nurseCalendars(roster: RosterExport, dates: Dates): Map<string, string> {
  const stamp = new Date();
  const sequence = Math.max(0, Math.floor((stamp.getTime() - FIRST_SEQUENCE_MS) / 1000));
  const clock = clockIn(roster);
  const at = (minute: number) => new Date(dates.startMs + minute * MINUTE_MS);
  const eventOf = (post: RosterExport['plan']['assignments'][number]): ICalEventData[] => {
    const { staff, day, skill, lentTo } = post;
    const shift = roster.shifts.find(({ id }) => id === post.shift);
    if (!shift) return [];
    const [start, minutes] = [startMinuteOf(clock, post), trueMinutesOf(clock, day, shift)];
    const times =
      shift.start === undefined
        ? { start: new Date(dates.dateOf(day)), end: new Date(dates.dateOf(day + 1)), allDay: true }
        : { start: at(start), end: at(start + minutes) };
    const notes = [`${hoursOf(minutes)} hours`, skill && `as ${skill}`, lentTo && `lent by ${roster.title}`];
    const event = {
      id: idOf(roster.key, staff, dates.dateOf(day)),
      summary: `Shift ${shift.id}${lentTo === undefined ? '' : ` in ${lentTo}`}`,
      location: lentTo ?? roster.title,
      description: notes.filter(Boolean).join(', '),
    };
    return [{ ...event, ...times, stamp, sequence }];
  };
  const lines = groupBy(roster.plan.assignments, ({ staff }) => staff);
  return new Map(
    roster.staff.map((nurse) => {
      const events = (lines.get(nurse) ?? []).toSorted((one, other) => one.day - other.day).flatMap(eventOf);
      // The library does not escape a calendar's name.
      const name = `${nurse} – ${roster.title}`.replace(/[\\,;\p{Cc}]/gu, ' ');
      return [nurse, `${ical({ name, prodId: '//Parley//Roster//EN', events }).toString()}\r\n`];
    }),
  );
}
