import { rounded } from '@parley/coordination';
import { sum } from 'd3-array';
import { keyOf, type Order } from '../../model/index.ts';
import { mapOperations, type OrderBook } from '../order-book.ts';
import { assess, pushedBack } from '../planning.ts';
import type { Site } from '../site.ts';
import type { CapacityPrices } from './capacity-topic.ts';

const SLOWDOWN = 0.1;

/** A finite difference: the machine's coming work takes a tenth longer, and all sequences stay. */
function priceOf(site: Site, book: OrderBook, minute: number, machine: string, penalty: number): number {
  const coming = new Set(
    book.plan.operations.filter((each) => each.machine === machine && each.start >= minute).map(keyOf),
  );
  let added = 0;
  const slowed = mapOperations(book, (operation, order) => {
    if (!coming.has(keyOf({ order: order.id, operation: operation.id }))) return operation;
    const durations = operation.durations.map((duration) => {
      const more = duration.machine === machine ? Math.ceil(SLOWDOWN * duration.minutes) : 0;
      added += more;
      return { ...duration, minutes: duration.minutes + more };
    });
    return { ...operation, durations };
  });
  if (added === 0) return 0;
  const after = assess(site, pushedBack(site, slowed, minute), minute);
  return rounded(Math.max(0, after.penalty - penalty) / added);
}

export type ShadowPrices = { readonly byMachine: CapacityPrices };

export function shadowPricesOf(site: Site, book: OrderBook, minute: number): ShadowPrices {
  const { penalty } = assess(site, book, minute);
  return { byMachine: site.problem.machines.map(({ id }) => [id, priceOf(site, book, minute, id, penalty)]) };
}

/** The order's work on the cheapest machines. Infinite if one of its operations has none. */
export const costOfWork = ({ operations }: Order, prices: ReadonlyMap<string, number>): number =>
  sum(operations, ({ durations }) => {
    const priced = durations.filter(({ machine }) => prices.has(machine));
    return Math.min(...priced.map(({ machine, minutes }) => (prices.get(machine) ?? 0) * minutes));
  });
