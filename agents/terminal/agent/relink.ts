import { detach } from '@parley/protocol';
import { sum } from 'd3-array';
import type { Link } from '../model/index.ts';
import { type Book, isSame, type View } from './book.ts';
import { disturb } from './disturb.ts';
import { arrivalsFrom } from './feeds.ts';
import type { TerminalContext } from './terminal-context.ts';

/** Vehicles that have left the other terminal still come, as if their passengers had been reported here. */
function withoutLink(view: View, link: Link): Book {
  const { book, minute } = view;
  const vehicles = book.feeds[link.from] ?? [];
  const left = vehicles.filter(({ time }) => time < minute);
  const come = arrivalsFrom(view, link, left).map((each) => ({
    ...each,
    type: 'surge' as const,
    id: '',
    minute,
  }));
  const fed = (book.archived.fed[link.from] ?? 0) + sum(left, ({ passengers }) => passengers);
  return {
    ...book,
    facts: [...book.facts, ...come],
    feeds: { ...book.feeds, [link.from]: vehicles.slice(left.length) },
    archived: { ...book.archived, fed: { ...book.archived.fed, [link.from]: fed } },
  };
}

/** A link comes and goes with the terminal at its other end. */
export function followLinks(context: TerminalContext): void {
  const { state, terminal } = context;
  const links = detach(state.links);
  if (isSame(links, terminal.links)) return;
  const before = { ...context.view, terminal: { ...terminal, links } };
  const lost = links.filter(
    ({ from, to }) => to === terminal.id && !terminal.links.some((each) => each.from === from),
  );
  state.links = [...terminal.links];
  const book = lost.reduce((each, link) => withoutLink({ ...before, book: each }, link), before.book);
  disturb(context, before, book, { cause: 'a linked terminal has joined or left' });
}
