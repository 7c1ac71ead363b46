import { archiveFinished } from './archive-finished.ts';
import { archiveRecords } from './archive-records.ts';
import { wakeHorizon } from './horizon.ts';
import { takeAnswer } from './pass-news.ts';
import type { SiteContext } from './site-context.ts';
import { reopenWindows, takeRoundMessage } from './supply/negotiating.ts';
import type { TradeBulletin } from './trade/trade-contract.ts';

export function takeBulletin(context: SiteContext, content: TradeBulletin, peer: string): void {
  const { site, state } = context;
  if (content.type === 'amendment') {
    const { type: _, ...queued } = content;
    if ((queued.news?.home ?? queued.home) === queued.home) state.amendments.push({ ...queued, from: peer });
  } else if (content.type === 'answer') {
    takeAnswer(context, content.answer, peer);
  } else if (content.type === 'recall') {
    const { home, order, isFirm } = content;
    const isTheirs = context.negotiator.mayHaveDealt(
      peer,
      (each) => each.home === home && each.order.id === order,
    );
    if (isTheirs) state.returns.push({ home, order, peer, isFirm });
  } else if (content.type === 'delay') {
    if (site.supplyChain?.supplies[content.delay.supply]?.from.agent === peer)
      state.delays.push(content.delay);
  } else if (site.supplyChain?.sites.includes(peer)) {
    if (content.type === 'reopen') reopenWindows(context);
    else takeRoundMessage(context, content.baton);
  }
}

export function takeClock(context: SiteContext): void {
  const { state, turn } = context;
  state.minute = turn.minute;
  Object.assign(state.relays, { offers: [], routes: [], proposed: null });
  Object.assign(state, { returns: [], wished: null });
  // An order changes hands when its deal is confirmed, and is never handed back by release.
  context.negotiator.forget(() => true);
  wakeHorizon(context, false);
  if (!state.drafted || state.round || state.disruption || context.negotiator.isReconciling()) return;
  archiveFinished(context);
  archiveRecords(context);
}
