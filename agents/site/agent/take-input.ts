import { archiveFinished } from './archive-finished.ts';
import { isReport, isRequest, type SiteEvent } from './events.ts';
import { wakeHorizon } from './horizon.ts';
import type { SiteContext } from './site-context.ts';
import { reopenWindows, takeRoundMessage } from './supply/negotiating.ts';
import type { TradeBulletin } from './trade/trade-contract.ts';

export function takeBulletin(context: SiteContext, content: TradeBulletin, peer: string): void {
  const { site, state } = context;
  if (content.type === 'amendment') {
    state.amendments.push({ home: content.home, amendment: content.amendment, from: peer });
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
  // An order changes hands when its deal is confirmed, and is never handed back by release.
  context.negotiator.forget(() => true);
  wakeHorizon(context, false);
  if (state.drafted && !state.round && !state.disruption && !context.negotiator.isReconciling())
    archiveFinished(context);
}

export function takeEvent({ site, state }: SiteContext, event: SiteEvent): void {
  if (isRequest(event)) state.requests.push(event);
  else if (isReport(event)) state.reports.push(event);
  else state.amendments.push({ home: site.id, amendment: event });
}
