import { type AppraisalQuestion, type BidQuestion, plain, type Question, type Quote } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { type CostCurve, costAt } from '../../solver/index.ts';
import type { Office } from '../office.ts';
import { type Consignment, canMake, localId, movableOrders } from '../order-book.ts';
import { keepOffer } from '../relay/finding.ts';
import type { Exchange, TradeDomain } from '../state.ts';
import { SWAP_TRIALS } from './calling.ts';
import { afterExchange, isRefused, isSameOrder, priceOf, RESOURCES, transferOf } from './exchange.ts';
import { digestOf, type TradeTask } from './trade-contract.ts';

type Asked = Question<TradeDomain>;

/** A second search seldom finds much more than the first, so it is only tried when the lead is near. */
const SHARE_OF_LEAD_FOR_REBID = 0.9;

function leastFrom(curve: CostCurve, minute: number): number {
  const later = curve.points.filter((point) => point.minute >= minute).map(({ cost }) => cost);
  return Math.min(costAt(curve, minute), ...later);
}

/** By its curves, the order would cost more here than it is worth even on idle machines. */
function isHopeless({ site, turn }: Office, { consignment, curves, worth }: TradeTask): boolean {
  if (site.problem.objective !== 'cost' || consignment.home === site.id) return false;
  const arrival = Math.max(turn.minute, consignment.order.release) + site.transfers.minutes;
  return site.transfers.cost + Math.max(0, ...curves.map((curve) => leastFrom(curve, arrival))) >= worth;
}

/** The order may have been amended since the relay's manager saw it. */
function isAsOffered({ book, state }: Office, offered: Consignment): boolean {
  return [...book.orders, ...plain(state.records.refusals)].some(
    ({ consignment, isCancelled }) =>
      !isCancelled && isSameOrder(consignment, offered) && digestOf(consignment) === digestOf(offered),
  );
}

function exchangesForBid(office: Office, question: BidQuestion<TradeDomain>): Exchange[] {
  const { site, book, turn } = office;
  const task = plain(question.task);
  const gains = [task.consignment];
  if (task.link?.role === 'provider') return [{ gains, loses: [] }];
  if (task.link) return isAsOffered(office, task.consignment) ? [{ gains: [], loses: gains }] : [];
  if (!canMake(site, book, task.consignment) || isHopeless(office, task)) return [];
  const earlier = plain(question.earlier);
  if (earlier) {
    const merit = task.worth - (priceOf(office, earlier, earlier.plan) ?? Infinity);
    const isBehind = question.kind === 'reBid' && merit < SHARE_OF_LEAD_FOR_REBID * (question.toBeat ?? 0);
    return isBehind ? [] : [{ gains, loses: earlier.loses }];
  }
  if (!task.swap) return [{ gains, loses: [] }];
  return movableOrders(book, turn.minute)
    .map(({ consignment }) => ({ gains, loses: [consignment], draw: turn.random() }))
    .sort((one, other) => one.draw - other.draw)
    .slice(0, SWAP_TRIALS)
    .map(({ loses }) => ({ gains, loses }));
}

function isOursToGive(office: Office, consignment: Consignment): boolean {
  const id = localId(office.site.id, consignment);
  return (
    isRefused(office, consignment) ||
    movableOrders(office.book, office.turn.minute).some(({ order }) => order.id === id)
  );
}

const isPossible = (office: Office, { gains, loses }: Exchange): boolean =>
  gains.every((each) => canMake(office.site, office.book, each)) &&
  loses.every((each) => isOursToGive(office, each));

export const needsSolver = (office: Office, question: Asked): boolean =>
  question.kind !== 'definitiveBid' || question.earlier?.planVersion !== office.planVersion;

function quoteFor(
  office: Office,
  { task, peer }: Asked,
  exchange: Exchange,
  plan: ShopPlan | undefined,
): Quote<TradeDomain> | null {
  const price = plan && priceOf(office, exchange, plan);
  if (!plan || price === null || price === undefined) return null;
  const { gains, loses } = exchange;
  const bid = { gives: [...gains], takes: [...loses], ends: [], price, worth: task.worth, upset: 0 };
  const change = { gains, loses, plan, planVersion: office.planVersion, peer };
  const { link, consignment: item } = plain(task);
  const links = link && { made: [{ ...link, peer, item, detail: null }], ended: [] };
  return { bid, change, resources: RESOURCES, links };
}

function appraise(
  office: Office,
  question: AppraisalQuestion<TradeDomain>,
  exchange?: Exchange,
  plan?: ShopPlan,
): void {
  const price = exchange && plan ? priceOf(office, exchange, plan) : null;
  if (!exchange || !plan || price === null) {
    office.trade.appraise(question, null);
    return;
  }
  const { negotiation, peer, bid } = question;
  const transfer = transferOf(office, negotiation, peer, exchange, -price - bid.price);
  const change = { ...exchange, plan, planVersion: office.planVersion, peer, transfer };
  office.trade.appraise(question, { saving: -price, upset: 0, change, resources: RESOURCES });
}

/** `plans` are for `exchanges`, on the present book. */
export function answerWith(
  office: Office,
  question: Asked,
  exchanges: readonly Exchange[],
  plans: readonly ShopPlan[],
): void {
  if (question.kind === 'appraisal') {
    appraise(office, question, exchanges[0], plans[0]);
    return;
  }
  const quotes = exchanges.flatMap(
    (exchange, place) => quoteFor(office, question, exchange, plans[place]) ?? [],
  );
  // Of swaps that pay, the dearest for us hands over the order that the caller is likeliest to find room for.
  const paying = quotes
    .filter(({ bid, links }) => links || bid.price < bid.worth)
    .sort((one, other) => other.bid.price - one.bid.price);
  if (question.kind === 'preBid' && exchanges.length > 0 && paying.length === 0) keepOffer(office, question);
  office.trade.bid(question, paying[0] ?? null);
}

/** Answers the question if it can do so at once, and otherwise starts the job that will. */
export function answerOrStart(office: Office, question: Asked): void {
  const { site, book, turn } = office;
  if (question.kind === 'definitiveBid' && question.earlier && !needsSolver(office, question)) {
    const { gains, loses, plan } = plain(question.earlier);
    answerWith(office, question, [{ gains, loses }], [plan]);
    return;
  }
  const proposed =
    question.kind === 'appraisal'
      ? [{ gains: plain(question.bid).takes, loses: [plain(question.task).consignment] }]
      : exchangesForBid(office, question);
  const exchanges = proposed.filter((exchange) => isPossible(office, exchange));
  const replans = exchanges.map((exchange) =>
    office.replan(afterExchange(site, book, exchange, turn.minute), 'price'),
  );
  const { negotiation, peer } = question;
  if (exchanges.length === 0) answerWith(office, question, [], []);
  else
    office.start(
      { type: 'answer', question: { negotiation, peer, turn: question.turn }, exchanges },
      replans,
    );
}
