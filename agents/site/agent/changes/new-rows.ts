import { detach } from '@parley/protocol';
import { type HeldOrder, type OrderBook, withoutHeld } from '../order-book.ts';
import { assess } from '../planning.ts';
import type { ChangeContext } from './change-context.ts';
import { triedOut } from './commit.ts';
import { hasDeadline, isHopeless } from './deadlines.ts';

/** Each takes a search of its own. Any more are planned together with the rest of the export. */
const MOST_TRIED_ALONE = 8;

/** Those that miss their deadlines when they are simply fitted in. If they only make others miss theirs, all of them. */
function doubtfulIn(context: ChangeContext, book: OrderBook, dated: HeldOrder[]): HeldOrder[] {
  const { site, state, minute } = context;
  const lateIn = (each: OrderBook) =>
    new Set(
      assess(site, each, minute).violations.flatMap(({ rule, order }) =>
        rule === 'deadline' ? [order] : [],
      ),
    );
  const late = lateIn(triedOut(context, book));
  const missing = dated.filter(({ order }) => late.has(order.id));
  if (missing.length > 0) return missing;
  return late.size > lateIn(detach(state.book)).size ? dated : [];
}

/** The book without those of an export's new orders that are refused, or are to be tried like an order that is reported. */
export function withNewRowsSifted(context: ChangeContext, book: OrderBook, ids: ReadonlySet<string>) {
  const { site, state, minute, hasPlan } = context;
  const dated = book.orders.filter(
    ({ order, isLinked }) =>
      ids.has(order.id) && !isLinked && order.rejectionCost === undefined && hasDeadline(order),
  );
  if (!hasPlan || dated.length === 0) return { book, did: [] };
  const hopeless = dated.filter((held) => isHopeless(context, book, held));
  const cause = `it cannot meet its deadline at ${site.id}, even if it goes first`;
  state.records.refusals.push(...hopeless.map(({ consignment }) => ({ consignment, minute, cause })));
  const possible = withoutHeld(book, hopeless);
  const others = dated.filter(
    (held) =>
      !hopeless.includes(held) && held.order.operations.every(({ durations }) => durations.length > 0),
  );
  const doubtful = others.length > 0 ? doubtfulIn(context, possible, others).slice(-MOST_TRIED_ALONE) : [];
  for (const { consignment } of doubtful) state.requests.push({ type: 'order', order: consignment.order });
  return {
    book: withoutHeld(possible, doubtful),
    did: [
      ...hopeless.map(({ order }) => `${order.id} is refused here, and offered to other sites: ${cause}`),
      ...doubtful.map(({ order }) => `${order.id} will be made, unless no site can meet its deadline`),
    ],
  };
}
