import { type BidQuestion, detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { canMake, movableOrders } from '../order-book.ts';
import type { SiteContext } from '../site-context.ts';
import type { TradeDomain } from '../state.ts';
import { isSameOrder, priceOf, replanAfter } from '../trade/exchange.ts';
import { LEAST_SAVING } from '../trade/trade-contract.ts';
import { type CapacityAdvice, capacityTopic } from './capacity-topic.ts';
import { proposeRelay } from './chain.ts';
import { costOfWork, type ShadowPrices } from './shadow-prices.ts';
import type { Candidate, Offer } from './state.ts';

/** Each try costs solves at three sites, so only the likeliest are made. */
const MOST_OFFERS = 2;
const MOST_CANDIDATES = 2;
const MOST_TAKERS = 2;

/** For a call that the site has priced and found too dear. */
export function keepOffer({ site, state }: SiteContext, { peer, task }: BidQuestion<TradeDomain>): void {
  if (site.plain || site.peers.length < 2 || task.swap) return;
  const { consignment, worth } = detach(task);
  const offer = { giver: peer, planVersion: state.trade.peers[peer]?.planVersion ?? 0, consignment, worth };
  const others = detach(state.relays.offers).filter((each) => !isSameOrder(each.consignment, consignment));
  state.relays.offers = [...others, offer]
    .sort((one, other) => other.worth - one.worth)
    .slice(0, MOST_OFFERS);
}

const isStanding = ({ state }: SiteContext, { giver, planVersion }: Offer): boolean =>
  state.trade.peers[giver]?.planVersion === planVersion;

/** The offer bids up the machines that it needs, to what its giver would pay for a minute. */
function pricesWith({ state }: SiteContext, { consignment: { order }, worth }: Offer): Map<string, number> {
  const prices = new Map(detach(state.relays.prices)?.byMachine);
  const minutes = costOfWork(order, new Map([...prices.keys()].map((machine) => [machine, 1])));
  for (const { machine } of order.operations.flatMap(({ durations }) => durations)) {
    const own = prices.get(machine);
    if (own !== undefined) prices.set(machine, Math.max(own, worth / Math.max(1, minutes)));
  }
  return prices;
}

/** Of the orders in the offer's way, those whose work is dearest here against what it costs at a third site. */
function candidatesFor(context: SiteContext, offer: Offer, { sites }: CapacityAdvice): Candidate[] {
  const { site, book, negotiator, turn } = context;
  const { release, due = Infinity } = offer.consignment.order;
  const inTheWay = new Set(
    book.plan.operations.filter(({ start, end }) => end > release && start <= due).map(({ order }) => order),
  );
  const here = pricesWith(context, offer);
  const posted = new Map(sites.map((each) => [each.site, new Map(each.prices)]));
  const thirds = negotiator.reachablePeers().filter((id) => id !== offer.giver && site.peers.includes(id));
  const candidates = movableOrders(book, turn.minute)
    .filter(({ order }) => inTheWay.has(order.id))
    .flatMap(({ consignment }) => {
      const costHere = costOfWork(consignment.order, here);
      const takers = thirds
        .map((id) => ({ id, cost: costOfWork(consignment.order, posted.get(id) ?? here) }))
        .filter(({ cost }) => cost < Infinity)
        .sort((one, other) => one.cost - other.cost)
        .slice(0, MOST_TAKERS);
      const [best] = takers;
      return best ? [{ consignment, takers: takers.map(({ id }) => id), gain: costHere - best.cost }] : [];
    });
  return candidates
    .sort((one, other) => other.gain - one.gain)
    .slice(0, MOST_CANDIDATES)
    .map(({ consignment, takers }) => ({ consignment, takers }));
}

const exchangeOf = (offer: Offer, { consignment }: Candidate) => ({
  gains: [offer.consignment],
  loses: [consignment],
});

/** For a site with no calls of its own left. It posts its shadow prices, then tries the offers that it has kept. */
export function lookForRelay(context: SiteContext): void {
  const { site, state, book, negotiator, coordinator, turn } = context;
  const { relays } = state;
  if (site.plain || !site.isNearRelays || state.trade.joint) return;
  // A site that works only for its supply chain has nothing to pass on, and keeps its machines to itself.
  if (site.supplyChain && movableOrders(book, turn.minute).length === 0) {
    Object.assign(relays, { offers: [], routes: [] });
    return;
  }
  if (relays.prices?.planVersion !== context.planVersion) {
    context.start({ type: 'prices' }, { type: 'prices', site, book, minute: turn.minute });
    return;
  }
  relays.offers = detach(relays.offers).filter(
    (offer) => isStanding(context, offer) && canMake(site, book, offer.consignment),
  );
  relays.routes = detach(relays.routes).filter(
    ({ offer, planVersion }) => isStanding(context, offer) && planVersion === context.planVersion,
  );
  const [offer] = detach(relays.offers);
  const prices = detach(relays.prices.byMachine);
  const look = 2 * relays.looks + Number(offer !== undefined);
  const advice = coordinator.adviceOn(capacityTopic, { look, peers: [...site.peers], prices });
  if (relays.routes.length > 0) {
    if (negotiator.isOurTurn()) proposeRelay(context);
  } else if (offer && advice) {
    relays.offers.shift();
    relays.looks += 1;
    const candidates = candidatesFor(context, offer, advice);
    const replans = candidates.map((each) => replanAfter(context, exchangeOf(offer, each)));
    if (candidates.length > 0) context.startReplans({ type: 'relay', offer, outlets: candidates }, replans);
    else lookForRelay(context);
  }
}

/** `plans` are for `candidates`. A route is kept if the offer's worth leaves something for the taker. */
export function takeRoutes(
  context: SiteContext,
  plans: readonly ShopPlan[],
  { offer, outlets: candidates }: { offer: Offer; outlets: readonly Candidate[] },
): void {
  const { planVersion } = context;
  context.state.relays.routes = candidates.flatMap((candidate, place) => {
    const plan = plans[place];
    const price = plan && priceOf(context, exchangeOf(offer, candidate), plan);
    if (!plan || offer.worth - (price ?? Infinity) < LEAST_SAVING) return [];
    const { takers, consignment: passed } = candidate;
    return takers.map((taker) => ({ offer, passed, taker, plan, planVersion }));
  });
}

export function takePrices({ state, planVersion }: SiteContext, { byMachine }: ShadowPrices): void {
  state.relays.prices = { planVersion, byMachine };
}
