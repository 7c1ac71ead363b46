import { detach } from '@parley/protocol';
import { begunOf, type HeldOrder, heldIn, type OrderBook, withOrder, withoutHeld } from '../order-book.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import { isHopeless } from './deadlines.ts';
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

/** An undo takes back what had rescued the order. Undefined if it does not, or if the order has begun. */
function withRefusalBack(
  { state, minute }: ChangeContext,
  book: OrderBook,
  held: HeldOrder,
  news: TermsNews,
): Verdict | undefined {
  const { refusal, terms: order, home, closed, atMs } = news;
  if (!refusal || !order || atMs < (held.termsAtMs ?? -Infinity) || begunOf(book, held, minute).length > 0)
    return undefined;
  state.records.refusals.push({
    consignment: { home, order },
    ...refusal,
    isCancelled: closed !== undefined,
  });
  return {
    book: withoutHeld(book, [held]),
    did: [`${order.id} is refused again: ${refusal.cause}`],
    need: { cause: `${order.id} is refused again`, isRelief: true, orders: 1 },
  };
}

/** An order that was accepted stays so, whatever becomes of its deadline. */
function withAccepted(context: ChangeContext, book: OrderBook, held: HeldOrder, news: TermsNews): Verdict {
  const verdict = withTerms(context, book, held, news);
  if (!('book' in verdict)) return verdict;
  const amended = heldIn(verdict.book, news.home, news.order) as HeldOrder;
  if (!isHopeless(context, verdict.book, amended)) return verdict;
  const warning = `${news.order} cannot meet its deadline at ${context.site.id}, even if it goes first`;
  return { ...verdict, did: [...verdict.did, warning] };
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
  if (news.type === 'terms' && held)
    return withRefusalBack(context, book, held, news) ?? withAccepted(context, book, held, news);
  if (news.type === 'terms') return withUnplaced(context, book, news) ?? gone;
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
