import { quote } from '@parley/documents';
import type { Feed } from './feed.ts';
import type { StopTime } from './hub.ts';
import type { Row } from './read-rows.ts';
import { gtfsTimeOf, secondsIn } from './times.ts';

const COLUMNS = ['trip_id', 'arrival_time', 'departure_time', 'stop_id', 'stop_sequence'];

/** A clock that falls back further than this has wrapped at midnight; less is a slip of rounding. */
const MOST_SECONDS_BACK = 3600;

function append(groups: Map<string, Row[]>, trip: string, rows: readonly Row[]): void {
  const group = groups.get(trip) ?? [];
  for (const row of rows) group.push(row);
  groups.set(trip, group);
}

/**
 * The rows of the running trips that call at the hub; all others are let go as they pass.
 * Most feeds keep a trip's rows together. Trips that are scattered take a second pass.
 */
export async function readHubRows(
  feed: Feed,
  { known, running }: { known: ReadonlySet<string>; running: ReadonlyMap<string, unknown> },
  platforms: ReadonlySet<string>,
): Promise<Map<string, Row[]>> {
  const kept = new Map<string, Row[]>();
  const dropped = new Set<string>();
  let [trip, stretch]: [string, Row[]] = ['', []];
  let firstOrphan: Row | undefined;
  let orphans = 0;
  const endStretch = () => {
    if (stretch.some((row) => platforms.has(row.get('stop_id')))) append(kept, trip, stretch);
    else if (stretch.length > 0) dropped.add(trip);
    stretch = [];
  };
  await feed.read('stop_times.txt', COLUMNS, (row) => {
    for (const column of ['arrival_time', 'departure_time']) secondsIn(row, column);
    if (row.required('trip_id') !== trip) endStretch();
    trip = row.get('trip_id');
    if (running.has(trip)) stretch.push(row);
    else if (!known.has(trip)) [firstOrphan, orphans] = [firstOrphan ?? row, orphans + 1];
  });
  endStretch();
  if (firstOrphan) {
    const cause = `${quote(firstOrphan.get('trip_id'))} is not in trips.txt; such rows are left out, ${orphans} in all`;
    feed.notify(firstOrphan.error('trip_id', cause).message);
  }
  const scattered = new Set([...kept.keys()].filter((id) => dropped.has(id)));
  if (scattered.size === 0) return kept;
  for (const id of scattered) kept.delete(id);
  await feed.read('stop_times.txt', COLUMNS, (row) => {
    if (scattered.has(row.get('trip_id'))) append(kept, row.get('trip_id'), [row]);
  });
  return kept;
}

function inSequence(rows: readonly Row[]): Row[] {
  const bySequence = new Map<number, Row>();
  for (const row of rows) {
    const sequence = row.whole('stop_sequence', 0, 2 ** 32 - 1);
    const earlier = bySequence.get(sequence);
    if (earlier)
      throw row.error(
        'stop_sequence',
        `trip ${quote(row.get('trip_id'))} has ${sequence} on line ${earlier.line} too`,
      );
    bySequence.set(sequence, row);
  }
  return [...bySequence].sort(([one], [other]) => one - other).map(([, row]) => row);
}

function timeAfter(earliest: number, row: Row, column: string, otherColumn: string): number | undefined {
  const seconds = secondsIn(row, column) ?? secondsIn(row, otherColumn);
  if (seconds === undefined) return undefined;
  if (seconds >= earliest - MOST_SECONDS_BACK) return Math.max(seconds, earliest);
  throw row.error(
    column,
    `the trip goes back from ${gtfsTimeOf(earliest)} to ${gtfsTimeOf(seconds)}; after midnight, hours go on from 24`,
  );
}

/** How far along each blank row lies between two timed ones: by distance if all give one, else by count. */
function sharesOf(from: Row, blanks: readonly Row[], to: Row): number[] {
  const distances = [from, ...blanks, to].map((row) => Number.parseFloat(row.get('shape_dist_traveled')));
  const [start = 0, end = 0] = [distances[0], distances.at(-1)];
  const rises =
    end > start && distances.every((distance, place) => distance >= (distances[place - 1] ?? start));
  if (rises) return distances.slice(1, -1).map((distance) => (distance - start) / (end - start));
  return blanks.map((_, place) => (place + 1) / (blanks.length + 1));
}

const stopTimeOf = (row: Row, arrival: number, departure: number, isTimed: boolean): StopTime => ({
  stop: row.required('stop_id'),
  arrival,
  departure,
  isTimed,
  pickupType: row.get('pickup_type'),
  dropOffType: row.get('drop_off_type'),
});

/** One trip's stops in sequence, with blank times interpolated. */
export function stopTimesOf(rows: readonly Row[]): StopTime[] {
  const stopTimes: StopTime[] = [];
  const untimedEnd = (row: Row) =>
    row.error('arrival_time', `trip ${quote(row.get('trip_id'))} needs a time at its first and last stop`);
  let timed: Row | undefined;
  let blanks: Row[] = [];
  for (const row of inSequence(rows)) {
    const left = stopTimes.at(-1)?.departure ?? 0;
    const arrival = timeAfter(left, row, 'arrival_time', 'departure_time');
    if (arrival === undefined) {
      if (!timed) throw untimedEnd(row);
      blanks.push(row);
      continue;
    }
    const shares = sharesOf(timed ?? row, blanks, row);
    for (const [place, blank] of blanks.entries()) {
      const seconds = left + Math.round((shares[place] ?? 0) * (arrival - left));
      stopTimes.push(stopTimeOf(blank, seconds, seconds, false));
    }
    const departure = timeAfter(arrival, row, 'departure_time', 'arrival_time') ?? arrival;
    stopTimes.push(stopTimeOf(row, arrival, departure, true));
    [timed, blanks] = [row, []];
  }
  const last = blanks.at(-1);
  if (last) throw untimedEnd(last);
  return stopTimes;
}
