import { rounded } from '@parley/coordination';
import type { Order } from '../../model/index.ts';
import type { OrderBook } from '../order-book.ts';
import { assess, pushedBack } from '../planning.ts';
import type { Site } from '../site.ts';
import type { CapacityPrices } from './capacity-topic.ts';

const SLOWDOWN = 0.1;

const keyOf = (order: string, operation: string): string => JSON.stringify([order, operation]);

/** A finite difference: the machine's coming work takes a tenth longer, and all sequences stay. */
function priceOf(site: Site, book: OrderBook, minute: number, machine: string, penalty: number): number {
  const coming = new Set(
    book.plan.operations
      .filter((each) => each.machine === machine && each.start >= minute)
      .map(({ order, operation }) => keyOf(order, operation)),
  );
  let added = 0;
  const slowed = (order: Order): Order => ({
    ...order,
    operations: order.operations.map((operation) => ({
      ...operation,
      durations: operation.durations.map((duration) => {
        if (duration.machine !== machine || !coming.has(keyOf(order.id, operation.id))) return duration;
        const more = Math.ceil(SLOWDOWN * duration.minutes);
        added += more;
        return { ...duration, minutes: duration.minutes + more };
      }),
    })),
  });
  const orders = book.orders.map((held) => ({ ...held, order: slowed(held.order) }));
  if (added === 0) return 0;
  const after = assess(site, pushedBack(site, { ...book, orders }, minute), minute);
  return rounded(Math.max(0, after.penalty - penalty) / added);
}

export function shadowPricesOf(site: Site, book: OrderBook, minute: number): CapacityPrices {
  const { penalty } = assess(site, book, minute);
  return site.problem.machines.map(({ id }) => [id, priceOf(site, book, minute, id, penalty)]);
}

/** The order's work on the cheapest machines. Infinite if one of its operations has none. */
export const costOfWork = ({ operations }: Order, prices: ReadonlyMap<string, number>): number =>
  operations.reduce((sum, { durations }) => {
    const costs = durations.map(({ machine, minutes }) => {
      const price = prices.get(machine);
      return price === undefined ? Infinity : price * minutes;
    });
    return sum + Math.min(...costs);
  }, 0);
