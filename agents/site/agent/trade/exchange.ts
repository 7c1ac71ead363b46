import { addTo, detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { wakeHorizon } from '../horizon.ts';
import { afterExchange, type Consignment, type Exchange, localId } from '../order-book.ts';
import { assess, BREACH_PENALTY, pushedBack, type Replan } from '../planning.ts';
import { keptUntil, type Transfer } from '../records.ts';
import type { SiteContext } from '../site-context.ts';
import type { TradeChange } from '../state.ts';
import { asItWas } from './unwind.ts';

/** Any order's price depends on all the others, so a deal holds the whole plan. */
export const RESOURCES = ['plan'];

export const isSameOrder = (one: Consignment, other: Consignment): boolean =>
  one.home === other.home && one.order.id === other.order.id;

export const isRefused = ({ state }: SiteContext, consignment: Consignment): boolean =>
  state.records.refusals.some((refusal) => isSameOrder(refusal.consignment, consignment));

/** The solve that an exchange is priced by. */
export const replanAfter = (context: SiteContext, exchange: Exchange): Replan =>
  context.replan(afterExchange(context.site, context.book, exchange, context.turn.minute), 'price');

/** What the exchange would add to the site's cost, with this plan. Null if it would not make what it gains. */
export function priceOf(context: SiteContext, exchange: Exchange, plan: ShopPlan): number | null {
  const { site, book, turn } = context;
  const after = { ...afterExchange(site, book, exchange, turn.minute), plan };
  if (exchange.gains.some((each) => plan.rejected?.includes(localId(site.id, each)))) return null;
  const [was, is] = [assess(site, book, turn.minute), assess(site, after, turn.minute)];
  if (is.violations.length > was.violations.length) return null;
  const rescued = exchange.loses.filter((each) => isRefused(context, each)).length;
  return is.penalty - was.penalty - BREACH_PENALTY * rescued;
}

export function transferOf(
  { turn }: SiteContext,
  negotiation: string,
  peer: string,
  { gains, loses }: Exchange,
  total: number,
): Transfer {
  const names = (consignments: readonly Consignment[]) => consignments.map(({ order }) => order.id);
  const saving = total > BREACH_PENALTY / 2 ? null : total;
  return { negotiation, minute: turn.minute, peer, gave: names(loses), took: names(gains), saving };
}

export function noteSent({ state, turn }: SiteContext, { home, order }: Consignment, peer: string): void {
  addTo(state.records.sent, { home, order: order.id, peer, until: keptUntil(turn.minute, order) });
}

export function takeOwnership(context: SiteContext, { gains, loses }: Exchange): void {
  const { state } = context;
  const { records } = state;
  wakeHorizon(context, gains.length > 0);
  const isAmong = (all: readonly Consignment[]) => (entry: { home: string; order: string }) =>
    all.some(({ home, order }) => home === entry.home && order.id === entry.order);
  if (records.sent.some(isAmong(gains)))
    records.sent = detach(records.sent).filter((each) => !isAmong(gains)(each));
  if (state.returns.length > 0) state.returns = detach(state.returns).filter((each) => !isAmong(loses)(each));
  records.refusals = records.refusals.filter(
    ({ consignment }) => !loses.some((each) => isSameOrder(each, consignment)),
  );
}

/** The deal stands even if the plan has moved on since it was priced; the site then plans again. */
export function takeDeal(context: SiteContext, change: TradeChange): void {
  const { peer } = change;
  const { site, state, book, turn } = context;
  const isCurrent = change.planVersion + 1 === context.planVersion;
  const exchanged = afterExchange(site, book, change, turn.minute);
  const priced = pushedBack(site, isCurrent ? { ...exchanged, plan: change.plan } : exchanged, turn.minute);
  context.adopt(asItWas(context, priced, change));
  state.needsReplan ||= !isCurrent;
  takeOwnership(context, change);
  for (const each of change.loses) noteSent(context, each, peer);
  if (!change.transfer) return;
  addTo(state.records.transfers, change.transfer);
  // A swap that worked does not count against the site's allowance.
  if (change.gains.length > 0 && !change.transfer.from) state.swapsLeft += 1;
}
