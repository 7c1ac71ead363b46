import { type Cells, csvText, InputError, unknownName } from '@parley/documents';
import { strToU8, zipSync } from 'fflate';
import type { Departure, TerminalPlan, TerminalProblem } from '../../model/index.ts';
import type { Hub, Line, StopTime, Trip } from './hub.ts';
import type { Row } from './read-rows.ts';
import { gtfsTimeOf } from './times.ts';

const SERVICE = 'parley';

/** Only columns that refer to no table left out of the export. */
const AGENCY_COLUMNS = ['agency_id', 'agency_name', 'agency_url', 'agency_timezone', 'agency_lang'];
const STOP_COLUMNS = [
  'stop_id',
  'stop_name',
  'stop_lat',
  'stop_lon',
  'location_type',
  'parent_station',
  'stop_timezone',
];
const ROUTE_COLUMNS = ['route_id', 'agency_id', 'route_short_name', 'route_long_name', 'route_type'];

/** A fixed date in the zip, so that the same plan gives the same bytes. */
const PACKED_ON = new Date(2000, 0, 1);

/** Follows the line's nearest published trip from the hub to its end, or until it is back at the hub. */
function tripFor(hub: Hub, line: Line, { time }: Departure, id: string): Trip {
  const { trip, position } = line.departures.reduce((best, call) =>
    Math.abs(call.minute - time) < Math.abs(best.minute - time) ? call : best,
  );
  const onward = trip.stopTimes.slice(position);
  const back = onward.findIndex(({ stop }, place) => place > 0 && hub.platforms.has(stop));
  const followed = back < 0 ? onward : onward.slice(0, back + 1);
  const shift = 60 * time - (followed[0]?.departure ?? 0);
  const shifted = (stopTime: StopTime, place: number): StopTime => ({
    ...stopTime,
    arrival: (place === 0 ? stopTime.departure : stopTime.arrival) + shift,
    departure: stopTime.departure + shift,
    ...(place === 0 && { isTimed: true, pickupType: '' }),
  });
  return { ...trip, id, stopTimes: followed.map(shifted) };
}

const copied = (columns: readonly string[], rows: readonly Row[]): Cells[] => [
  columns,
  ...rows.map((row) => columns.map((column) => row.get(column))),
];

const chosen = (rows: ReadonlyMap<string, Row>, ids: readonly string[]): Row[] =>
  [...new Set(ids)].flatMap((id) => rows.get(id) ?? []);

const stopTimeRows = ({ id, stopTimes }: Trip): Cells[] =>
  stopTimes.map(({ arrival, departure, stop, pickupType, dropOffType, isTimed }, place) => [
    id,
    gtfsTimeOf(arrival),
    gtfsTimeOf(departure),
    stop,
    place + 1,
    pickupType,
    dropOffType,
    Number(isTimed),
  ]);

function tablesOf(hub: Hub, trips: readonly Trip[]): Record<string, Cells[]> {
  const calledIds = trips.flatMap(({ stopTimes }) => stopTimes.map(({ stop }) => stop));
  const withStation = (row: Row) => [row.get('parent_station'), row.get('stop_id')];
  const stops = chosen(hub.stops, chosen(hub.stops, [hub.stop, ...calledIds]).flatMap(withStation));
  const routeIds = trips.map(({ route }) => route);
  const routes = chosen(hub.routes, routeIds);
  const operators = new Set(routes.map((row) => row.get('agency_id')));
  const agencies = hub.agencies.filter((row) => operators.has(row.get('agency_id')));
  return {
    'agency.txt': copied(AGENCY_COLUMNS, agencies.length > 0 ? agencies : hub.agencies),
    'stops.txt': copied(STOP_COLUMNS, stops),
    'routes.txt': copied(ROUTE_COLUMNS, routes),
    'calendar_dates.txt': [
      ['service_id', 'date', 'exception_type'],
      [SERVICE, hub.date.replaceAll('-', ''), 1],
    ],
    'trips.txt': [
      ['route_id', 'service_id', 'trip_id', 'trip_headsign', 'direction_id'],
      ...trips.map(({ route, id, headsign, direction }) => [route, SERVICE, id, headsign, direction]),
    ],
    'stop_times.txt': [
      [
        'trip_id',
        'arrival_time',
        'departure_time',
        'stop_id',
        'stop_sequence',
        'pickup_type',
        'drop_off_type',
        'timepoint',
      ],
      ...trips.flatMap(stopTimeRows),
    ],
  };
}

/** Throws `InputError` at once if a plan for the problem could not become a GTFS zip; else returns what makes one. */
export function feedWriter(hub: Hub, { destinations }: TerminalProblem): (plan: TerminalPlan) => Uint8Array {
  const lines = new Map(hub.lines.map((line) => [line.id, line]));
  const refuse = (why: string) => new InputError(`${hub.feed}: cannot export as GTFS: ${why}`);
  const lineTo = (id: string): Line => {
    const line = lines.get(id);
    if (!line) throw refuse(unknownName('line', id, lines.keys()));
    return line;
  };
  if (hub.agencies.length === 0) throw refuse('the feed has no agency in agency.txt');
  for (const { id } of destinations) lineTo(id);
  return ({ departures }) => {
    const trips = departures.map((departure, place) =>
      tripFor(hub, lineTo(departure.destination), departure, `${SERVICE}-${place + 1}`),
    );
    const files = Object.entries(tablesOf(hub, trips)).map(([name, rows]) => [name, strToU8(csvText(rows))]);
    return zipSync(Object.fromEntries(files), { mtime: PACKED_ON });
  };
}
