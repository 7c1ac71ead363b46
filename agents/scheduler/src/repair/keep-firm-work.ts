import { keyOf } from '../floor/works.ts';
import type { OrderBook } from '../order-book.ts';
import { pushedBack } from '../planning.ts';
import type { Site } from '../site.ts';
import { changesBetween } from './changes.ts';

/** The book with its frozen operations pinned where they are planned. */
function withFrozenPinned(book: OrderBook): OrderBook {
  const frozen = new Set(book.frozen.map(keyOf));
  const slots = new Map(
    book.plan.operations
      .filter((each) => frozen.has(keyOf(each)))
      .map(({ machine, start, ...each }) => [keyOf(each), { machine, start }]),
  );
  const orders = book.orders.map((held) => {
    const operations = held.order.operations.map((each) => ({
      ...each,
      pin: slots.get(keyOf({ order: held.order.id, operation: each.id })) ?? each.pin,
    }));
    return { ...held, order: { ...held.order, operations } };
  });
  return { ...book, orders };
}

/**
 * Pushes the plan back. That keeps each machine's sequence, so late work would drag frozen and pinned work behind it
 * even where the machine is free. Then those are placed first, and the rest that has to move goes around them.
 */
export function pushedAroundFirmWork(site: Site, book: OrderBook, minute: number): OrderBook {
  const [pushed, pinned] = [pushedBack(site, book, minute), withFrozenPinned(book)];
  const firm = new Set(
    pinned.orders.flatMap(({ order }) =>
      order.operations.flatMap(({ id, pin }) =>
        pin?.start === undefined ? [] : keyOf({ order: order.id, operation: id }),
      ),
    ),
  );
  const movedIn = ({ plan }: OrderBook) =>
    changesBetween(book.plan, plan)
      .filter(({ was, is }) => was.start >= minute && was.start !== is.start)
      .map(({ was }) => keyOf(was));
  const countFirm = (keys: readonly string[]) => keys.filter((key) => firm.has(key)).length;
  const moved = movedIn(pushed);
  if (countFirm(moved) === 0) return pushed;
  const lifted = new Set(moved);
  const operations = book.plan.operations.filter((each) => !lifted.has(keyOf(each)));
  const { plan } = pushedBack(site, { ...pinned, plan: { ...book.plan, operations } }, minute);
  return countFirm(movedIn({ ...book, plan })) < countFirm(moved) ? { ...book, plan } : pushed;
}
