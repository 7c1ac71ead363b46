import type { MadeUpScenario } from '../support/made-up-scenario.ts';
import type { Draw } from './draw.ts';

/** Every terminal has an arrival then, for a delay to name. */
const LAST_ARRIVAL = 10;

/** Long enough for a single vehicle to take everyone, so that any broken rule is a failure. */
const HORIZONS: Readonly<Record<string, number>> = { a: 64, b: 100, c: 120 };

function someTerminal(draw: Draw, id: string, destinations: readonly string[]) {
  const arrivalAt = (time: number) => ({
    time,
    destination: draw.oneOf(...destinations),
    passengers: draw.between(1, 30),
  });
  const data = {
    kind: 'terminal',
    horizon: HORIZONS[id],
    destinations,
    roundTripMinutes: 8,
    departureCost: draw.oneOf(20, 80),
    transferMinutes: draw.below(3),
    vehicleCapacity: draw.sometimes(30),
    terminalCapacity: draw.oneOf(undefined, undefined, 40),
    fleet: draw.oneOf(undefined, 1, 2, 4),
    arrivals: [...draw.several(1, 2, () => arrivalAt(draw.below(LAST_ARRIVAL))), arrivalAt(LAST_ARRIVAL)],
  };
  return { id, kind: 'terminal', effort: 0.01, data };
}

function someEvent(draw: Draw): object {
  const minutes = draw.between(1, 6);
  const event = draw.oneOf(
    { agent: draw.oneOf('a', 'b'), type: 'delay', time: LAST_ARRIVAL, minutes },
    { agent: 'b', type: 'blockage', from: 'a', minutes },
    { agent: 'a', type: 'surge', destination: 'b', passengers: draw.between(1, 40) },
  );
  return { at: draw.oneOf(0, 4, 8), ...event };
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
  return { agents, links, vehicleLoans, events: draw.few(1, 3, () => someEvent(draw)) };
}
