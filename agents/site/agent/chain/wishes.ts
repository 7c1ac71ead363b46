import type { ShopPlan } from '../../model/index.ts';
import type { OrderBook } from '../order-book.ts';
import { mapOperations } from '../order-book.ts';
import { type Baton, needsPart, suppliesAt, type Window } from './chain-contract.ts';
import { FIRST_STANCE, stanceOf } from './stance.ts';
import { type Link, orderIn, overdueIn, startOf, urgencyOf, windowOf, withWindows } from './windows.ts';

/** A customer that has missed a hard date values its parts this much more. */
const OVERDUE_FACTOR = 100;

/** Of a part's rate: just enough to make its customer start as late as costs nothing. */
const SHARE_FOR_WAITING = 1e-3;

/** Of an order's rate: enough to make it step back, unless a hard date forbids that. */
const RETREAT_FACTOR = 10;

const notBefore = (at: number, earlinessCost: number) => ({ at, earlinessCost, tardinessCost: 0 });

/** The orders that wait for parts here, and are no part of another. */
function productsOf({ site, chain }: Link): string[] {
  const parts = new Set(suppliesAt(chain, 'from', site.id).map(({ from }) => from.order));
  return [...new Set(suppliesAt(chain, 'to', site.id).map(({ to }) => to.order))].filter(
    (order) => !parts.has(order),
  );
}

/**
 * The book to plan a pass with. Going against the chain, parts may come as early as they ever could, but a start
 * before the `expected` arrival costs a `share` of the part's rate, for what it would cost the supplier.
 */
export function bookFor(link: Link, baton: Baton): OrderBook {
  if (baton.pass === 'forward') return withWindows(link, baton, baton.arrivals);
  const parts = suppliesAt(link.chain, 'to', link.site.id);
  const last = Math.max(...parts.map(({ number }) => baton.best.arrivals[number] ?? 0));
  const products = productsOf(link);
  let book = withWindows(link, baton);
  for (const { to, number } of parts) {
    const { wanted, rate, work } = windowOf(baton, number);
    const expected = baton.pass === 'share' ? wanted : (baton.best.arrivals[number] ?? 0);
    const { share, retreat } = baton.pass === 'share' ? FIRST_STANCE : stanceOf(baton, to.order, products);
    const backTo = retreat === null ? 0 : Math.ceil(expected + retreat * (last - expected + work / 2));
    book = mapOperations(book, (operation, order) => {
      if (order.id !== to.order || !needsPart(to, operation)) return operation;
      const { end, rate: own } = urgencyOf(book, order);
      const targets = [
        notBefore(expected, Math.min(rate * share, own)),
        notBefore(end === Infinity ? expected : end, SHARE_FOR_WAITING * own),
        notBefore(backTo, RETREAT_FACTOR * own),
      ];
      return { ...operation, startTargets: [...operation.startTargets, ...targets] };
    });
  }
  return book;
}

/** After a backward pass: the customer wants each part when its plan would start on it. */
export function wishedBy(link: Link, baton: Baton, plans: { wished: ShopPlan; best: ShopPlan }): Window[] {
  const book = withWindows(link, baton);
  const windows = [...baton.windows];
  for (const { to, number } of suppliesAt(link.chain, 'to', link.site.id)) {
    const order = orderIn(link.site, book, to.order);
    if (!order) continue;
    const rate =
      urgencyOf(book, order).rate *
      stanceOf(baton, to.order, productsOf(link)).emphasis *
      (overdueIn(plans.best, order) > 0 ? OVERDUE_FACTOR : 1);
    windows[number] = { ...windowOf(baton, number), wanted: startOf(plans.wished, to), rate };
  }
  return windows;
}
