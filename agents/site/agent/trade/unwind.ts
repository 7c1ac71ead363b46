import type { Move, Sequel } from '@parley/department';
import { type Commitment, detach } from '@parley/protocol';
import { keyOf, type PlannedOperation, type ShopPlan } from '../../model/index.ts';
import { afterExchange, type Consignment, heldIn, type OrderBook } from '../order-book.ts';
import { assess } from '../planning.ts';
import { makerIn } from '../records.ts';
import type { SiteContext } from '../site-context.ts';
import type { TradeChange } from '../state.ts';

function isLegal({ site, turn }: SiteContext, book: OrderBook, than: OrderBook): boolean {
  const faultsIn = (each: OrderBook) =>
    assess(site, each, turn.minute).violations.filter(({ rule }) => rule !== 'deadline');
  return faultsIn(book).length <= faultsIn(than).length;
}

/** Asks for the orders back that the undone change sent away, and offers back those that it brought. */
export function unwind(context: SiteContext, { deals, isAlone = false }: Sequel, wished: ShopPlan): void {
  const { site, state, book, turn, negotiator } = context;
  const made = (deals as readonly Move<Commitment<Consignment>>[]).flatMap(({ from, to }) =>
    from ? [] : (to ?? []),
  );
  const given = made.filter(
    ({ peer, role, item }) =>
      role === 'receiver' && makerIn(state.records, item.home, item.order.id) === peer,
  );
  const taken = made.filter(
    ({ role, item }) => role === 'provider' && heldIn(book, item.home, item.order.id),
  );
  if (given.length + taken.length === 0) return;
  const [gains, loses] = [given, taken].map((each) => each.map(({ item }) => item)) as [
    Consignment[],
    Consignment[],
  ];
  const whole = afterExchange(site, book, { gains, loses }, turn.minute);
  const ids = new Set(whole.orders.map(({ order }) => order.id));
  const plan = { ...wished, operations: wished.operations.filter(({ order }) => ids.has(order)) };
  // Where all can be as it was, the orders go back even if one of the steps costs something.
  const isFirm = isAlone && isLegal(context, { ...whole, plan }, book);
  state.wished = plan;
  for (const { peer, item } of taken)
    state.returns.push({ home: item.home, order: item.order.id, peer, isFirm });
  for (const { peer, item } of given)
    negotiator.publish(peer, { type: 'recall', home: item.home, order: item.order.id, isFirm });
}

/** The plans that the site had before each of the last things that peers set off, the latest first. */
function earlierPlans({ state, book, turn }: SiteContext): ShopPlan[] {
  const slots = new Map(book.plan.operations.map((each) => [keyOf(each), each]));
  const sequels = [
    ...detach(state.otherSequels ?? []),
    { moves: Object.values(detach(state.sequel)?.moves ?? {}) },
  ];
  const plans: ShopPlan[] = [];
  for (const { moves } of sequels.reverse()) {
    for (const { key, from, to } of moves as readonly Move<PlannedOperation>[]) {
      if (Math.min(from?.start ?? Infinity, to?.start ?? Infinity) < turn.minute) return plans;
      if (from) slots.set(key, from);
      else slots.delete(key);
    }
    plans.push({ ...book.plan, operations: [...slots.values()] });
  }
  return plans;
}

/** After an order has gone back: the plan from before its deal, if that fits the book. */
export function asItWas(context: SiteContext, book: OrderBook, { loses, returned }: TradeChange): OrderBook {
  const { site, state, turn } = context;
  // An ordinary deal may have come first, and done the same.
  const asked = state.returns.find((each) =>
    loses.some(({ home, order }) => home === each.home && order.id === each.order),
  );
  if (!(returned || asked || state.wished)) return book;
  const isFirm = (returned ?? asked)?.isFirm;
  const penaltyOf = (each: OrderBook) => assess(site, each, turn.minute).penalty;
  const plans = state.wished ? [detach(state.wished)] : earlierPlans(context);
  const begunIn = ({ operations }: ShopPlan) =>
    JSON.stringify(
      operations
        .filter(({ start }) => start < turn.minute)
        .map((each) => JSON.stringify(each))
        .sort(),
    );
  const fitting = plans
    .filter((plan) => begunIn(plan) === begunIn(book.plan))
    .map((plan) => ({ ...book, plan }))
    .find((each) => isLegal(context, each, book) && (isFirm || penaltyOf(each) <= penaltyOf(book)));
  return fitting ?? book;
}
