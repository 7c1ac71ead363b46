import { Readable } from 'node:stream';
import {
  clockOf,
  InputError,
  LIMITS,
  type Notify,
  quote,
  readText,
  suggest,
  unknownName,
} from '@parley/documents';
import type { Arrival } from '../../model/index.ts';
import type { Hub, VehicleArrival } from './hub.ts';
import { type Row, readRows } from './read-rows.ts';
import { minuteOf, requiredSecondsIn } from './times.ts';
import type { Transfers } from './transfers.ts';

const REQUIRED = ['time', 'passengers'];
const OPTIONAL = ['destination', 'trip_id'];

function checkColumns(file: string, columns: readonly string[], notify: Notify): void {
  const absent = OPTIONAL.filter((column) => !columns.includes(column));
  for (const column of columns.filter((each) => each && ![...REQUIRED, ...OPTIONAL].includes(each))) {
    const meant = suggest(column, absent) ?? absent.find((each) => each === `${column}_id`);
    if (meant)
      throw new InputError(`${file}: unknown column ${quote(column)}; did you mean ${quote(meant)}?`);
    notify(`${file}: the column ${quote(column)} is not used`);
  }
}

/** Nothing for people who come on foot: no trip is named, and none arrives in that minute. */
function vehicleOf(row: Row, minute: number, { arrivals }: Hub): VehicleArrival | undefined {
  const trip = row.get('trip_id');
  const candidates = arrivals.filter((each) => trip === '' || each.trip.id === trip);
  const then = candidates.filter((each) => each.minute === minute);
  if (trip === '') {
    if (then.length <= 1) return then[0];
    const trips = then.map((each) => quote(each.trip.id)).join(', ');
    throw row.error('trip_id', `${then.length} vehicles arrive at ${clockOf(minute)}; name one of ${trips}`);
  }
  if (then.length > 0) return then[0];
  const [nearest] = candidates.sort(
    (one, other) => Math.abs(one.minute - minute) - Math.abs(other.minute - minute),
  );
  if (!nearest)
    throw row.error(
      'trip_id',
      unknownName('arriving trip', trip, new Set(arrivals.map((each) => each.trip.id))),
    );
  throw row.error(
    'time',
    `trip ${quote(trip)} arrives at ${clockOf(nearest.minute)}, not at ${clockOf(minute)}`,
  );
}

function groupsIn(row: Row, hub: Hub, transfers: Transfers): Arrival[] {
  const time = minuteOf(requiredSecondsIn(row, 'time'));
  const passengers = row.whole('passengers', 0, LIMITS.passengers);
  const arrival = vehicleOf(row, time, hub);
  const destination = row.get('destination').replace(/\s+/g, ' ');
  if (destination === '') {
    const groups = arrival ? transfers.spread(arrival, passengers) : [];
    if (groups.length > 0 || passengers === 0) return groups;
    const why = arrival
      ? `no line connects with ${quote(arrival.vehicle)}`
      : `no vehicle arrives at ${clockOf(time)}`;
    throw row.error('destination', `needed, because ${why}`);
  }
  const known = hub.lines.map(({ id }) => id);
  if (!known.includes(destination)) throw row.error('destination', unknownName('line', destination, known));
  return passengers > 0
    ? [{ time, destination, passengers, ...(arrival && { vehicle: arrival.vehicle }) }]
    : [];
}

/** Reads a CSV of passenger counts, in time order. */
export async function readPassengers(
  file: string,
  hub: Hub,
  transfers: Transfers,
  notify: Notify,
): Promise<Arrival[]> {
  const rows: Row[] = [];
  const text = await readText(file, { notify, encoding: hub.encoding });
  const columns = await readRows(file, Readable.from([text]), REQUIRED, (row) => rows.push(row));
  checkColumns(file, columns ?? [], notify);
  if (rows.length === 0) throw new InputError(`${file}: no counts below the header`);
  const groups = rows.flatMap((row) => groupsIn(row, hub, transfers));
  const onFoot = groups.filter(({ vehicle }) => vehicle === undefined);
  if (onFoot[0])
    notify(
      `${file}: rows at a minute when no vehicle arrives are taken as people on foot: ${onFoot.length}, the first at ${clockOf(onFoot[0].time)}`,
    );
  return groups.sort((one, other) => one.time - other.time);
}
