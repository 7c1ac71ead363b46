import { detach } from '@parley/protocol';
import { type HeldOrder, heldIn, type OrderBook, withOrder } from '../order-book.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import type { OrderNews, TermsNews } from './order-news.ts';
import { withTerms } from './terms.ts';
import { withoutChange, withoutFacts } from './undo-facts.ts';
import { withWork } from './work.ts';

type Named = Pick<OrderNews, 'home' | 'order'>;

const requestFor = ({ site, state }: ChangeContext, { home, order }: Named): number =>
  home === site.id
    ? state.requests.findIndex((each) => each.type === 'order' && each.order.id === order)
    : -1;

export const refusalOf = ({ state }: ChangeContext, { home, order }: Named): number =>
  detach(state.records.refusals).findIndex(
    ({ consignment }) => consignment.home === home && consignment.order.id === order,
  );

/** It is held here, waits to be placed, has been refused, or is made by another site. */
export const isOpen = (context: ChangeContext, book: OrderBook, named: Named): boolean =>
  heldIn(book, named.home, named.order) !== undefined ||
  Math.max(requestFor(context, named), refusalOf(context, named)) >= 0 ||
  context.makerOf(named.home, named.order) !== undefined;

/** The id under which a change's facts are kept. Those of two sites' changes must differ. */
export const tagOf = ({ site }: ChangeContext, { change }: OrderNews, reporter: string): string =>
  reporter === site.id ? change : JSON.stringify([reporter, change]);

/** An order that has no place yet. A refused one is tried again on its new terms. */
function withUnplaced(context: ChangeContext, book: OrderBook, news: TermsNews): Verdict | undefined {
  const { site, state, minute } = context;
  const [requested, refused] = [requestFor(context, news), refusalOf(context, news)];
  const [request, refusal] = [detach(state.requests[requested]), detach(state.records.refusals[refused])];
  const order = news.terms ?? request?.order ?? refusal?.consignment.order;
  if (!order || !(request || refusal)) return undefined;
  const consignment = { home: news.home, order };
  if (refusal && (news.closed ? news.closed === 'cancelled' : news.home !== site.id)) {
    state.records.refusals[refused] = { ...refusal, consignment, isCancelled: news.closed !== undefined };
    return { book, did: [] };
  }
  if (refusal) state.records.refusals.splice(refused, 1);
  if (news.closed) {
    if (request) state.requests.splice(requested, 1);
    const withIt = withOrder(site, book, consignment, minute, false);
    return withTerms(context, withIt, withIt.orders.at(-1) as HeldOrder, news);
  }
  if (request) state.requests[requested] = { ...request, order };
  else state.requests.push({ type: 'order', order });
  return { book, did: refusal ? [`${order.id} had been refused, and is tried again`] : [] };
}

/** News of an order that is at this site, if it is anywhere. `reporter` is the site that was told of it. */
export function withNewsHere(
  context: ChangeContext,
  given: OrderBook,
  news: OrderNews,
  reporter: string,
): Verdict {
  const tag = tagOf(context, news, reporter);
  const book = news.type === 'terms' && news.origin === 'undo' ? withoutFacts(given, tag) : given;
  const held = heldIn(book, news.home, news.order);
  const gone = { ignored: `${news.order} is over and in the archive, which no report changes` };
  if (news.type === 'undo') return withoutChange(context, book, tag);
  if (news.type === 'terms')
    return held ? withTerms(context, book, held, news) : (withUnplaced(context, book, news) ?? gone);
  if (held) return withWork(context, book, held, news, tag);
  return refusalOf(context, news) < 0
    ? gone
    : { ignored: `${news.order} was refused, and is not being made` };
}

/** News that this site has been told of. It goes to wherever the order is. */
export function withNews(context: ChangeContext, book: OrderBook, news: OrderNews): Verdict {
  const passed = context.passOn(news);
  if (!passed) return withNewsHere(context, book, news, context.site.id);
  return 'did' in passed ? { book, did: passed.did } : passed;
}
