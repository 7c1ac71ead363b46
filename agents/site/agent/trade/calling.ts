import { plain } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { curvesOf } from '../floor/works.ts';
import type { Office } from '../office.ts';
import { type Consignment, movableOrders } from '../order-book.ts';
import { assess, BREACH_PENALTY } from '../planning.ts';
import { lookForRelay } from '../relay/finding.ts';
import { workFor } from '../site.ts';
import { afterExchange, isRefused, priceOf } from './exchange.ts';
import { LEAST_SAVING } from './trade-contract.ts';

/** The site's costliest orders are offered one by one, and again whenever a plan changes. */
export const NEEDS = Array.from({ length: 6 }, (_, rank) => `offer-${rank}`);
const SWAP = 'swap';

/** A search finds a little more each time it runs. An order is offered only if it saves more than that. */
const LEAST_SHARE_OF_COST = 0.005;

/** The solver work, the site's and its peers' together, that its fruitless swaps may use. */
const FRUITLESS_WORK = 8000;
const MOST_FRUITLESS_SWAPS = 30;

/** The orders that a contractor tries giving in return. */
export const SWAP_TRIALS = 2;

export function swapsFor({ site, book, turn }: Office): number {
  if (site.peers.length === 0) return 0;
  const open = book.plan.operations.filter(({ end }) => end > turn.minute).length;
  const share = Math.ceil(open / (turn.minute < 0 ? site.peers.length + 1 : 1));
  const workEach = (workFor(site, 'price', share) / site.effort) * (SWAP_TRIALS * site.peers.length + 2);
  // Once work is under way most of it cannot move, and every event brings a new allowance.
  const allowance = Math.min(MOST_FRUITLESS_SWAPS, FRUITLESS_WORK / workEach) / (turn.minute < 0 ? 1 : 10);
  return Math.floor(allowance);
}

/** Refused orders first, then the costliest and the latest. None if the site has nothing to save. */
function candidatesOf({ site, state, book, turn }: Office): Consignment[] {
  const { penalty, orders, violations } = assess(site, book, turn.minute);
  const refused = plain(state.records.refusals)
    .filter(({ isCancelled }) => !isCancelled)
    .map(({ consignment }) => consignment)
    .filter(({ order }) => (order.deadline ?? Infinity) > turn.minute);
  const breaching = new Set(violations.map(({ order }) => order));
  const outcomes = new Map(orders.map((each) => [each.order, each]));
  const burdenOf = (id: string) => (outcomes.get(id)?.cost ?? 0) + (breaching.has(id) ? BREACH_PENALTY : 0);
  const endOf = (id: string) => outcomes.get(id)?.end ?? 0;
  const movable = (penalty < LEAST_SAVING ? [] : movableOrders(book, turn.minute)).sort(
    ({ order: one }, { order: other }) =>
      burdenOf(other.id) - burdenOf(one.id) || endOf(other.id) - endOf(one.id),
  );
  return [...refused, ...movable.map(({ consignment }) => consignment)];
}

function value(office: Office, need: string, consignment: Consignment): void {
  const book = afterExchange(
    office.site,
    office.book,
    { gains: [], loses: [consignment] },
    office.turn.minute,
  );
  office.start({ type: 'valuing', need, consignment }, [office.replan(book, 'price')]);
}

function lookForSwap(office: Office): void {
  const { state, trade, turn } = office;
  trade.renew(SWAP);
  if (!trade.mayCall(SWAP) || !trade.isOurTurn()) return;
  const candidates = candidatesOf(office);
  const consignment = candidates[Math.floor(turn.random() * candidates.length)];
  state.swapsLeft = consignment ? state.swapsLeft - 1 : 0;
  if (consignment) value(office, SWAP, consignment);
}

/** Before each call the site plans without the order, to learn what it is worth to be rid of. */
export function raiseCalls(office: Office): void {
  const { site, state, trade } = office;
  // A site that only negotiates windows has others in its dealings, but offers them nothing.
  if (site.peers.length === 0) for (const need of NEEDS) trade.dismiss(need);
  if (state.job || trade.isEngaged() || trade.holds().length > 0) return;
  const rank = NEEDS.findIndex((each) => !trade.isExhausted(each));
  const need = NEEDS[rank];
  if (need === undefined) {
    if (state.swapsLeft > 0) lookForSwap(office);
    if (state.swapsLeft === 0 && !state.job) lookForRelay(office);
  } else if (trade.mayCall(need) && trade.isOurTurn()) {
    const consignment = candidatesOf(office)[rank];
    if (consignment) value(office, need, consignment);
    else for (const each of NEEDS.slice(rank)) trade.dismiss(each);
    if (!consignment) raiseCalls(office);
  }
}

export function takeValuation(
  office: Office,
  need: string,
  consignment: Consignment,
  plan: ShopPlan | undefined,
): void {
  const { site, book, trade, turn } = office;
  const worth = -((plan && priceOf(office, { gains: [], loses: [consignment] }, plan)) ?? 0);
  const least = isRefused(office, consignment)
    ? 0
    : LEAST_SHARE_OF_COST * assess(site, book, turn.minute).cost;
  if (worth < Math.max(LEAST_SAVING, least)) {
    trade.dismiss(need);
  } else if (trade.mayCall(need)) {
    const { order } = consignment;
    const all = curvesOf({ ...site.problem, objective: 'cost' }, book.plan, order);
    const curves = order.operations.flatMap(({ id, after }) =>
      after.length === 0 ? (all.curveOf(id) ?? []) : [],
    );
    trade.call(need, { consignment, worth, curves, swap: need === SWAP });
  }
}
