import type { ShopPlan } from '../../model/index.ts';
import { keyOf } from '../floor/works.ts';
import type { OrderBook } from '../order-book.ts';
import { pushedBack } from '../planning.ts';
import type { Site } from '../site.ts';
import { changesBetween } from './changes.ts';

/** The book with its frozen operations pinned to their machines, and to their starts or no earlier. */
function withFrozenPinned(book: OrderBook, keepsStarts: boolean): OrderBook {
  const frozen = new Set(book.frozen.map(keyOf));
  const slots = new Map(
    book.plan.operations
      .filter((each) => frozen.has(keyOf(each)))
      .map(({ machine, start, ...each }) => [keyOf(each), { machine, start }]),
  );
  const orders = book.orders.map((held) => {
    const operations = held.order.operations.map((each) => {
      const slot = slots.get(keyOf({ order: held.order.id, operation: each.id }));
      if (!slot || each.pin?.start !== undefined) return each;
      return {
        ...each,
        release: Math.max(each.release ?? 0, slot.start),
        pin: keepsStarts ? slot : { machine: slot.machine },
      };
    });
    return { ...held, order: { ...held.order, operations } };
  });
  return { ...book, orders };
}

/**
 * Pushes the plan back. That keeps each machine's sequence, so late work would drag frozen and pinned work behind it
 * even where the machine is free. Then those are placed first, and the rest that has to move goes around them.
 * Frozen work that overlaps other frozen work pushes it back, but gives way to a pin.
 */
export function pushedAroundFirmWork(site: Site, book: OrderBook, minute: number): OrderBook {
  const pushed = pushedBack(site, book, minute);
  const frozen = new Set(book.frozen.map(keyOf));
  const pinned = new Set(
    book.orders.flatMap(({ order }) =>
      order.operations.flatMap(({ id, pin }) =>
        pin?.start === undefined ? [] : keyOf({ order: order.id, operation: id }),
      ),
    ),
  );
  if (frozen.size + pinned.size === 0) return pushed;
  const movedIn = (plan: ShopPlan) =>
    changesBetween(book.plan, plan)
      .filter(({ was, is }) => was.start >= minute && was.start !== is.start)
      .map(({ was }) => keyOf(was));
  const upsetOf = (plan: ShopPlan) =>
    movedIn(plan).reduce(
      (sum, key) => sum + (pinned.has(key) ? frozen.size + 1 : Number(frozen.has(key))),
      0,
    );
  if (upsetOf(pushed.plan) === 0) return pushed;
  const lifted = new Set(movedIn(pushed.plan));
  const rest = { ...book.plan, operations: book.plan.operations.filter((each) => !lifted.has(keyOf(each))) };
  const plan = [true, false]
    .map(
      (keepsStarts) => pushedBack(site, { ...withFrozenPinned(book, keepsStarts), plan: rest }, minute).plan,
    )
    .reduce((best, each) => (upsetOf(each) < upsetOf(best) ? each : best), pushed.plan);
  return { ...book, plan };
}
