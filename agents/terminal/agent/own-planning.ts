import { continueRepair, type RepairMethod } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import type { TerminalPlan } from '../model/index.ts';
import { arrivalOf, type Book, biasOf, isSame, problemOf, type Vehicle } from './book.ts';
import { withEvent } from './events.ts';
import { askForHorizon } from './horizon.ts';
import { exchangeWith, tellNeighbours } from './neighbours.ts';
import { closeRepair, openRepair, optionsFor, type Repair, touchedBy, withTrial } from './repair.ts';
import type { Change, News, TerminalState } from './state.ts';
import { inboundOf, workFor } from './terminal.ts';
import type { TerminalContext, TerminalTypes } from './terminal-context.ts';

export const withDeal = (book: Book, peer: string, { feed, loan }: Change): Book => ({
  ...book,
  ...(feed && { feeds: { ...book.feeds, [peer]: feed } }),
  ...(loan && { loans: [...book.loans, loan] }),
});

/** After an outage or a restore, a timetable may differ in vehicles that have come already. Those stay as they were. */
function stillToCome(
  { terminal, turn }: TerminalContext,
  book: Book,
  peer: string,
  heard: readonly Vehicle[],
): Vehicle[] {
  const link = inboundOf(terminal).find(({ from }) => from === peer);
  const hasCome = ({ time }: Vehicle) => link !== undefined && arrivalOf(book, link, time) < turn.minute;
  return [...(book.feeds[peer] ?? []).filter(hasCome), ...heard.filter((vehicle) => !hasCome(vehicle))];
}

function withNews(context: TerminalContext, book: Book, news: News): { book: Book; cause?: string } {
  if ('event' in news) {
    const after = withEvent({ ...context.view, book }, news.event);
    if (isSame(after.book.late, book.late) && news.event.type === 'delay')
      context.turn.note('delay reported after the arrival; nothing changes');
    return after;
  }
  if ('staleDeal' in news)
    return {
      book: withDeal(book, news.peer, news.staleDeal),
      cause: `a deal with ${news.peer} was confirmed late`,
    };
  if ('loans' in news) {
    const loans = [...book.loans, ...news.loans.made];
    for (const loan of news.loans.undone) {
      const place = loans.findIndex((each) => isSame(each, loan));
      if (place >= 0) loans.splice(place, 1);
    }
    return { book: { ...book, loans }, cause: `loans are reconciled with ${news.peer}` };
  }
  const { peer, bulletin } = news;
  exchangeWith(context, peer)[bulletin.type === 'tariff' ? 'answered' : 'heard'] = bulletin.revision;
  if (bulletin.type === 'tariff')
    return { book: { ...book, tariffs: { ...book.tariffs, [peer]: bulletin.perPassenger } } };
  const vehicles = stillToCome(context, book, peer, bulletin.vehicles);
  if (isSame(book.feeds[peer], vehicles)) return { book };
  return {
    book: { ...book, feeds: { ...book.feeds, [peer]: vehicles } },
    cause: `other vehicles come from ${peer}`,
  };
}

/**
 * A link's first timetable has all lines planned anew. Later ones change only the lines that they feed, and
 * passengers never travel in a circle, so the news dies out.
 */
function startDraft(context: TerminalContext, book: Book): void {
  const { terminal, state, view } = context;
  const isWhole = !state.drafted || Object.keys(book.feeds).length > Object.keys(view.book.feeds).length;
  const scope = isWhole
    ? undefined
    : { destinations: [...touchedBy(view, book).keys()], until: terminal.problem.horizon };
  const options = {
    ...biasOf({ ...view, book, minute: -1 }),
    seed: context.seed(),
    start: book.plan,
    scope,
    work: workFor(terminal, isWhole ? 'draft' : 'replan'),
  };
  state.draft = book;
  context.start({ type: 'draft' }, { type: 'replan', problem: problemOf(terminal, book), options });
}

function takeInNews(context: TerminalContext): void {
  const { state, view } = context;
  const causes = new Set<string>();
  let { book } = view;
  for (const news of detach(state.news)) {
    const next = withNews(context, book, news);
    book = next.book;
    if (next.cause) causes.add(next.cause);
  }
  state.news = [];
  if (state.drafted && (causes.size === 0 || touchedBy(view, book).size === 0)) {
    context.adopt(book);
  } else if (!state.drafted || view.minute < 0) {
    startDraft(context, book);
  } else {
    state.repairsOpened += 1;
    // New tariffs are no part of the trouble, so the plan from before is priced by them too.
    state.book = { ...view.book, tariffs: book.tariffs };
    state.repair = openRepair(context.view, book, [...causes], state.repairsOpened);
  }
}

export const matchUp: RepairMethod<TerminalTypes, TerminalContext, Repair> = {
  troubleOf: (_, { trouble }) => trouble,
  jobFor: (context, repair, attempt) => ({
    type: 'replan',
    problem: problemOf(context.terminal, repair.book),
    options: optionsFor(context.view, repair, attempt, context.seed()),
  }),
  take({ state, view }, plan: TerminalPlan, { attempt }) {
    if (state.repair) state.repair = withTrial(view, detach(state.repair), attempt, plan);
  },
  finish(context, repair, reason) {
    const { state, view } = context;
    const { book, record } = closeRepair(view, repair, reason, detach(state.records.repairs).at(-1));
    addTo(state.records.repairs, record);
    state.repair = null;
    context.adopt(book);
  },
};

/** News waits while a price that rests on the present book is binding. */
function planAlone(context: TerminalContext): void {
  const { state } = context;
  while (!state.job) {
    if (state.draft) startDraft(context, detach(state.draft));
    else if (state.repair) continueRepair(matchUp, context, detach(state.repair));
    const isFree = !state.job && !state.repair && context.isFreeToPlan();
    if (!isFree || (state.drafted && state.news.length === 0)) return;
    takeInNews(context);
  }
}

export const isReplanning = ({ drafted, draft, repair, horizon }: TerminalState): boolean =>
  !drafted || draft !== null || repair !== null || horizon.askingAt !== null;

export function plan(context: TerminalContext): void {
  if (askForHorizon(context)) planAlone(context);
  if (context.hasNewBook && !isReplanning(context.state)) tellNeighbours(context);
  context.hasNewBook = false;
}

export function takeDraft(context: TerminalContext, plan: TerminalPlan): void {
  const { state } = context;
  const book = detach(state.draft);
  if (!book) return;
  Object.assign(state, { draft: null, drafted: true });
  context.adopt({ ...book, plan });
}
