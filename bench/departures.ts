import { terminalFormat } from '../agents/terminal/files/terminal-format.ts';
import { evaluate } from '../agents/terminal/model/index.ts';
import { type Solution, solve } from '../agents/terminal/solver/index.ts';
import {
  leastCostByEnumeration,
  MODELS,
  smallTerminal,
  WAGNER_WHITIN,
} from '../agents/terminal/test/solver/small-terminals.ts';
import { readAs } from '../packages/cli/src/problem-files.ts';
import { printHead, printRow } from './support/figures.ts';
import { parley } from './support/parley.ts';
import { drawsFor, saveJson } from './support/seeded-shops.ts';

const SMALL_CASES = 50;

export async function smallTerminals(): Promise<void> {
  console.log(`\nWagner and Whitin's example: ${(await solve(WAGNER_WHITIN, { seed: 1 })).cost}`);
  printHead('Small terminals against enumeration', 'Model', 'Cases', 'With a legal timetable', 'Agreeing');
  for (const model of MODELS) {
    let [legal, agreeing] = [0, 0];
    for (let seed = 1; seed <= SMALL_CASES; seed++) {
      const problem = smallTerminal(model, seed);
      const { feasible, cost } = await solve(problem, { seed });
      legal += Number(feasible);
      agreeing += Number((feasible ? cost : Infinity) === leastCostByEnumeration(problem));
    }
    printRow(model, SMALL_CASES, legal, agreeing);
  }
}

const DAY = 1440;

/** From 0.2 at night to 1 in the morning and evening peaks. */
const busyness = (minute: number): number =>
  0.2 + 0.8 * Math.max(...[480, 1050].map((peak) => Math.exp(-(((minute - peak) / 150) ** 2))));

/** A day with 20 destinations. Passengers come every minute, or all together by a train every ten minutes or so. */
function fullDay(comesBy: 'foot' | 'train', terminalCapacity?: number): object {
  const { below } = drawsFor(1, comesBy);
  const sizes = Array.from({ length: 20 }, () => 3 + below(10));
  const times = Array.from({ length: DAY - 30 }, (_, time) => time).filter(
    () => comesBy === 'foot' || below(10) === 0,
  );
  const arrivals = times.flatMap((time) =>
    sizes.map((size, place) => ({
      time,
      destination: `D${place + 1}`,
      passengers: below(1 + Math.round(size * busyness(time) * (comesBy === 'foot' ? 2 : 20))),
    })),
  );
  return {
    kind: 'terminal',
    horizon: DAY,
    departureCost: 400,
    vehicleCapacity: 120,
    terminalCapacity,
    arrivals,
  };
}

export async function fullDays(): Promise<void> {
  printHead(
    'A day by the minute with 20 destinations, 10 s on two threads',
    'Passengers come by',
    'Terminal capacity',
    'Cost',
    'Bound',
    'Above',
    'Seconds',
  );
  for (const comesBy of ['foot', 'train'] as const) {
    for (const capacity of [undefined, 400, 300, 200]) {
      const path = saveJson(fullDay(comesBy, capacity));
      const { result, seconds } = await parley<Solution>([
        'solve',
        path,
        '--time-limit',
        '10',
        '--threads',
        '2',
      ]);
      const { feasible, cost } = evaluate((await readAs(terminalFormat, path)).problem, result.plan);
      const bound = result.lowerBound ?? 0;
      printRow(
        comesBy,
        capacity ?? 'none',
        feasible ? cost : 'illegal',
        bound,
        `${(100 * (cost / bound - 1)).toFixed(2)} %`,
        seconds.toFixed(1),
      );
    }
  }
}
