import { commonest } from '@parley/documents';
import type { Call, Hub, Line } from './hub.ts';
import { idMaker, oneLine } from './id-maker.ts';

/** Leaves room in an id for where the line goes. */
const MOST_ROUTE_LETTERS = 30;

/** A route's name, with its id if other routes have that name too. */
function labelOf(route: string, routes: Hub['routes']): string {
  const nameOf = (id: string) =>
    oneLine(routes.get(id)?.get('route_short_name') || routes.get(id)?.get('route_long_name') || id);
  const name = nameOf(route);
  const isShared = [...routes.keys()].some((other) => other !== route && nameOf(other) === name);
  const label = isShared && name !== route ? `${name} [${route}]` : name;
  return [...label].slice(0, MOST_ROUTE_LETTERS).join('');
}

/** Groups departures by route and direction; where the feed gives no direction, by headsign or last stop. */
export function linesOf(
  departures: readonly Call[],
  { stops, routes }: Pick<Hub, 'stops' | 'routes'>,
): Line[] {
  const signOf = ({ trip }: Call): string => {
    const last = trip.stopTimes.at(-1)?.stop ?? '';
    return trip.headsign || stops.get(last)?.get('stop_name') || last;
  };
  const groups = new Map<string, { route: string; calls: Call[] }>();
  for (const call of departures) {
    const { route, direction } = call.trip;
    const key = JSON.stringify([route, direction, direction ? '' : signOf(call)]);
    if (!groups.get(key)?.calls.push(call)) groups.set(key, { route, calls: [call] });
  }
  const makeId = idMaker();
  return [...groups]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, { route, calls }]) => {
      const towards = commonest(calls.map(signOf)) ?? '';
      return {
        id: makeId(`${labelOf(route, routes)} to ${towards.replace(/^to\s+/i, '')}`),
        departures: calls,
      };
    });
}
