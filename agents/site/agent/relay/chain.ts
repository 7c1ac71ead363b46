import { type Appraisal, type Bid, type Commitment, detach } from '@parley/protocol';
import { hasPlanning } from '../agenda.ts';
import type { Consignment } from '../order-book.ts';
import type { SiteContext } from '../site-context.ts';
import type { TradeDomain } from '../state.ts';
import { priceOf, RESOURCES, takeDeal, transferOf } from '../trade/exchange.ts';
import type { TradeTask } from '../trade/trade-contract.ts';
import type { Route } from './state.ts';

/** In a ledger, the site that makes an order is its provider. */
const linksOf = (chain: string, { offer, passed, taker }: Route): Commitment<Consignment>[] => [
  { id: `${chain}/0`, peer: offer.giver, role: 'provider', item: offer.consignment, detail: null },
  { id: `${chain}/1`, peer: taker, role: 'receiver', item: passed, detail: null },
];

/** Giver and taker each hear of one order, and nothing of each other. */
export function proposeRelay({ state: { relays }, negotiator }: SiteContext): void {
  const route = detach(relays.routes.shift());
  if (!route) return;
  relays.proposed = route;
  negotiator.openChain((chain) => {
    const tasks = linksOf(chain, route).map(({ id, peer, role, item }): [string, TradeTask] => {
      const link = { id, role: role === 'provider' ? 'receiver' : 'provider' } as const;
      return [peer, { consignment: item, worth: 0, curves: [], swap: false, link }];
    });
    return new Map(tasks);
  });
}

function appraiseOwnPart(
  context: SiteContext,
  bids: readonly Bid<Consignment>[],
): Appraisal<TradeDomain> | null {
  const { state, planVersion } = context;
  const route = detach(state.relays.proposed);
  if (route?.planVersion !== planVersion || hasPlanning(state)) return null;
  const { offer, passed, taker, plan } = route;
  const exchange = { gains: [offer.consignment], loses: [passed] };
  const price = priceOf(context, exchange, plan);
  if (price === null) return null;
  const chain = state.trade.joint?.id ?? '';
  const total = bids.reduce((rest, bid) => rest - bid.price, -price);
  const transfer = { ...transferOf(context, chain, taker, exchange, total), from: offer.giver };
  const change = { ...exchange, plan, planVersion, peer: taker, transfer };
  const links = { made: linksOf(chain, route), ended: [] };
  return { saving: -price, changeCost: 0, change, resources: RESOURCES, links };
}

export function advanceRelay(context: SiteContext): void {
  const { state, negotiator } = context;
  if (!state.trade.joint) return;
  for (const change of negotiator.advanceChain((bids) => appraiseOwnPart(context, bids))?.changes ?? [])
    takeDeal(context, detach(change));
  if (!state.trade.joint) state.relays.proposed = null;
}
