import { BEFORE_START, detach } from '@parley/protocol';
import { allowanceOf } from './allowance.ts';
import { withPastCorrected } from './amend/correct-past.ts';
import { addCheckpoint, goneBack } from './amend/going-back.ts';
import { withEvent } from './amend/take-event.ts';
import { type Book, isSame, type Loan } from './book.ts';
import type { Bulletin, Signal } from './deals/contract.ts';
import { disturb } from './disturb.ts';
import type { TerminalEvent } from './events.ts';
import { feedAfter } from './feeds.ts';
import { describeLoan, withoutLoans } from './loans.ts';
import { exchangeWith, passOn } from './neighbours.ts';
import type { Change, LoanNews } from './state.ts';
import { inboundOf } from './terminal.ts';
import type { TerminalContext } from './terminal-context.ts';

const linkFrom = ({ terminal }: TerminalContext, peer: string) =>
  inboundOf(terminal).find(({ from }) => from === peer);

/** A lender that no link joins to the borrower hears of no change, so it goes by the loan. */
export const markOf = (loan: Loan): string => describeLoan(loan);

export const withDeal = (book: Book, peer: string, { feed, loan }: Change): Book => ({
  ...book,
  ...(feed && { feeds: { ...book.feeds, [peer]: feed } }),
  ...(loan && { loans: [...book.loans, loan] }),
});

function takeSignal(context: TerminalContext, signal: Signal): void {
  const { state, terminal, view } = context;
  const { mark, isUndone, via } = signal;
  if (state.checkpoints.some((each) => each.mark === mark) !== isUndone) return;
  passOn(context, { ...signal, via: [...via, terminal.id] });
  const cause = `a change at ${via[0]} is taken back`;
  if (isUndone) disturb(context, view, goneBack(context, view.book, mark), { cause });
  else addCheckpoint(context, { mark });
}

function takeTimetable(
  context: TerminalContext,
  peer: string,
  bulletin: Bulletin & { type: 'timetable' },
): void {
  const { view, state } = context;
  const [exchange, link] = [exchangeWith(context, peer), linkFrom(context, peer)];
  const { revision, corrections = 0, days = [] } = bulletin;
  const correctsPast = corrections > (exchange.corrections ?? 0);
  Object.assign(exchange, { heard: revision, corrections });
  // Even a timetable that changes nothing is answered.
  context.adopt(view.book);
  if (!link) return;
  const { feeds, feedDays } = view.book;
  const vehicles = feedAfter(view, link, { ...bulletin, correctsPast });
  if (isSame([feeds[peer], feedDays[peer] ?? []], [vehicles, days])) return;
  const book = {
    ...view.book,
    feeds: { ...feeds, [peer]: vehicles },
    feedDays: { ...feedDays, [peer]: days },
  };
  const newDay = days.find((start) => start > (feedDays[peer]?.at(-1) ?? 0));
  if (newDay !== undefined) state.callsLeft = allowanceOf(view.terminal, BEFORE_START);
  // A link's first timetable has all lines planned anew. Later ones change only the lines that they feed.
  const freshFrom = !feeds[peer] && view.minute < 0 ? 0 : newDay;
  const cause = `other vehicles come from ${peer}`;
  disturb(context, view, correctsPast ? withPastCorrected(view, book) : book, { cause, freshFrom });
}

function takeTariff(context: TerminalContext, peer: string, bulletin: Bulletin & { type: 'tariff' }): void {
  const { revision, since, perPassenger: values } = bulletin;
  const { book } = context.view;
  exchangeWith(context, peer).answered = revision;
  context.adopt({ ...book, tariffs: { ...book.tariffs, [peer]: since ? { since, values } : values } });
}

function takeRelease(context: TerminalContext, loan: Loan): void {
  const { state, view } = context;
  const book = withoutLoans(view, [loan]);
  state.callsLeft.vehicles = Math.max(
    state.callsLeft.vehicles,
    allowanceOf(view.terminal, view.minute).vehicles,
  );
  disturb(context, view, goneBack(context, book, markOf(loan)), {
    cause: `the ${describeLoan(loan)} is given up`,
  });
}

function takeBulletin(context: TerminalContext, peer: string, bulletin: Bulletin): void {
  for (const signal of bulletin.signals ?? []) takeSignal(context, signal);
  if (bulletin.type === 'timetable') takeTimetable(context, peer, bulletin);
  else takeTariff(context, peer, bulletin);
}

function takeUnloggedEvent(context: TerminalContext, event: TerminalEvent): void {
  const { view } = context;
  const outcome = withEvent(view, { id: '', event, minute: view.minute });
  if ('book' in outcome) disturb(context, view, outcome.book, { cause: outcome.cause });
}

function takeReconciledLoans(context: TerminalContext, peer: string, { made, undone }: LoanNews): void {
  const { view } = context;
  const book = withoutLoans(
    { ...view, book: { ...view.book, loans: [...view.book.loans, ...made] } },
    undone,
  );
  disturb(context, view, book, { cause: `loans are reconciled with ${peer}` });
}

function takeStaleDeal(context: TerminalContext, peer: string, deal: Change): void {
  const [{ view }, link] = [context, linkFrom(context, peer)];
  const feed = deal.feed && link && feedAfter(view, link, { vehicles: deal.feed });
  const cause = `a deal with ${peer} was confirmed late`;
  disturb(context, view, withDeal(view.book, peer, { ...deal, feed }), { cause });
}

/** Passengers never travel in a circle, so news that leads to other news dies out. */
export function takeInNews(context: TerminalContext): void {
  const waiting = detach(context.state.news);
  context.state.news = [];
  for (const news of waiting) {
    if ('bulletin' in news) takeBulletin(context, news.peer, news.bulletin);
    else if ('released' in news) takeRelease(context, news.released);
    else if ('loans' in news) takeReconciledLoans(context, news.peer, news.loans);
    else if ('staleDeal' in news) takeStaleDeal(context, news.peer, news.staleDeal);
    else takeUnloggedEvent(context, news.event);
  }
}
