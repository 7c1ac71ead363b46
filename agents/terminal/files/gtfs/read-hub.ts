import { clockOf, InputError, type Notify, quote } from '@parley/documents';
import { readCalls } from './calls.ts';
import { Feed } from './feed.ts';
import type { Hub, HubSource, Trip } from './hub.ts';
import { idMaker, oneLine } from './id-maker.ts';
import { linesOf } from './lines.ts';
import type { Row } from './read-rows.ts';
import { checkDate, readServices, weekdayOn } from './services.ts';
import { readHubRows, stopTimesOf } from './stop-times.ts';
import { describeStop, unknownStop } from './unknown-stop.ts';

function tripOf(row: Row, stopRows: readonly Row[], { stops, routes }: Pick<Hub, 'stops' | 'routes'>): Trip {
  const route = row.required('route_id');
  if (!routes.has(route)) throw row.error('route_id', `${quote(route)} is not in routes.txt`);
  const stray = stopRows.find((each) => !stops.has(each.required('stop_id')));
  if (stray) throw stray.error('stop_id', `${quote(stray.get('stop_id'))} is not in stops.txt`);
  return {
    id: row.get('trip_id'),
    route,
    direction: row.get('direction_id'),
    headsign: row.get('trip_headsign'),
    stopTimes: stopTimesOf(stopRows),
  };
}

async function hubIn(feed: Feed, source: HubSource): Promise<Hub> {
  const { stop, date } = source;
  const refuse = (cause: string) => new InputError({ file: feed.path, cause });
  const stops = await feed.index('stops.txt', ['stop_id']);
  const own = stops.get(stop);
  if (!own) throw refuse(unknownStop(stop, stops.values()));
  const children = [...stops].filter(([, row]) => row.get('parent_station') === stop);
  const platforms = new Set([stop, ...children.map(([id]) => id)]);

  const { running, range } = await readServices(feed, date);
  const day = `${date}, a ${weekdayOn(date).replace(/^./, (initial) => initial.toUpperCase())}`;
  const known = new Set<string>();
  const tripRows = await feed.index('trips.txt', ['trip_id', 'route_id', 'service_id'], (row) => {
    known.add(row.get('trip_id'));
    return running.has(row.required('service_id'));
  });
  if (tripRows.size === 0) throw refuse(`no service on ${day}; ${range}`);

  const routes = await feed.index('routes.txt', ['route_id']);
  const hubRows = await readHubRows(feed, { known, running: tripRows }, platforms);
  const trips = [...tripRows].flatMap(([id, row]) => {
    const stopRows = hubRows.get(id);
    return stopRows ? [tripOf(row, stopRows, { stops, routes })] : [];
  });
  const { calls, arrivals, departures } = await readCalls(feed, trips, platforms);
  if (calls === 0)
    throw refuse(`no service at ${describeStop(own)} on ${day}, though trips run that day; ${range}`);

  const agencies: Row[] = [];
  await feed.read('agency.txt', ['agency_name'], (row) => agencies.push(row));
  const makeId = idMaker();
  return {
    ...source,
    name: oneLine(own.get('stop_name')) || oneLine(stop),
    platforms,
    calls,
    arrivals: arrivals.map((call) => ({
      ...call,
      vehicle: makeId(call.trip.id, `@${clockOf(call.minute)}`),
    })),
    lines: linesOf(departures, { stops, routes }),
    agencies,
    stops,
    routes,
  };
}

/** Reads one hub's service date from a GTFS zip or folder. Throws `InputError`. */
export async function readHub({ feed, stop, date, encoding }: HubSource, notify: Notify): Promise<Hub> {
  checkDate(date);
  const source = { feed, stop: stop.trim(), date, ...(encoding !== undefined && { encoding }) };
  return Feed.open(feed, notify, (opened) => hubIn(opened, source), encoding);
}
