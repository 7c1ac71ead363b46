import { least, sum } from 'd3-array';
import { keyOf, type ShopPlan } from '../../model/index.ts';
import { keepPins } from '../../solver/index.ts';
import { mapOperations, type OrderBook, pinnedIn } from '../order-book.ts';
import { problemOf, pushedBack } from '../planning.ts';
import type { Site } from '../site.ts';
import { changesBetween } from './changes.ts';

/** The book with its frozen operations pinned to their machines, and to their starts or no earlier. */
function withFrozenPinned(book: OrderBook, keepsStarts: boolean): OrderBook {
  const frozen = new Set(book.frozen.map(keyOf));
  const slots = new Map(book.plan.operations.map((each) => [keyOf(each), each]));
  return mapOperations(book, (each, order) => {
    const key = keyOf({ order: order.id, operation: each.id });
    const slot = slots.get(key);
    if (!slot || !frozen.has(key) || each.pin?.start !== undefined) return each;
    const { machine, start } = slot;
    const pin = keepsStarts ? { machine, start } : { machine };
    return { ...each, release: Math.max(each.release ?? 0, start), pin };
  });
}

/**
 * Pushes the plan back. That keeps each machine's sequence, so late work would drag frozen and pinned work behind it
 * even where the machine is free. Then those are placed first, and the rest that has to move goes around them.
 * Frozen work that overlaps other frozen work pushes it back, but gives way to a pin.
 */
function firmWorkFirst(site: Site, book: OrderBook, minute: number): OrderBook {
  const pushed = pushedBack(site, book, minute);
  const frozen = new Set(book.frozen.map(keyOf));
  const pinned = new Set(pinnedIn(book).map(keyOf));
  if (frozen.size + pinned.size === 0) return pushed;
  const movedIn = (plan: ShopPlan) =>
    changesBetween(book.plan, plan)
      .filter(({ was, is }) => was.start >= minute && was.start !== is.start)
      .map(({ was }) => keyOf(was));
  const changeCostOf = (plan: ShopPlan) =>
    sum(movedIn(plan), (key) => (pinned.has(key) ? frozen.size + 1 : Number(frozen.has(key))));
  if (changeCostOf(pushed.plan) === 0) return pushed;
  const lifted = new Set(movedIn(pushed.plan));
  const rest = { ...book.plan, operations: book.plan.operations.filter((each) => !lifted.has(keyOf(each))) };
  const plans = [true, false].map(
    (keepsStarts) => pushedBack(site, { ...withFrozenPinned(book, keepsStarts), plan: rest }, minute).plan,
  );
  return { ...book, plan: least([pushed.plan, ...plans], changeCostOf) ?? pushed.plan };
}

/** As above. Where a pin is still missed, since the work that leads up to it is late, that work gets other turns. */
export function pushedAroundFirmWork(site: Site, book: OrderBook, minute: number): OrderBook {
  const { plan } = firmWorkFirst(site, book, minute);
  const pushed = { problem: problemOf(site, book), plan, fromMinute: Math.max(book.firstMinute, minute) };
  return { ...book, plan: keepPins(pushed, book.frozen) };
}
