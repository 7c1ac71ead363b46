import { plain } from '@parley/protocol';
import type { Office } from '../office.ts';
import { changesBetween } from '../repair/changes.ts';
import { disrupt } from '../repair/mending.ts';
import { madeLegal } from '../take-news.ts';

/** A delay from before the last negotiation is part of its outcome. One from after it waits until that one has ended here. */
export function takeDelays(office: Office): void {
  const { site, state, turn } = office;
  const delays = plain(state.delays);
  if (delays.length === 0) return;
  const ended = Math.max(state.windowsAgreed, state.windowsHeard - 1);
  state.delays = delays.filter(({ negotiation }) => negotiation > ended);
  for (const { negotiation, supply, minute } of delays) {
    if (negotiation < state.windowsAgreed || negotiation > ended) continue;
    const arrivals = office.book.arrivals.map((each) => (each.supply === supply ? { supply, minute } : each));
    const { book, remarks } = madeLegal(site, { ...office.book, arrivals }, turn.minute);
    for (const text of remarks) office.remark(text);
    if (changesBetween(office.book.plan, book.plan).length === 0) office.adopt(book);
    else
      disrupt(office, book, `${site.chain?.supplies[supply]?.from.order} comes at minute ${minute}`, false);
  }
}
