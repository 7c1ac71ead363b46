import { movesBetween } from '@parley/department';
import { detach } from '@parley/protocol';
import { keyOf } from '../model/index.ts';
import type { ChangeContext } from './changes/change-context.ts';
import { conclude } from './changes/commit.ts';
import type { OrderNews } from './changes/order-news.ts';
import { presentTerms } from './changes/own-orders.ts';
import { entryOf, withEntry, withMaterial } from './changes/register.ts';
import { describeIdleRow, REVISION, type Receipt } from './changes/revise.ts';
import { siteChanges } from './changes/site-changes.ts';
import { tagOf, withNewsHere } from './changes/take-news.ts';
import { heldIn } from './order-book.ts';
import { keptUntil, makerIn } from './records.ts';
import { adoptChange } from './repair/match-up.ts';
import type { SiteContext } from './site-context.ts';
import type { QueuedNews } from './state.ts';
import type { Answer, FirstAmendment } from './trade/trade-contract.ts';
import { unwind } from './trade/unwind.ts';

/** A deal that hands the order over is under way, so it is not known yet who will make it. */
function isLeaving({ state, negotiator }: SiteContext, { home, order }: OrderNews): boolean {
  negotiator.withdrawDefinitiveBids();
  const changes = [
    ...state.trade.calls.flatMap(({ award }) => award?.change ?? []),
    ...state.trade.pledges.flatMap((each) => each.changes),
  ];
  return changes.some(({ loses }) => loses.some((each) => each.home === home && each.order.id === order));
}

/** News of work needs a place in the plan, and no news may alter an order while machines bid for it. */
function awaitsPlace({ site, state }: SiteContext, { type, home, order }: OrderNews): boolean {
  if (home !== site.id) return false;
  if (state.round?.request?.order.id === order) return true;
  return (
    type !== 'terms' &&
    (!state.drafted || state.requests.some((each) => each.type === 'order' && each.order.id === order))
  );
}

function passOn(context: SiteContext, news: OrderNews): { did: string[] } | undefined {
  const { site, state, book } = context;
  const { home, order } = news;
  const maker = heldIn(book, home, order) ? undefined : makerIn(state.records, home, order);
  const isBehindOthers = state.amendments.some(
    (each) => each.news?.home === home && each.news.order === order,
  );
  if (maker === undefined && !isBehindOthers && !awaitsPlace(context, news) && !isLeaving(context, news))
    return undefined;
  state.amendments.push({ home, news, reporter: site.id });
  return {
    did: [
      maker === undefined
        ? `${order} is just being placed, and this follows it there`
        : `This is passed on to ${maker}, which makes ${order}`,
    ],
  };
}

const changeContextOf = (context: SiteContext): ChangeContext => ({
  site: context.site,
  minute: Math.max(0, context.turn.minute),
  nowMs: context.turn.nowMs,
  state: context.state,
  hasPlan: context.state.drafted,
  makerOf: (home, order) => makerIn(context.state.records, home, order),
  passOn: (news) => passOn(context, news),
  adopt: (book, need) => adoptChange(context, book, need),
  unwind: (sequel, wished) => unwind(context, sequel, wished),
  remark: (text) => context.remark(text),
});

export const schedulerChanges = siteChanges(changeContextOf);

/** All that a site of the first release can read of the news. */
function firstFormOf(news: OrderNews): FirstAmendment | undefined {
  const { order } = news;
  if (news.type === 'terms') return news.closed ? { type: 'cancel', order } : news.material;
  return news.type === 'work' && news.event.type === 'pin'
    ? { type: 'pin', order, operation: news.event.operation }
    : undefined;
}

/** What a site of the first release means by its amendment. */
function newsIn({ book, turn }: SiteContext, home: string, amendment: FirstAmendment): OrderNews {
  const head = { home, order: amendment.order, change: '' };
  if (amendment.type === 'pin') return { type: 'work', ...head, event: amendment, minute: turn.minute };
  const known = heldIn(book, home, amendment.order)?.consignment.order;
  const terms = { type: 'terms', ...head, atMs: turn.nowMs, origin: 'event' } as const;
  if (amendment.type === 'cancel') return { ...terms, closed: 'cancelled' };
  return {
    ...terms,
    material: amendment,
    terms: known && withMaterial(known, known, amendment.until, amendment.operation),
  };
}

/** Puts the maker's word in place of what the last revision's receipt said of the order. False if that said nothing. */
function retellRow({ state, turn }: SiteContext, order: string, why: string): boolean {
  const revision = state.changes.findLast((each) => 'differences' in each);
  const receipt = detach(revision?.memo) as Receipt | undefined;
  const row = receipt?.passed.find((each) => each.order === order);
  if (!revision || !receipt || !row || row.end > receipt.did.length) return false;
  // Blanks keep the other rows' sentences in their places.
  const did = [...receipt.did].fill('', row.first, row.end).with(row.first, describeIdleRow(order, why));
  revision.memo = { ...receipt, did };
  turn.log({ number: revision.number, effect: did.filter((text) => text !== '') });
  return true;
}

/** What became of news that was passed on goes into the record of its change. */
export function takeAnswer(
  context: SiteContext,
  { change, order, isUndo, did, ignored }: Answer,
  maker: string,
): void {
  const { site, state, turn } = context;
  const at = (text: string) => (maker === site.id ? text : `At ${maker}: ${text}`);
  const taken = state.changes.findLast(({ id }) => id === change);
  const undoing = state.changes.findLast((each) => 'undid' in each && each.undid === taken?.number);
  if (change === REVISION && ignored !== undefined && !isUndo && retellRow(context, order, ignored)) return;
  if (ignored === undefined) {
    if (!isUndo) context.tell(change, did.map(at));
  } else if (taken && !isUndo) {
    const entry = entryOf(detach(state.register), order);
    const amendments = entry.amendments.filter((each) => each.change !== change);
    state.register = withEntry(detach(state.register), { ...entry, amendments });
    turn.log({ number: taken.number, effect: [], ignored: at(ignored) });
  } else if (taken && undoing) {
    taken.isUndone = false;
    turn.log({ number: taken.number, undone: false });
    turn.log({ number: undoing.number, effect: [], ignored: at(ignored) });
  } else context.remark(at(`news of ${order} changes nothing: ${ignored}`));
}

function takeHere(context: SiteContext, news: OrderNews, reporter: string): void {
  const { site, state, book, negotiator } = context;
  const own = changeContextOf(context);
  const isUndo = news.type === 'undo' || (news.type === 'terms' && news.origin === 'undo');
  const change = tagOf(own, news, reporter);
  const earlier = detach(state.beforeNews);
  const moves =
    earlier?.change === change ? movesBetween(earlier.operations, book.plan.operations, keyOf) : [];
  const occasion = { change, ...(isUndo && { sequel: { moves, deals: [] } }) };
  state.beforeNews = isUndo ? null : { change, operations: book.plan.operations };
  const effect = conclude(own, withNewsHere(own, book, news, reporter), occasion);
  if ('did' in effect && (news.type !== 'work' || news.change === '')) return;
  const outcome =
    'did' in effect
      ? { did: [...effect.did] }
      : { did: [], ignored: 'ignored' in effect ? effect.ignored : effect.refused };
  const answer = { change: news.change, order: news.order, isUndo, ...outcome };
  if (reporter === site.id || news.change === '') takeAnswer(context, answer, site.id);
  else if (Object.hasOwn(state.trade.peers, reporter))
    negotiator.publish(reporter, { type: 'answer', answer });
}

function take(
  context: SiteContext,
  news: OrderNews,
  { from = news.home, reporter = news.home }: QueuedNews,
): void {
  const { site, state, turn, book, negotiator } = context;
  const { home, order } = news;
  const sent = heldIn(book, home, order)
    ? undefined
    : state.records.sent.findLast((each) => each.home === home && each.order === order);
  if (
    from !== home &&
    !negotiator.mayHaveDealt(from, (each) => each.home === home && each.order.id === order)
  ) {
    turn.note('amendment ignored: the peer has never had that order', { peer: from, order });
  } else if (sent) {
    if (news.type === 'terms')
      state.records.sent[state.records.sent.indexOf(sent)] = {
        ...sent,
        until: keptUntil(turn.minute, news.terms),
      };
    const amendment = firstFormOf(news);
    negotiator.publish(sent.peer, {
      type: 'amendment',
      home,
      amendment,
      ...(news.change !== '' && { news, reporter }),
    });
  } else if (home === site.id && from !== home && news.type === 'terms') {
    // The order has come home, and so has news that followed it. What the site says now is what counts.
    takeHere(context, presentTerms(changeContextOf(context), news), reporter);
  } else takeHere(context, news, reporter);
}

/** An order that is being placed or traded gets its news afterwards, wherever it then is. */
export function takeQueuedNews(context: SiteContext): void {
  const { state, turn, negotiator } = context;
  if (state.amendments.length === 0) return;
  negotiator.withdrawDefinitiveBids();
  if (negotiator.holds().length > 0) return;
  const isPlaced = ({ news }: QueuedNews) => state.requests.every(({ order }) => order.id !== news?.order);
  const all = detach(state.amendments);
  state.amendments = all.filter((each) => !isPlaced(each));
  for (const each of all.filter(isPlaced)) {
    const { home, amendment, event, news = amendment && newsIn(context, home, amendment) } = each;
    if (event) schedulerChanges.take(context, { id: '', event, minute: turn.minute });
    else if (news) take(context, news, each);
  }
}
