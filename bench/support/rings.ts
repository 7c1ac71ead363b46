import type { MadeUpScenario } from './made-up-scenario.ts';

const idOf = (place: number): string => `d${place}`;

/** Every other department is short of hands, and deals with the one on either side. */
function ring(count: number, kind: string, dataOf: (isShort: boolean, place: number) => object) {
  return Array.from({ length: count }, (_, place) => ({
    id: idOf(place),
    kind,
    effort: 0.01,
    peers: [count - 1, 1].map((step) => idOf((place + step) % count)),
    data: dataOf(place % 2 === 0, place),
  }));
}

/** At one minute for all: every move of the clock is a step for every agent. */
const atEveryOther = (count: number, event: object): object[] =>
  Array.from({ length: count >> 1 }, (_, pair) => ({ agent: idOf(2 * pair + 1), ...event }));

const wards = (count: number): MadeUpScenario => ({
  agents: ring(count, 'ward', (isShort) => ({
    kind: 'ward',
    days: 7,
    shifts: [{ id: 'E', start: '07:00', hours: 8 }],
    staff: ['n0', 'n1', 'n2'].map((id) => ({ id, maxHours: 32 })),
    cover: [{ shift: 'E', required: isShort ? 2 : 1 }],
  })),
  loans: { cost: 10 },
  events: atEveryOther(count, { at: 3000, type: 'absence', staff: 'n0', from: 3, to: 4 }),
});

/** A site and its one machine are two agents. */
const sites = (agents: number): MadeUpScenario => ({
  agents: ring(agents / 2, 'scheduler', (isShort) => ({
    kind: 'shop',
    machines: ['M1'],
    orders: ['J1', 'J2', 'J3']
      .slice(0, isShort ? 3 : 1)
      .map((id) => ({ id, due: 20, operations: [{ durations: { M1: 10 } }] })),
  })),
  transfers: { cost: 1 },
  events: atEveryOther(agents / 2, { at: 5, type: 'breakdown', machine: 'M1', duration: 4 }),
});

/** Each one's vehicles go on to the next, where half of their passengers change. */
const terminals = (count: number): MadeUpScenario => ({
  agents: ring(count, 'terminal', (isShort, place) => ({
    kind: 'terminal',
    horizon: 40,
    departureCost: 60,
    arrivals: [idOf((place + 1) % count), 'town'].flatMap((destination) =>
      [isShort ? 2 : 5, 12].map((time) => ({ time, destination, passengers: 10 })),
    ),
  })),
  links: Array.from({ length: count }, (_, place) => ({
    from: idOf(place),
    to: idOf((place + 1) % count),
    minutes: 3,
    onward: { town: 0.5 },
  })),
  events: atEveryOther(count, { at: 8, type: 'delay', time: 12, minutes: 3 }),
});

/** By kind: a made-up scenario of so many agents. */
export const RINGS = { wards, sites, terminals };
