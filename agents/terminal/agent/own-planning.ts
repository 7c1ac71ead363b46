import { addTo, plain } from '@parley/protocol';
import type { TerminalPlan } from '../model/index.ts';
import { arrivalOf, type Book, isSame, problemOf, steeringOf, type Vehicle } from './book.ts';
import { withEvent } from './events.ts';
import { exchangeWith } from './neighbours.ts';
import type { Office } from './office.ts';
import { type Attempt, closeRepair, openRepair, optionsFor, touchedBy, withTrial } from './repair.ts';
import type { Change, News } from './state.ts';
import { inboundOf, workFor } from './terminal.ts';

export const withDeal = (book: Book, peer: string, { feed, loan }: Change): Book => ({
  ...book,
  ...(feed && { feeds: { ...book.feeds, [peer]: feed } }),
  ...(loan && { loans: [...book.loans, loan] }),
});

/** After an outage or a restore, a timetable may differ in vehicles that have come already. Those stay as they were. */
function stillToCome(
  { terminal, turn }: Office,
  book: Book,
  peer: string,
  heard: readonly Vehicle[],
): Vehicle[] {
  const link = inboundOf(terminal).find(({ from }) => from === peer);
  const hasCome = ({ time }: Vehicle) => link !== undefined && arrivalOf(book, link, time) < turn.minute;
  return [...(book.feeds[peer] ?? []).filter(hasCome), ...heard.filter((vehicle) => !hasCome(vehicle))];
}

function withNews(office: Office, book: Book, news: News): { book: Book; cause?: string } {
  if ('event' in news) {
    const after = withEvent({ ...office.situation, book }, news.event);
    if (isSame(after.book.late, book.late) && news.event.type === 'delay')
      office.turn.note('delay reported after the arrival; nothing changes');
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
  exchangeWith(office, peer)[bulletin.type === 'tariff' ? 'answered' : 'heard'] = bulletin.revision;
  if (bulletin.type === 'tariff')
    return { book: { ...book, tariffs: { ...book.tariffs, [peer]: bulletin.perPassenger } } };
  const vehicles = stillToCome(office, book, peer, bulletin.vehicles);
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
function startDraft(office: Office, book: Book): void {
  const { terminal, state, situation } = office;
  const isWhole = !state.drafted || Object.keys(book.feeds).length > Object.keys(situation.book.feeds).length;
  const scope = isWhole
    ? undefined
    : { destinations: [...touchedBy(situation, book).keys()], until: terminal.problem.horizon };
  const options = {
    ...steeringOf({ ...situation, book, minute: -1 }),
    seed: office.seed(),
    start: book.plan,
    scope,
    work: workFor(terminal, isWhole ? 'draft' : 'replan'),
  };
  state.draft = book;
  office.start(
    { type: 'draft' },
    { type: 'replan', problem: problemOf(terminal, book), options },
    options.work,
  );
}

function takeInNews(office: Office): void {
  const { state, situation } = office;
  const causes = new Set<string>();
  let { book } = situation;
  for (const news of plain(state.news)) {
    const next = withNews(office, book, news);
    book = next.book;
    if (next.cause) causes.add(next.cause);
  }
  state.news = [];
  if (state.drafted && (causes.size === 0 || touchedBy(situation, book).size === 0)) {
    office.adopt(book);
  } else if (!state.drafted || situation.minute < 0) {
    startDraft(office, book);
  } else {
    state.repairsOpened += 1;
    // New tariffs are no part of the trouble, so the plan from before is priced by them too.
    state.book = { ...situation.book, tariffs: book.tariffs };
    state.repair = openRepair(office.situation, book, [...causes], state.repairsOpened);
  }
}

function continueRepair(office: Office): void {
  const { terminal, state, situation, liaison } = office;
  const repair = plain(state.repair);
  const advice = repair && liaison.adviceOn(repair.trouble);
  if (!repair || !advice) return;
  if (advice.action === 'stop') {
    const { book, record } = closeRepair(situation, repair, advice, plain(state.records.repairs).at(-1));
    addTo(state.records.repairs, record);
    state.repair = null;
    office.adopt(book);
    return;
  }
  const options = optionsFor(situation, repair, advice, office.seed());
  office.start(
    { type: 'trial', attempt: advice },
    { type: 'replan', problem: problemOf(terminal, repair.book), options },
    options.work ?? 0,
  );
}

/** News waits while a price that rests on the present book is binding. */
export function planAlone(office: Office): void {
  const { state, negotiator } = office;
  while (!state.job) {
    if (state.draft) startDraft(office, plain(state.draft));
    else if (state.repair) continueRepair(office);
    const isFree = !state.job && !state.repair && negotiator.holds().every(({ unconfirmed }) => unconfirmed);
    if (!isFree || (state.drafted && state.news.length === 0)) return;
    takeInNews(office);
  }
}

export function takeDraft(office: Office, plan: TerminalPlan): void {
  const { state } = office;
  const book = plain(state.draft);
  if (!book) return;
  Object.assign(state, { draft: null, drafted: true });
  office.adopt({ ...book, plan });
}

export function takeTrial({ state, situation }: Office, attempt: Attempt, plan: TerminalPlan): void {
  if (state.repair) state.repair = withTrial(situation, plain(state.repair), attempt, plan);
}
