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

/** A part that would now come later than agreed is late material for its customer, who is told at once. */
export function withDelaysAnnounced({ site, state, negotiator }: Supplier, book: OrderBook): OrderBook {
  if (book.promises.length === 0) return book;
  const promises = book.promises.map((promise) => {
    const end = endOf(book.plan, promise.order);
    const supply = site.supplyChain?.supplies[promise.supply];
    if (end <= promise.end || !supply) return promise;
    const delay = { negotiation: state.windowsAgreed, supply: promise.supply, minute: end + supply.minutes };
    negotiator.publish(supply.to.agent, { type: 'delay', delay });
    return { ...promise, end };
  });
  return { ...book, promises };
}
