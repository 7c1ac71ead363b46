import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readShop } from '@parley/formats';
import { diceFor, roll } from '@parley/protocol';
import { evaluate, type Solution } from '@parley/shop';
import { mean, printHead, printRow } from './support/figures.ts';
import { scratchFolder } from './support/hospitals.ts';
import { dataPath, parley } from './support/parley.ts';

interface Instance {
  readonly name: string;
  readonly best: number;
  readonly path: string;
  /** In a file that holds several. */
  readonly instance?: number;
}

function listed(folder: string, pattern: RegExp, fileOf: (name: string) => string): Instance[] {
  return readFileSync(dataPath('benchmarks/shop', folder, 'best-known.csv'), 'utf8')
    .split('\n')
    .map((row) => row.split(','))
    .filter(([name = '']) => pattern.test(name))
    .map(([name = '', best]) => ({
      name,
      best: Number(best),
      path: dataPath('benchmarks/shop', folder, fileOf(name)),
    }));
}

const every = (nth: number, all: readonly Instance[]): Instance[] =>
  all.filter((_, place) => place % nth === 0);

const asText = (name: string): string => `${name}.txt`;

export const SHOP_SETS: Readonly<Record<string, () => Instance[]>> = {
  la: () => listed('jsp', /^la\d+$/, asText),
  'abz-ta': () => listed('jsp', /^(abz[789]|ta([012]\d|30))$/, asText),
  mk: () => listed('fjsp', /^mk\d+$/, (name) => `${name}.fjs`),
  jit: () => every(4, listed('jit', /_\d+x\d+_/, asText)),
  wt100: () =>
    every(
      5,
      listed('wt', /^wt100_/, () => 'wt100.txt').map((each, place) => ({ ...each, instance: place + 1 })),
    ),
  'wt-setups': () =>
    every(
      5,
      listed('wt', /^wt_sds_/, (name) => `sds/${name}.instance`).filter(({ best }) => best > 0),
    ),
};

const finePercent = (share: number): string => `${(100 * share).toFixed(2)} %`;

/** Solves with the built command, and scores the plan that it printed. */
async function solveAndCheck(
  { path, instance = 1 }: Pick<Instance, 'path' | 'instance'>,
  limitSeconds: number,
) {
  const limits = ['--time-limit', String(limitSeconds), '--threads', '2'];
  const run = await parley<Solution>(['solve', path, '--instance', String(instance), ...limits]);
  const { feasible, cost } = evaluate((await readShop(path, { instance })).problem, run.result.plan);
  if (!feasible) throw new Error(`The plan for ${path} is not legal.`);
  return { ...run, cost };
}

async function solveSet(name: string, instances: readonly Instance[]): Promise<void> {
  printHead(`${name}, 10 s on two threads`, 'Instance', 'Cost', 'Best known', 'Above', 'Seconds');
  const excesses: number[] = [];
  for (const each of instances) {
    const { cost, seconds } = await solveAndCheck(each, 10);
    const excess = cost === each.best ? 0 : cost / each.best - 1;
    excesses.push(excess);
    printRow(each.name, cost, each.best, finePercent(excess), seconds.toFixed(1));
  }
  const [worst, reached] = [Math.max(...excesses), excesses.filter((excess) => excess < 1e-9).length];
  console.log(
    `\n${name}: mean ${finePercent(mean(excesses))}, worst ${finePercent(worst)}, ${reached} of ${excesses.length} at or below best known`,
  );
}

export const SHOP_BENCHMARKS = Object.fromEntries(
  Object.entries(SHOP_SETS).map(([name, instances]) => [name, () => solveSet(name, instances())]),
);

/** 1,000 orders of ten operations, each with two of 50 machines to choose from. */
function largeShop(objective: string, isElaborate: boolean): object {
  const dice = diceFor(1, 'large shop');
  const below = (bound: number) => Math.floor(roll(dice) * bound);
  const operation = () => {
    const machine = below(50);
    const durations = {
      [`M${machine}`]: 1 + below(99),
      [`M${(machine + 1 + below(49)) % 50}`]: 1 + below(99),
    };
    return { durations, ...(isElaborate && { family: `F${below(5)}` }) };
  };
  const machines = Array.from({ length: 50 }, (_, place) => ({
    id: `M${place}`,
    ...(isElaborate && { hours: '06:00-22:00', setupMinutes: 10 }),
  }));
  const orders = Array.from({ length: 1000 }, (_, place) => ({
    id: `J${place}`,
    due: 500 + below(isElaborate ? 14_000 : 8000),
    ...(isElaborate && { earlinessCost: 0.2, inventoryCost: 0.05 }),
    operations: Array.from({ length: 10 }, operation),
  }));
  return { kind: 'shop', objective, machines, orders };
}

export async function largeShops(): Promise<void> {
  printHead('10,000 operations, with a time limit of 4 s', 'Shop', 'Cost', 'Seconds', 'MB');
  const shops = {
    Makespan: largeShop('makespan', false),
    Tardiness: largeShop('cost', false),
    'Earliness, inventory, setups and hours': largeShop('cost', true),
  };
  for (const [name, shop] of Object.entries(shops)) {
    const path = join(scratchFolder(), 'shop.json');
    writeFileSync(path, JSON.stringify(shop));
    const { cost, seconds, megabytes } = await solveAndCheck({ path }, 4);
    printRow(name, Math.round(cost), seconds.toFixed(1), Math.round(megabytes));
  }
}
