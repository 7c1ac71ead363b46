import type { Negotiator } from '@parley/protocol';
import type { OrderBook } from '../order-book.ts';
import type { Site } from '../site.ts';
import type { SchedulerState, TradeDomain } from '../state.ts';
import { endOf } from './windows.ts';

interface Supplier {
  readonly site: Site;
  readonly state: SchedulerState;
  readonly negotiator: Negotiator<TradeDomain>;
}

/** A customer is told at once of a part that would come later. Of one that comes sooner, when the repair has ended. */
export function withDelaysAnnounced({ site, state, negotiator }: Supplier, book: OrderBook): OrderBook {
  if (book.promises.length === 0) return book;
  const isWanted = (id: string) =>
    book.orders.some(({ order, isCancelled }) => order.id === id && !isCancelled);
  const promises = book.promises.map((promise) => {
    const end = endOf(book.plan, promise.order);
    const supply = site.supplyChain?.supplies[promise.supply];
    const isSooner =
      state.minute >= 0 && end < promise.end && !state.disruption && !state.talks && isWanted(promise.order);
    if (!supply || !(isSooner || end > promise.end)) return promise;
    const delay = { negotiation: state.windowsAgreed, supply: promise.supply, minute: end + supply.minutes };
    negotiator.publish(supply.to.agent, { type: 'delay', delay });
    return { ...promise, end };
  });
  return { ...book, promises };
}
