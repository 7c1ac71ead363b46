import { detach } from '@parley/protocol';
import { madeLegal, withArrivalsRefreshed } from '../made-legal.ts';
import { changesBetween } from '../repair/changes.ts';
import { disrupt } from '../repair/match-up.ts';
import type { SiteContext } from '../site-context.ts';

/** A delay from before the last negotiation is part of its outcome. One from after it waits until that one has ended here. */
export function takeDelays(context: SiteContext): void {
  const { site, state, turn } = context;
  const delays = detach(state.delays);
  if (delays.length === 0) return;
  const ended = Math.max(state.windowsAgreed, state.windowsHeard - 1);
  state.delays = delays.filter(({ negotiation }) => negotiation > ended);
  for (const { negotiation, supply, minute } of delays) {
    if (negotiation < state.windowsAgreed || negotiation > ended) continue;
    const arrivals = context.book.arrivals.map((each) =>
      each.supply === supply ? { supply, minute } : each,
    );
    const { book, remarks } = madeLegal(
      site,
      withArrivalsRefreshed(site, { ...context.book, arrivals }, turn.minute),
      turn.minute,
    );
    for (const text of remarks) context.remark(text);
    const cause = `${site.supplyChain?.supplies[supply]?.from.order} comes at minute ${minute}`;
    const isSooner = context.book.arrivals.some(
      (each) => each.supply === supply && each.minute > Math.max(minute, turn.minute),
    );
    if (isSooner) disrupt(context, book, { cause, isRelief: true, orders: 1 });
    else if (changesBetween(context.book.plan, book.plan).length === 0) context.adopt(book);
    else disrupt(context, book, { cause });
  }
}
