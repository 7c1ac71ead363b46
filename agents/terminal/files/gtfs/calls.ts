import { InputError } from '@parley/documents';
import type { Feed } from './feed.ts';
import type { Call, Trip } from './hub.ts';
import { minuteOf, requiredSecondsIn } from './times.ts';

const MOST_CALLS = 100_000;
const MOST_HEADWAY_SECONDS = 1_000_000;

const tooMany = (feed: Feed) =>
  new InputError(`${feed.path}: more than ${MOST_CALLS} calls at the hub in one day`);

/** For each trip that has a frequency, the seconds at which its runs leave their first stop. */
async function readStarts(feed: Feed, trips: readonly Trip[]): Promise<Map<string, number[]>> {
  const wanted = new Set(trips.map(({ id }) => id));
  const starts = new Map<string, number[]>();
  let runs = 0;
  await feed.read('frequencies.txt', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const trip = row.get('trip_id');
    if (!wanted.has(trip)) return;
    const [start, end] = [requiredSecondsIn(row, 'start_time'), requiredSecondsIn(row, 'end_time')];
    const headway = row.whole('headway_secs', 1, MOST_HEADWAY_SECONDS);
    if (end < start) throw row.error('end_time', 'is before start_time; after midnight, hours go on from 24');
    const own = starts.get(trip) ?? [];
    starts.set(trip, own);
    for (let seconds = start; seconds < end; seconds += headway) {
      if (++runs > MOST_CALLS) throw tooMany(feed);
      own.push(seconds);
    }
  });
  return starts;
}

const byMinute = (one: Call, other: Call): number =>
  one.minute - other.minute || Number(one.trip.id > other.trip.id) - Number(one.trip.id < other.trip.id);

/** A departure is a call from which the trip goes on to a stop outside the hub. */
export async function readCalls(feed: Feed, trips: readonly Trip[], platforms: ReadonlySet<string>) {
  const starts = await readStarts(feed, trips);
  const arrivals: Call[] = [];
  const departures: Call[] = [];
  let calls = 0;
  for (const trip of trips) {
    const ownStart = trip.stopTimes[0]?.departure ?? 0;
    const shifts = starts.get(trip.id)?.map((start) => start - ownStart) ?? [0];
    for (const [position, { stop, arrival, departure }] of trip.stopTimes.entries()) {
      const next = trip.stopTimes[position + 1];
      for (const shift of platforms.has(stop) ? shifts : []) {
        if (++calls > MOST_CALLS) throw tooMany(feed);
        if (position > 0) arrivals.push({ trip, position, minute: minuteOf(arrival + shift) });
        if (next && !platforms.has(next.stop))
          departures.push({ trip, position, minute: minuteOf(departure + shift) });
      }
    }
  }
  return { calls, arrivals: arrivals.sort(byMinute), departures: departures.sort(byMinute) };
}
