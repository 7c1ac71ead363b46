import type { Negotiator } from '@parley/protocol';
import type { OrderBook } from '../order-book.ts';
import type { Site } from '../site.ts';
import type { TradeDomain } from '../state.ts';
import { endOf } from './windows.ts';

/** A part that would now come later than agreed is late material for its customer, who is told at once. */
export function withDelaysAnnounced(
  { site, trade }: { site: Site; trade: Negotiator<TradeDomain> },
  book: OrderBook,
): OrderBook {
  if (book.promises.length === 0) return book;
  const promises = book.promises.map((promise) => {
    const end = endOf(book.plan, promise.order);
    const supply = site.chain?.supplies[promise.supply];
    if (end <= promise.end || !supply) return promise;
    const { agent, order, operation } = supply.to;
    const amendment = { type: 'material', order, operation, until: end + supply.minutes } as const;
    trade.publish(agent, { type: 'amendment', home: agent, amendment });
    return { ...promise, end };
  });
  return { ...book, promises };
}
