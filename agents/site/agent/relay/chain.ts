import { type Appraisal, type Bid, type Commitment, plain } from '@parley/protocol';
import { isReplanning } from '../agenda.ts';
import type { Office } from '../office.ts';
import type { Consignment } from '../order-book.ts';
import type { TradeDomain } from '../state.ts';
import { priceOf, RESOURCES, takeDeals, transferOf } from '../trade/exchange.ts';
import type { TradeTask } from '../trade/trade-contract.ts';
import type { Route } from './state.ts';

/** In a ledger, the site that makes an order is its provider. */
const linksOf = (chain: string, { offer, passed, taker }: Route): Commitment<Consignment>[] => [
  { id: `${chain}/0`, peer: offer.giver, role: 'provider', item: offer.consignment, detail: null },
  { id: `${chain}/1`, peer: taker, role: 'receiver', item: passed, detail: null },
];

/** Giver and taker each hear of one order, and nothing of each other. */
export function proposeRelay({ state: { relays }, trade }: Office): void {
  const route = plain(relays.routes.shift());
  if (!route) return;
  relays.proposed = route;
  trade.openChain((chain) => {
    const tasks = linksOf(chain, route).map(({ id, peer, role, item }): [string, TradeTask] => {
      const link = { id, role: role === 'provider' ? 'receiver' : 'provider' } as const;
      return [peer, { consignment: item, worth: 0, curves: [], swap: false, link }];
    });
    return new Map(tasks);
  });
}

function appraiseOwnPart(office: Office, bids: readonly Bid<Consignment>[]): Appraisal<TradeDomain> | null {
  const { state, planVersion } = office;
  const route = plain(state.relays.proposed);
  if (route?.planVersion !== planVersion || isReplanning(state)) return null;
  const { offer, passed, taker, plan } = route;
  const exchange = { gains: [offer.consignment], loses: [passed] };
  const price = priceOf(office, exchange, plan);
  if (price === null) return null;
  const chain = state.trade.joint?.id ?? '';
  const total = bids.reduce((rest, bid) => rest - bid.price, -price);
  const transfer = { ...transferOf(office, chain, taker, exchange, total), from: offer.giver };
  const change = { ...exchange, plan, planVersion, peer: taker, transfer };
  const links = { made: linksOf(chain, route), ended: [] };
  return { saving: -price, upset: 0, change, resources: RESOURCES, links };
}

export function advanceRelay(office: Office): void {
  const { state, trade } = office;
  if (!state.trade.joint) return;
  const consequence = trade.advanceChain((bids) => appraiseOwnPart(office, bids));
  takeDeals(office, consequence);
  if (!state.trade.joint) state.relays.proposed = null;
}
