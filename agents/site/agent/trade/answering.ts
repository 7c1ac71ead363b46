import type { Appraising, Bidding } from '@parley/department';
import { type AppraisalQuestion, type BidQuestion, detach, type Quote } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { type CostCurve, costAt } from '../../solver/index.ts';
import { type Consignment, canMake, type Exchange, localId, movableOrders } from '../order-book.ts';
import { keepOffer } from '../relay/finding.ts';
import type { SiteContext, SiteTypes } from '../site-context.ts';
import type { TradeChange, TradeDomain } from '../state.ts';
import { SWAP_TRIALS } from './calling.ts';
import { isRefused, isSameOrder, priceOf, RESOURCES, replanAfter, transferOf } from './exchange.ts';
import { digestOf, type TradeTask, worthOfReturn } from './trade-contract.ts';

type Asked = BidQuestion<TradeDomain>;

/** A second search seldom finds much more than the first, so it is only tried when the lead is near. */
const SHARE_OF_LEAD_FOR_REBID = 0.9;

function leastFrom(curve: CostCurve, minute: number): number {
  const later = curve.points.filter((point) => point.minute >= minute).map(({ cost }) => cost);
  return Math.min(costAt(curve, minute), ...later);
}

/** By its curves, the order would cost more here than it is worth even on idle machines. */
function isHopeless({ site, turn }: SiteContext, { consignment, curves, worth }: TradeTask): boolean {
  if (site.problem.objective !== 'cost' || consignment.home === site.id) return false;
  const arrival = Math.max(turn.minute, consignment.order.release) + site.transfers.minutes;
  return site.transfers.cost + Math.max(0, ...curves.map((curve) => leastFrom(curve, arrival))) >= worth;
}

/** The order may have been amended since it was offered. */
function isAsOffered({ book, state }: SiteContext, offered: Consignment): boolean {
  return [...book.orders, ...detach(state.records.refusals)].some(
    ({ consignment, isCancelled }) =>
      !isCancelled && isSameOrder(consignment, offered) && digestOf(consignment) === digestOf(offered),
  );
}

function exchangesForBid(context: SiteContext, { task, kind, toBeat, earlier }: Asked): Exchange[] {
  const { site, book, turn } = context;
  const gains = [task.consignment];
  if (task.link?.role === 'provider') return [{ gains, loses: [] }];
  if (task.link) return [{ gains: [], loses: gains }];
  if (task.returned) return [{ gains, loses: [] }];
  if (!canMake(site, book, task.consignment) || isHopeless(context, task)) return [];
  if (earlier) {
    const merit = task.worth - (priceOf(context, earlier, earlier.plan) ?? Infinity);
    const isBehind = kind === 'reBid' && merit < SHARE_OF_LEAD_FOR_REBID * (toBeat ?? 0);
    return isBehind ? [] : [{ gains, loses: earlier.loses }];
  }
  if (!task.swap) return [{ gains, loses: [] }];
  return movableOrders(book, turn.minute)
    .map(({ consignment }) => ({ gains, loses: [consignment], draw: turn.random() }))
    .sort((one, other) => one.draw - other.draw)
    .slice(0, SWAP_TRIALS)
    .map(({ loses }) => ({ gains, loses }));
}

function isOursToGive(context: SiteContext, consignment: Consignment): boolean {
  const id = localId(context.site.id, consignment);
  return (
    isRefused(context, consignment) ||
    movableOrders(context.book, context.turn.minute).some(({ order }) => order.id === id)
  );
}

const isPossible = (context: SiteContext, { gains, loses }: Exchange): boolean =>
  gains.every((each) => canMake(context.site, context.book, each)) &&
  loses.every((each) => isOursToGive(context, each) && isAsOffered(context, each));

function quoteFor(context: SiteContext, { task, peer }: Asked, exchange: Exchange, plan?: ShopPlan) {
  const price = plan ? priceOf(context, exchange, plan) : null;
  if (!plan || price === null) return null;
  const { gains, loses } = exchange;
  const bid = { gives: [...gains], takes: [...loses], ends: [], price, worth: task.worth, upset: 0 };
  const { returned } = task;
  const change = {
    gains,
    loses,
    plan,
    planVersion: context.planVersion,
    peer,
    ...(returned && { returned }),
  };
  const { link, consignment: item } = task;
  const links = link && { made: [{ ...link, peer, item, detail: null }], ended: [] };
  return { bid, change, resources: RESOURCES, links };
}

/** `plans` are for `exchanges`, on the present book. */
function bestQuote(
  context: SiteContext,
  question: Asked,
  exchanges: readonly Exchange[],
  plans: readonly ShopPlan[],
): Quote<TradeDomain> | null {
  const quotes = exchanges.flatMap(
    (exchange, place) => quoteFor(context, question, exchange, plans[place]) ?? [],
  );
  // Of swaps that pay, the dearest for us hands over the order that the caller is likeliest to find room for.
  const [best] = quotes
    .filter(({ bid, links }) => links || bid.price < bid.worth)
    .sort((one, other) => other.bid.price - one.bid.price);
  if (question.kind === 'preBid' && !best && !question.task.returned) keepOffer(context, question);
  return best ?? null;
}

/** Plans the site once for each exchange that is possible. Null if none is. */
function solveFor(context: SiteContext, proposed: readonly Exchange[]) {
  const exchanges = proposed.filter((exchange) => isPossible(context, exchange));
  const replans = exchanges.map((exchange) => replanAfter(context, exchange));
  return exchanges.length > 0 ? { solve: { type: 'replan', replans } as const, memo: exchanges } : null;
}

/** A definitive bid can rest on the plan behind the pre-bid, while nothing has changed. */
const standingChange = ({ planVersion }: SiteContext, { kind, earlier }: Asked): TradeChange | null =>
  kind === 'definitiveBid' && earlier?.planVersion === planVersion ? earlier : null;

export const bidding: Bidding<SiteTypes, SiteContext, readonly Exchange[]> = {
  needsSolver: (context, question) => !standingChange(context, question),
  start(context, question) {
    const change = standingChange(context, question);
    return change
      ? bestQuote(context, question, [change], [change.plan])
      : solveFor(context, exchangesForBid(context, question));
  },
  finish: (context, question, plans: readonly ShopPlan[], { purpose }) =>
    bestQuote(context, question, purpose.memo ?? [], plans),
};

const exchangeIn = ({ bid, task }: AppraisalQuestion<TradeDomain>): Exchange => ({
  gains: bid.takes,
  loses: [task.consignment],
});

export const appraising: Appraising<SiteTypes, SiteContext, readonly Exchange[]> = {
  start: (context, question) => solveFor(context, [exchangeIn(question)]),
  finish(context, question, [plan]: readonly [ShopPlan]) {
    const exchange = exchangeIn(question);
    const price = priceOf(context, exchange, plan);
    if (price === null) return null;
    const { negotiation, peer, bid } = question;
    const transfer = transferOf(context, negotiation, peer, exchange, -price - bid.price);
    const { returned } = question.task;
    const change = {
      ...exchange,
      plan,
      planVersion: context.planVersion,
      peer,
      transfer,
      ...(returned && { returned }),
    };
    return { saving: worthOfReturn(returned) - price, changeCost: 0, change, resources: RESOURCES };
  },
};
