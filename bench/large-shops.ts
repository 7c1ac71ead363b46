import { nextRandom, randomStateFor } from '@parley/protocol';
import { shopFormat } from '../agents/site/files/shop-format.ts';
import { evaluate } from '../agents/site/model/index.ts';
import type { Solution } from '../agents/site/solver/index.ts';
import { readAs } from '../packages/cli/src/problem-files.ts';
import { printHead, printRow } from './support/figures.ts';
import { parley } from './support/parley.ts';
import { saveJson } from './support/seeded-shops.ts';

/** 1,000 orders of ten operations, each with two of 50 machines to choose from. */
function largeShop(objective: string, isElaborate: boolean): object {
  const dice = randomStateFor(1, 'large shop');
  const below = (bound: number) => Math.floor(nextRandom(dice) * bound);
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
    const path = saveJson(shop);
    const { result, seconds, megabytes } = await parley<Solution>([
      'solve',
      path,
      '--time-limit',
      '4',
      '--threads',
      '2',
    ]);
    const { feasible, cost } = evaluate((await readAs(shopFormat, path)).problem, result.plan);
    if (!feasible) throw new Error(`The plan for "${name}" is not legal.`);
    printRow(name, Math.round(cost), seconds.toFixed(1), Math.round(megabytes));
  }
}
