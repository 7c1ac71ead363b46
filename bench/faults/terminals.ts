import type { MadeUpScenario } from '../support/made-up-scenario.ts';
import type { Draw } from './draw.ts';

/** Every terminal has an arrival then, for events to name. */
const LAST_ARRIVAL = 10;
const DAY = 1440;

/** Long enough for a single vehicle to take everyone, so that any broken rule is a failure. */
const HORIZONS: Readonly<Record<string, number>> = { a: 90, b: 140, c: 170 };

const arrivalAt = (draw: Draw, time: number, destinations: readonly string[]) => ({
  time,
  destination: draw.oneOf(...destinations),
  passengers: draw.between(1, 30),
  vehicle: time % DAY === LAST_ARRIVAL ? 'last' : draw.sometimes(`early-${time}`),
});

function someTerminal(draw: Draw, id: string, destinations: readonly string[]) {
  const times = [...draw.several(1, 2, () => draw.below(LAST_ARRIVAL)), LAST_ARRIVAL];
  const data = {
    kind: 'terminal',
    horizon: HORIZONS[id] ?? 0,
    destinations,
    roundTripMinutes: 8,
    departureCost: draw.oneOf<number[]>(20, 80),
    transferMinutes: draw.below(3),
    vehicleCapacity: draw.sometimes(30),
    terminalCapacity: draw.oneOf(undefined, undefined, 40),
    fleet: draw.oneOf<(number | undefined)[]>(undefined, 1, 2, 4),
    arrivals: times.map((time) => arrivalAt(draw, time, destinations)),
  };
  return { id, kind: 'terminal', effort: 0.01, data };
}

type Entry = ReturnType<typeof someTerminal>;
type Data = Entry['data'];

/** `start` is the first minute of the present service day. */
function someEdit(draw: Draw, data: Data, start: number): object {
  const { arrivals, destinations, fleet, horizon } = data;
  const added = arrivalAt(draw, start + draw.between(11, 20), destinations);
  const early = arrivals.filter(({ vehicle }) => vehicle !== 'last');
  const last = arrivals.filter(({ vehicle }) => vehicle === 'last');
  return draw.oneOf(
    { arrivals: [added, ...arrivals.toReversed()] },
    { arrivals: last },
    { arrivals: [...early.map((each) => ({ ...each, time: each.time + 1 })), ...last] },
    { arrivals: arrivals.map((each) => ({ ...each, passengers: draw.between(1, 30) })) },
    { destinations: ['z', ...destinations], arrivals: [...arrivals, { ...added, destination: 'z' }] },
    { departureCost: 50, waitingCost: 2, transferMinutes: draw.below(4) },
    { vehicleCapacity: 25, terminalCapacity: draw.sometimes(30), horizon: horizon + draw.below(9) },
    fleet === undefined
      ? { pins: [{ destination: destinations[0], time: start + draw.between(5, 20) }] }
      : { fleet: draw.between(1, 4), roundTripMinutes: draw.between(6, 8) },
  );
}

function someEvents(draw: Draw, { id: agent, data }: Entry, start: number): object[] {
  const [minutes, at] = [draw.between(1, 6), start + draw.oneOf(0, 4, 8, 12, 16)];
  const arrival = draw.oneOf({ time: start + LAST_ARRIVAL }, { vehicle: 'last' });
  const slot = { destination: data.destinations[0], time: at + draw.below(6) };
  // A pin may ask for a vehicle that is out.
  const pins =
    data.fleet === undefined
      ? [
          [{ type: 'pin', ...slot }],
          [
            { type: 'pin', ...slot },
            { type: 'unpin', ...slot },
          ],
        ]
      : [];
  const events = draw.oneOf<object[][]>(
    [{ type: 'delay', ...arrival, minutes }],
    [
      { type: 'delay', ...arrival, minutes },
      { type: 'correction', ...arrival, minutes: draw.below(4), at: at + draw.below(9) },
    ],
    [{ type: 'cancel', ...arrival }],
    [{ type: 'cancel', ...slot, time: start + draw.between(8, 16), minutes: draw.sometimes(minutes) }],
    [agent === 'b' ? { type: 'blockage', from: 'a', minutes } : { type: 'delay', ...arrival, minutes }],
    [{ type: 'surge', destination: data.destinations[0], passengers: draw.between(1, 40) }],
    [{ type: 'revise', data: { ...data, ...someEdit(draw, data, start) } }],
    [{ type: 'revise', data: { ...data, ...someEdit(draw, data, start) } }],
    ...pins,
  );
  return events.map((event) => ({ at, agent, ...event }));
}

/** Some are undone, at once or later, and some of those undone again. */
function someChanges(draw: Draw, entries: readonly Entry[], start: number): object[] {
  const events = draw.few(1, 4, () => someEvents(draw, draw.oneOf(...entries.slice(0, 2)), start)).flat();
  return (events as { at: number; agent: string }[]).flatMap((event, place) => {
    const chain = [{ ...event, id: `change-${start}-${place}` }];
    for (let last = chain[0]; last && chain.length < 3 && draw.below(3) === 0; last = chain.at(-1)) {
      const undo = { type: 'undo', event: last.id, id: `${last.id}-undo` };
      chain.push({ at: last.at + draw.oneOf(0, 1, 6), agent: last.agent, ...undo });
    }
    return chain;
  });
}

/** Each terminal is given its next day at a minute of its own, until the first days are in the archive. */
function someDays(draw: Draw, entries: readonly Entry[], start: number): object[] {
  if (start > 2 * DAY) return [];
  const longer = entries.map((entry) => {
    const { horizon, arrivals } = entry.data;
    const again = arrivals
      .filter(({ time }) => time >= start - DAY)
      .map((each) => ({ ...each, time: each.time + DAY }));
    return {
      ...entry,
      data: {
        ...entry.data,
        horizon: horizon + DAY,
        arrivals: [...(draw.sometimes(arrivals) ?? []), ...again],
      },
    };
  });
  return [
    ...longer.map(({ id, data }) => ({
      at: start - draw.oneOf(1, 100, 1200),
      agent: id,
      type: 'revise',
      data,
    })),
    ...someChanges(draw, longer, start),
    ...someDays(draw, longer, start + DAY),
  ];
}

/** A line of two terminals, or now and then three, of which the last two feed each other. */
export function someNetwork(draw: Draw): MadeUpScenario {
  const hasLoop = draw.below(8) === 0;
  const agents = [someTerminal(draw, 'a', ['b']), someTerminal(draw, 'b', hasLoop ? ['c', 'x'] : ['x'])];
  const links: object[] = [
    { from: 'a', to: 'b', minutes: 4, onward: hasLoop ? { c: 0.5, x: 0.3 } : { x: 0.8 } },
  ];
  if (hasLoop) {
    agents.push(someTerminal(draw, 'c', ['b', 'y']));
    links.push(
      { from: 'b', to: 'c', minutes: 3, onward: { y: 0.8 } },
      { from: 'c', to: 'b', minutes: 3, onward: { x: 1 } },
    );
  }
  const vehicleLoans = { cost: draw.below(11), minutes: draw.below(4) };
  const events = [
    ...someChanges(draw, agents, 0),
    ...(draw.below(10) === 0 ? someDays(draw, agents, DAY) : []),
  ];
  return { agents, links, vehicleLoans, events };
}
