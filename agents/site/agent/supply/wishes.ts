import type { ShopPlan } from '../../model/index.ts';
import { mapOperations, type OrderBook } from '../order-book.ts';
import { FIRST_WEIGHTS, weightsOf } from './request-weights.ts';
import { needsPart, type WindowRoundMessage } from './supply-contract.ts';
import { type Member, orderIn, overdueIn, startOf, urgencyOf, windowOf, withWindows } from './windows.ts';

/** A customer that has missed a hard date values its parts this much more. */
const OVERDUE_FACTOR = 100;

/** Of a part's rate: just enough to make its customer start as late as costs nothing. */
const SHARE_FOR_WAITING = 1e-3;

/** Of an order's rate: enough to make it step back, unless a hard date forbids that. */
const RETREAT_FACTOR = 10;

const notBefore = (at: number, earlinessCost: number) => ({ at, earlinessCost, tardinessCost: 0 });

/** The orders that wait for parts here, and are no part of another. */
function productsOf({ incoming, outgoing }: Member): string[] {
  const parts = new Set(outgoing.map(({ from }) => from.order));
  return [...new Set(incoming.map(({ to }) => to.order))].filter((order) => !parts.has(order));
}

/**
 * The book to plan a pass with. Going against the supply chain, parts may come as early as they ever could, but a start
 * before the `expected` arrival costs a `share` of the part's rate, for what it would cost the supplier.
 */
export function bookFor(member: Member, message: WindowRoundMessage): OrderBook {
  if (message.pass === 'forward') return withWindows(member, message, message.arrivals);

  const last = Math.max(...member.incoming.map(({ number }) => message.best.arrivals[number] ?? 0));
  const products = productsOf(member);
  let book = withWindows(member, message);
  for (const { to, number } of member.incoming) {
    const { wanted, rate, work } = windowOf(message, number);
    const expected = message.pass === 'share' ? wanted : (message.best.arrivals[number] ?? 0);
    const { share, retreat } =
      message.pass === 'share' ? FIRST_WEIGHTS : weightsOf(message, to.order, products);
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
export function wishedBy(member: Member, message: WindowRoundMessage, wished: ShopPlan, best: ShopPlan) {
  const book = withWindows(member, message);
  const windows = [...message.windows];
  for (const { to, number } of member.incoming) {
    const order = orderIn(member.site, book, to.order);
    if (!order) continue;
    const rate =
      urgencyOf(book, order).rate *
      weightsOf(message, to.order, productsOf(member)).emphasis *
      (overdueIn(best, order) > 0 ? OVERDUE_FACTOR : 1);
    windows[number] = { ...windowOf(message, number), wanted: startOf(wished, to), rate };
  }
  return windows;
}
