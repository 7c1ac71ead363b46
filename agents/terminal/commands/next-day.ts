import { type Dates, LIMITS, MINUTES_PER_DAY } from '@parley/documents';
import { isRecord, type PlainRecord } from '@parley/documents/shape';
import { sumOf, Times } from '@parley/kind';
import type { NextPeriod } from '@parley/kind/file-commands';
import { counted } from '@parley/kind/text';
import type { TerminalFile } from '../files/parse-terminal.ts';
import type { Arrival, Night, Slot } from '../model/index.ts';

/** One service day, and the night before it. */
interface ServiceDay {
  readonly night?: Night;
  readonly horizon: number;
  readonly arrivals: readonly Arrival[];
  readonly pins: readonly Slot[];
  readonly published: readonly Slot[];
}

const BY_MINUTE = ['waitingCost', 'departureCost', 'vehicleCapacity', 'terminalCapacity'];
const DAY_MARK = /(?:\+(\d+)|@\d{4}-\d\d-\d\d)$/;

/** The same time of day, also where the clocks change in between. */
function dayAfter(minute: number, dates?: Dates): number {
  const [date = '', clock = ''] = dates?.timeAt(minute).split(' ') ?? [];
  const day = dates?.readDay(date);
  const found = typeof day === 'number' && dates?.readMinute(`${dates.dateOf(day + 1)} ${clock.slice(0, 5)}`);
  return typeof found === 'number' ? found : minute + MINUTES_PER_DAY;
}

function lastDayOf({ problem, published = [], dates }: TerminalFile): ServiceDay {
  const { horizon, nights = [], arrivals, pins } = problem;
  const night = nights.at(-1);
  const isIn = ({ time }: Slot) => time >= (night?.start ?? 0) && dayAfter(time, dates) >= horizon;
  return {
    night,
    horizon,
    arrivals: arrivals.filter(isIn),
    pins: pins.filter(isIn),
    published: published.filter(isIn),
  };
}

function repeated(day: ServiceDay, dates?: Dates): ServiceDay {
  const moved = <Item extends Slot>(item: Item): Item => ({ ...item, time: dayAfter(item.time, dates) });
  const [horizon, start] = [dayAfter(day.horizon, dates), dayAfter(day.night?.end ?? 0, dates)];
  const arrivals = day.arrivals.map(moved);
  const first = arrivals.reduce((least, { time }) => Math.min(least, time), horizon - 1);
  const night = {
    start: day.horizon,
    end: Math.max(day.horizon, start < day.horizon ? first : Math.min(start, first)),
  };
  const count = arrivals.reduce(
    (most, { vehicle }) => Math.max(most, Number(vehicle?.match(DAY_MARK)?.[1] ?? 0)),
    0,
  );
  const mark = dates
    ? `@${dates.timeAt(arrivals.length > 0 ? first : night.end).slice(0, 10)}`
    : `+${count + 1}`;
  const renamed = (arrival: Arrival): Arrival => {
    const name = arrival.vehicle?.replace(DAY_MARK, '').slice(0, LIMITS.idLength - mark.length);
    return name === undefined ? arrival : { ...arrival, vehicle: name + mark };
  };
  return {
    night,
    horizon,
    arrivals: arrivals.map(renamed),
    pins: day.pins.map(moved),
    published: day.published.map(moved),
  };
}

/** A list with one value for each minute gets the last day's again. */
function withLongerLists(record: PlainRecord, horizon: number): PlainRecord {
  const lists = BY_MINUTE.flatMap((key) => {
    const values = record[key];
    if (!Array.isArray(values) || values.length === 1) return [];
    const [longer, last] = [[...values], values.at(-1)];
    while (longer.length < horizon) longer.push(longer[longer.length - MINUTES_PER_DAY] ?? last);
    return [[key, longer]];
  });
  return { ...record, ...Object.fromEntries(lists) };
}

function withDays(
  document: PlainRecord,
  days: readonly ServiceDay[],
  horizon: number,
  dates?: Dates,
): PlainRecord {
  const written = (minute: number) => dates?.timeAt(minute) ?? minute;
  const rowsOf = (key: 'arrivals' | 'pins' | 'published') =>
    days.flatMap((day) => day[key].map((item) => ({ ...item, time: written(item.time) })));
  const nights = days.flatMap(({ night }) =>
    night ? { start: written(night.start), end: written(night.end) } : [],
  );
  const added = {
    nights,
    arrivals: rowsOf('arrivals'),
    pins: rowsOf('pins'),
    published: rowsOf('published'),
  };
  const tables = Object.entries(added)
    .filter(([, rows]) => rows.length > 0)
    .map(([key, rows]) => [key, [...[document[key] ?? []].flat(), ...rows]]);
  const { destinations: lines } = document;
  const destinations =
    Array.isArray(lines) && lines.map((line) => (isRecord(line) ? withLongerLists(line, horizon) : line));
  return {
    ...withLongerLists(document, horizon),
    horizon,
    ...(destinations && { destinations }),
    ...Object.fromEntries(tables),
  };
}

/** The file with its last service day repeated. */
export function nextServiceDay(
  file: TerminalFile,
  document: PlainRecord,
  { days = 1 }: { days?: number },
): NextPeriod {
  const { dates, source } = file;
  const added: ServiceDay[] = [];
  while (added.length < days) added.push(repeated(added.at(-1) ?? lastDayOf(file), dates));
  const horizon = added.at(-1)?.horizon ?? 0;
  const arrivals = added.flatMap((day) => day.arrivals);
  const passengers = counted(
    sumOf(arrivals, (each) => each.passengers),
    'passenger',
  );
  const example = arrivals.find(({ vehicle }) => vehicle !== undefined)?.vehicle;
  return {
    document: withDays(document, added, horizon, dates),
    summary: `${counted(days, 'service day')} more, with ${passengers}. The last departure may be at ${new Times(dates).moment(horizon - 1)}.`,
    notices: [
      'Arrivals, pins and values by the minute are those of the last service day again, whatever the day of the week.',
      ...(example === undefined ? [] : [`Each day's vehicles have names of their own, such as ${example}.`]),
      ...(dates
        ? []
        : [
            'A day counts as 1,440 minutes. To follow a change of the clocks, give the file "start" and "timeZone".',
          ]),
      ...(source ? [`The feed is not read again: the new days repeat its timetable of ${source.date}.`] : []),
      'Give each linked terminal its next day too. Until then it does not plan for what is sent to it on that day.',
    ],
  };
}
