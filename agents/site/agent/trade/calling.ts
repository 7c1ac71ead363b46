import type { Calling } from '@parley/department';
import { detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { curvesOf } from '../floor/works.ts';
import { type Consignment, heldIn, movableOrders } from '../order-book.ts';
import { assess, BREACH_PENALTY } from '../planning.ts';
import { lookForRelay } from '../relay/finding.ts';
import { hasRelaysLeft } from '../relay/state.ts';
import { workFor } from '../site.ts';
import type { SiteContext, SiteTypes } from '../site-context.ts';
import { isRefused, priceOf, replanAfter } from './exchange.ts';
import { LEAST_SAVING, worthOfReturn } from './trade-contract.ts';

/** The site's costliest orders are offered one by one, and again whenever a plan changes. */
const NEEDS = Array.from({ length: 6 }, (_, rank) => `offer-${rank}`);
const needToReturn = ({ home, order }: { home: string; order: string }): string =>
  `return ${JSON.stringify([home, order])}`;
const returnFor = ({ state }: SiteContext, need: string) =>
  detach(state.returns.find((each) => needToReturn(each) === need));
const SWAP = 'swap';

/** A search finds a little more each time it runs. An order is offered only if it saves more than that. */
const LEAST_SHARE_OF_COST = 0.005;

/** The solver work, the site's and its peers' together, that its fruitless swaps may use. */
const FRUITLESS_WORK = 8000;
const MOST_FRUITLESS_SWAPS = 30;

/** The orders that a contractor tries giving in return. */
export const SWAP_TRIALS = 2;

export function swapsFor({ site, book, turn }: SiteContext): number {
  if (site.peers.length === 0) return 0;
  const open = book.plan.operations.filter(({ end }) => end > turn.minute).length;
  const share = Math.ceil(open / (turn.minute < 0 ? site.peers.length + 1 : 1));
  const workEach = (workFor(site, 'price', share) / site.effort) * (SWAP_TRIALS * site.peers.length + 2);
  // Once work is under way most of it cannot move, and every event brings a new allowance.
  const allowance = Math.min(MOST_FRUITLESS_SWAPS, FRUITLESS_WORK / workEach) / (turn.minute < 0 ? 1 : 10);
  return Math.floor(allowance);
}

/** Refused orders first, then the costliest and the latest. None if the site has nothing to save. */
function candidatesOf({ site, state, book, turn }: SiteContext): Consignment[] {
  const { penalty, orders, violations } = assess(site, book, turn.minute);
  const refused = detach(state.records.refusals)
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

function value(context: SiteContext, need: string, consignment: Consignment): void {
  const without = replanAfter(context, { gains: [], loses: [consignment] });
  context.startReplans({ type: 'valuing', need, consignment }, [without]);
}

function lookForSwap(context: SiteContext): void {
  const { state, negotiator, turn } = context;
  negotiator.renew(SWAP);
  if (!negotiator.mayCall(SWAP) || !negotiator.isOurTurn()) return;
  const candidates = candidatesOf(context);
  const consignment = candidates[Math.floor(turn.random() * candidates.length)];
  state.swapsLeft = consignment ? state.swapsLeft - 1 : 0;
  if (consignment) value(context, SWAP, consignment);
}

/** Before each call the site plans without the order, to learn what it is worth to be rid of. */
export const calling: Calling<SiteTypes, SiteContext> = {
  needs: ({ returns }) => (returns.length > 0 ? [...returns.map(needToReturn), ...NEEDS] : NEEDS),
  isReturn: (need) => need !== SWAP && !NEEDS.includes(need),
  prepare({ site, state, negotiator }) {
    // A site that only negotiates windows has others in its dealings, but offers them nothing.
    if (site.peers.length === 0) for (const need of NEEDS) negotiator.dismiss(need);
    return !state.job && !negotiator.isEngaged() && negotiator.holds().length === 0;
  },
  call(context, need) {
    const back = returnFor(context, need);
    if (back) {
      const held = heldIn(context.book, back.home, back.order);
      if (
        held &&
        movableOrders(context.book, context.turn.minute).some(({ order }) => order.id === held.order.id)
      )
        value(context, need, held.consignment);
      else context.negotiator.dismiss(need);
      return;
    }
    const rank = NEEDS.indexOf(need);
    const consignment = candidatesOf(context)[rank];
    if (consignment) value(context, need, consignment);
    else for (const each of NEEDS.slice(rank)) context.negotiator.dismiss(each);
  },
  explore(context) {
    const { state } = context;
    if (state.swapsLeft > 0) lookForSwap(context);
    if (state.swapsLeft === 0 && !state.job) lookForRelay(context);
  },
  hasCallsLeft: ({ swapsLeft, relays }) => swapsLeft > 0 || hasRelaysLeft(relays),
};

export function takeValuation(
  context: SiteContext,
  [plan]: readonly ShopPlan[],
  { need, consignment }: { need: string; consignment: Consignment },
): void {
  const { site, book, negotiator, turn } = context;
  const worth = -((plan && priceOf(context, { gains: [], loses: [consignment] }, plan)) ?? 0);
  const back = returnFor(context, need);
  if (back) {
    const returned = { isFirm: back.isFirm };
    const task = { consignment, worth: worth + worthOfReturn(returned), curves: [], swap: false, returned };
    if (negotiator.mayCall(need))
      negotiator.callEach(need, (peer) => (peer === back.peer ? task : undefined));
    return;
  }
  const least = isRefused(context, consignment)
    ? 0
    : LEAST_SHARE_OF_COST * assess(site, book, turn.minute).cost;
  if (worth < Math.max(LEAST_SAVING, least)) {
    negotiator.dismiss(need);
  } else if (negotiator.mayCall(need)) {
    const { order } = consignment;
    const all = curvesOf({ ...site.problem, objective: 'cost' }, book.plan, order);
    const curves = order.operations.flatMap(({ id, after }) =>
      after.length === 0 ? (all.curveOf(id) ?? []) : [],
    );
    negotiator.call(need, { consignment, worth, curves, swap: need === SWAP });
  }
}
