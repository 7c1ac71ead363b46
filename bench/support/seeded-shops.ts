import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nextRandom, randomStateFor } from '@parley/protocol';
import { shopFormat } from '../../agents/site/files/shop-format.ts';
import type { ShopPlan, ShopProblem } from '../../agents/site/model/index.ts';
import { solve } from '../../agents/site/solver/index.ts';
import { readAs } from '../../packages/cli/src/problem-files.ts';
import { scratchFolder } from './hospitals.ts';

export const MEAN_MINUTES = 50;
const LOAD = 0.8;

export function drawsFor(seed: number, name: string) {
  const dice = randomStateFor(seed, name);
  const below = (bound: number) => Math.floor(nextRandom(dice) * bound);
  const shuffled = <Item>(items: readonly Item[]): Item[] =>
    items
      .map((item) => ({ item, key: nextRandom(dice) }))
      .sort((one, other) => one.key - other.key)
      .map(({ item }) => item);
  return { below, shuffled, minutes: () => 1 + below(2 * MEAN_MINUTES - 1) };
}

export function saveJson(document: object): string {
  const path = join(scratchFolder(), 'file.json');
  writeFileSync(path, JSON.stringify(document));
  return path;
}

export interface ShopShape {
  readonly machines: number;
  readonly orders: number;
  /** Machines that each order visits in a random sequence. With 1, it has one operation that any machine can do. */
  readonly visits: number;
}

/** A shop loaded to 80 % by random releases, planned for early completion, and with each order due when it then ends. */
export async function plannedShop(
  shape: ShopShape,
  seed: number,
): Promise<{ problem: ShopProblem; plan: ShopPlan }> {
  const { below, shuffled, minutes } = drawsFor(seed, 'shop');
  const machines = Array.from({ length: shape.machines }, (_, place) => `M${place + 1}`);
  const span = (shape.orders * shape.visits * MEAN_MINUTES) / (LOAD * shape.machines);
  const anywhere = (length: number) => [
    { durations: Object.fromEntries(machines.map((machine) => [machine, length])) },
  ];
  const route = () =>
    shuffled(machines)
      .slice(0, shape.visits)
      .map((machine) => ({ durations: { [machine]: minutes() } }));
  const orders = Array.from({ length: shape.orders }, (_, place) => ({
    id: `J${place + 1}`,
    release: below(span),
    operations: shape.visits === 1 ? anywhere(minutes()) : route(),
  }));
  const { problem } = await readAs(
    shopFormat,
    saveJson({ kind: 'shop', objective: 'completion', machines, orders }),
  );
  const { plan, orders: outcomes } = solve(problem, {
    seed,
    work: Math.min(3000, 3 * shape.orders * shape.visits),
  });
  const due = problem.orders.map((order, place) => ({ ...order, due: outcomes[place]?.end ?? 0 }));
  return { problem: { ...problem, objective: 'cost', orders: due }, plan };
}
