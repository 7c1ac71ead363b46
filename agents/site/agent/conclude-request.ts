import { addTo } from '@parley/protocol';
import { lastEndOf } from '../model/index.ts';
import type { OrderRequest } from './events.ts';
import type { OrderBook } from './order-book.ts';
import { type Assessment, assess } from './planning.ts';
import type { Records } from './records.ts';
import type { Site } from './site.ts';

interface Trial {
  readonly request: OrderRequest;
  readonly minute: number;
  readonly before: OrderBook;
  /** The best plan found with the order in it. */
  readonly after: OrderBook;
}

/** Why a new order cannot be taken: a hard rule that the plan breaks with it, and did not without. */
function objectionTo(before: Assessment, after: Assessment): string | undefined {
  if (after.violations.length <= before.violations.length) return undefined;
  const known = new Set(before.violations.map(({ message }) => message));
  return after.violations.find(({ message }) => !known.has(message))?.message;
}

/** What came of a request that has just been concluded. */
export function answerTo(
  { type, order: { id } }: OrderRequest,
  { plan }: OrderBook,
  records: Records,
): string {
  const quotation = records.quotations.at(-1);
  if (type === 'quote' && quotation)
    return quotation.cause === undefined
      ? `${id} would be done at minute ${quotation.end}, and add ${Number(quotation.cost?.toFixed(2))} to the cost`
      : `${id} cannot be made: ${quotation.cause}`;
  const refusal = records.refusals.findLast(({ consignment }) => consignment.order.id === id);
  if (refusal) return `${id} is refused here, and offered to other sites: ${refusal.cause}`;
  if (plan.rejected?.includes(id)) return `${id} is rejected, which costs less than making it`;
  return `${id} is planned, to be done at minute ${lastEndOf(plan.operations.filter(({ order }) => order === id))}`;
}

/** The book that the site goes on with. A quote, and an order that is refused, change nothing in the plan. */
export function concludeRequest(site: Site, records: Records, trial: Trial): OrderBook {
  const { request, minute, before, after } = trial;
  const { order } = request;
  const [was, is] = [assess(site, before, minute), assess(site, after, minute)];
  const isRejected = after.plan.rejected?.includes(order.id) ?? false;
  const objection = objectionTo(was, is);
  if (request.type === 'quote') {
    const cause = objection ?? (isRejected ? 'rejecting it costs less than making it' : undefined);
    const end = is.orders.find((outcome) => outcome.order === order.id)?.end ?? minute;
    const answer = cause === undefined ? { end, cost: is.cost - was.cost } : { end: null, cost: null, cause };
    addTo(records.quotations, { order: order.id, minute, ...answer });
    return before;
  }
  if (objection !== undefined) {
    records.refusals.push({ consignment: { home: site.id, order }, minute, cause: objection });
    return before;
  }
  if (!isRejected) return after;
  return { ...after, plan: { ...before.plan, rejected: [...(before.plan.rejected ?? []), order.id] } };
}
