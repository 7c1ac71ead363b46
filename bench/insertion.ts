import { nextRandom, randomStateFor } from '@parley/protocol';
import type { Machine } from '../agents/site/model/index.ts';
import { type Booking, cheapestInsertion, pushQueueBack, type Work } from '../agents/site/solver/index.ts';
import { printHead, printRow } from './support/figures.ts';

const BOOKINGS = 1000;
const WARM_UP_BIDS = 500;
const BIDS = 500;
const FAMILIES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];

/** A whole number from 0 to `most`. */
type Draw = (most: number) => number;

interface Load {
  readonly name: string;
  readonly mostIdleMinutes: number;
  readonly setups?: true;
  readonly calendar?: true;
}

const LOADS: readonly Load[] = [
  { name: 'loose', mostIdleMinutes: 60 },
  { name: 'nearly packed', mostIdleMinutes: 1 },
  { name: 'packed', mostIdleMinutes: 0 },
  { name: 'packed, setups', mostIdleMinutes: 0, setups: true },
  { name: 'packed, setups, calendar', mostIdleMinutes: 0, setups: true, calendar: true },
];

function machineFor({ setups, calendar }: Load, draw: Draw): Machine {
  const working = [
    { start: 360, end: 720 },
    { start: 750, end: 1320 },
  ];
  const pairs = FAMILIES.flatMap((from) => FAMILIES.filter((to) => to !== from).map((to) => ({ from, to })));
  return {
    id: 'mill',
    calendar: calendar && { cycleMinutes: 1440, working },
    downtime: calendar ? [1, 2, 3, 4, 5].map((n) => ({ start: n * 15_000, end: n * 15_000 + 300 })) : [],
    setups: setups ? pairs.map((pair) => ({ ...pair, minutes: 5 + draw(25) })) : [],
    otherSetupMinutes: 0,
  };
}

/** Its cost falls towards `due` if it has inventory, and rises after it. */
function workDue(order: string, due: number, draw: Draw): Work {
  const points = [
    { minute: 0, cost: draw(2) * (due + 1) },
    { minute: due + 1, cost: 0 },
  ];
  return {
    order,
    operation: 'turn',
    minutes: 10 + draw(90),
    family: FAMILIES[draw(FAMILIES.length - 1)],
    resumable: draw(1) === 0,
    interruptible: true,
    curve: { points, slopeAfter: 1 + draw(9) },
  };
}

function queueFor(machine: Machine, { mostIdleMinutes }: Load, draw: Draw): Booking[] {
  const unplaced = Array.from({ length: BOOKINGS }, (_, index) => ({
    ...workDue(`order ${index}`, 0, draw),
    start: 0,
    end: 0,
  }));
  let idle = 0;
  return pushQueueBack({ machine, queue: unplaced, fromMinute: 0 }).map((booking) => {
    idle += draw(mostIdleMinutes);
    const start = booking.start + idle;
    const { curve } = workDue(booking.order, start + draw(1) * draw(600), draw);
    return { ...booking, curve, start, end: booking.end + idle };
  });
}

/** Each bid gets a queue that it has not seen before. Half are for work that is wanted at once. */
function bidTimesMs(load: Load): number[] {
  const dice = randomStateFor(1, load.name);
  const draw: Draw = (most) => Math.floor(nextRandom(dice) * (most + 1));
  const machine = machineFor(load, draw);
  const queue = queueFor(machine, load, draw);
  const horizon = queue.at(-1)?.end ?? 0;
  return Array.from({ length: WARM_UP_BIDS + BIDS }, () => {
    const work = workDue('new', draw(1) * draw(horizon), draw);
    const snapshot = {
      machine: { ...machine, setups: [...machine.setups] },
      queue: [...queue],
      fromMinute: 5,
    };
    const began = performance.now();
    cheapestInsertion(snapshot, work);
    return performance.now() - began;
  }).slice(WARM_UP_BIDS);
}

export async function insertionSpeed(): Promise<void> {
  printHead(`A bid against ${BOOKINGS} bookings`, 'Queue', 'Median', '99th percentile');
  for (const load of LOADS) {
    const times = bidTimesMs(load).sort((a, b) => a - b);
    const at = (share: number): string => `${times[Math.floor(share * times.length)]?.toFixed(2)} ms`;
    printRow(load.name, at(0.5), at(0.99));
  }
}
