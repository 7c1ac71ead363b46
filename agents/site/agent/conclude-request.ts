import { addTo } from '@parley/protocol';
import type { OrderRequest } from './events.ts';
import type { OrderBook } from './order-book.ts';
import { assess } from './planning.ts';
import { objectionTo, quotationOf, type Records } from './records.ts';
import type { Site } from './site.ts';

interface Trial {
  readonly request: OrderRequest;
  readonly minute: number;
  readonly before: OrderBook;
  /** The best plan found with the order in it. */
  readonly after: OrderBook;
}

/** The book that the site goes on with. A quote, and an order that is refused, change nothing in the plan. */
export function concludeRequest(
  site: Site,
  records: Records,
  { request, minute, before, after }: Trial,
): OrderBook {
  const { order } = request;
  const [was, is] = [assess(site, before, minute), assess(site, after, minute)];
  const isRejected = after.plan.rejected?.includes(order.id) ?? false;
  if (request.type === 'quote') {
    addTo(records.quotations, quotationOf(order.id, minute, was, is, isRejected));
    return before;
  }
  const cause = objectionTo(was, is);
  if (cause !== undefined) {
    records.refusals.push({ consignment: { home: site.id, order }, minute, cause });
    return before;
  }
  if (!isRejected) return after;
  return { ...after, plan: { ...before.plan, rejected: [...(before.plan.rejected ?? []), order.id] } };
}
