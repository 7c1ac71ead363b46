import {
  type Appraisal,
  addTo,
  type Consequence,
  isSameQuestion,
  plain,
  type Question,
  type QuestionKey,
  type Quote,
} from '@parley/protocol';
import type { Loan } from './book.ts';
import { exchangeWith } from './neighbours.ts';
import type { Office } from './office.ts';
import { withDeal } from './own-planning.ts';
import type { Tasks } from './solve-job.ts';
import type { Change, Need, TerminalDomain } from './state.ts';
import { outboundOf, type Terminal, workFor } from './terminal.ts';

export const NEEDS: readonly Need[] = ['vehicles', 'connections'];

const CALLS_FOR_FIRST_PLANS = 24;
const CALLS_LATER = 4;
const RETRIES = 4;

/** Each call draws other moves, so one that is turned down is worth repeating while the first plans are made. */
export const retriesOf = (terminal: Terminal): number =>
  allowanceOf(terminal, -1).connections > 0 ? Math.ceil(RETRIES * (terminal.settings.effort ?? 1)) : 0;

export function allowanceOf(terminal: Terminal, minute: number): Record<Need, number> {
  const calls = minute < 0 ? CALLS_FOR_FIRST_PLANS : CALLS_LATER;
  const links = outboundOf(terminal).filter(({ to }) => terminal.peers.includes(to));
  return {
    connections: calls * links.length,
    vehicles: terminal.problem.fleet === undefined || terminal.peers.length === 0 ? 0 : calls / 2,
  };
}

/** Moves start from one revision of a link's timetable, which both sides must still have. */
function isOutdated(office: Office, { kind, peer, task }: Question<TerminalDomain>): boolean {
  if (task.purpose !== 'connections') return false;
  return (
    task.revision !==
    (kind === 'appraisal' ? exchangeWith(office, peer).sent.revision : exchangeWith(office, peer).heard)
  );
}

function reply({ negotiator }: Office, question: Question<TerminalDomain>, outcome: unknown): void {
  if (question.kind === 'appraisal')
    negotiator.appraise(question, outcome as Appraisal<TerminalDomain> | null);
  else negotiator.bid(question, outcome as Quote<TerminalDomain> | null);
}

export function answerQuestions(office: Office): void {
  const { terminal, state, negotiator, situation } = office;
  for (let [question] = negotiator.questions(); question && !state.job; [question] = negotiator.questions()) {
    const { negotiation, peer, turn } = question;
    const { bookVersion } = state;
    const task = plain(question.task);
    const start = (job: Parameters<Office['start']>[1]) =>
      office.start(
        { type: 'answer', question: { negotiation, peer, turn } },
        job,
        5 * workFor(terminal, 'price'),
      );
    const earlier = question.kind === 'appraisal' ? undefined : plain(state.quotes[peer]);
    if (!terminal.peers.includes(peer) || isOutdated(office, question)) reply(office, question, null);
    else if (question.kind === 'appraisal')
      start({
        type: 'appraisal',
        situation,
        bookVersion,
        question: { ...question, task, bid: plain(question.bid) },
      });
    // The search is exact for one book, so a second one would find the same.
    else if (earlier?.negotiation === negotiation && earlier.quote.change.bookVersion === bookVersion)
      reply(office, question, earlier.quote);
    else start({ type: 'bid', situation, bookVersion, question: { ...question, task, earlier: null } });
  }
}

export function takeAnswer(office: Office, key: QuestionKey, outcome: unknown): void {
  const question = office.negotiator.questions().find((each) => isSameQuestion(each, key));
  if (!question) return;
  if (question.kind !== 'appraisal' && outcome)
    office.state.quotes[key.peer] = { negotiation: key.negotiation, quote: outcome as Quote<TerminalDomain> };
  reply(office, question, outcome);
}

export function raiseCalls(office: Office): void {
  const { terminal, state, negotiator, situation } = office;
  if (
    state.retriesLeft > 0 &&
    !state.job &&
    !negotiator.isEngaged() &&
    negotiator.isExhausted('connections')
  ) {
    state.retriesLeft -= 1;
    negotiator.renew('connections');
  }
  for (const need of NEEDS) if (state.callsLeft[need] === 0) negotiator.dismiss(need);
  const need = NEEDS.find((each) => !negotiator.isExhausted(each));
  if (need === undefined || state.job || !negotiator.mayCall(need) || !negotiator.isOurTurn()) return;
  const refusers = negotiator.refusersOf(need);
  const revisions = Object.fromEntries(
    terminal.peers
      .filter((peer) => !refusers.includes(peer))
      .map((peer) => [peer, exchangeWith(office, peer).sent.revision]),
  );
  const until = Math.min(
    terminal.problem.horizon,
    Math.max(0, situation.minute) + (state.horizon.rolling?.lookahead ?? Infinity),
  );
  office.start(
    { type: 'call', need },
    { type: 'call', need, situation, bookVersion: state.bookVersion, revisions, until, seed: office.seed() },
    2 * workFor(terminal, 'price'),
  );
}

export function takeTasks({ state, negotiator }: Office, need: Need, tasks: Tasks): void {
  if (!negotiator.mayCall(need)) return;
  if (negotiator.callEach(need, (peer) => tasks[peer])) state.callsLeft[need] -= 1;
}

/** A deal that was left unconfirmed may find that the book has moved on. It stands, and the plan is repaired for it. */
export function takeDeal(office: Office, peer: string, change: Change): void {
  const { state, situation } = office;
  if (change.summary) addTo(state.records.deals, change.summary);
  // Whatever comes of it, the peer hears what will really leave.
  if (change.summary?.purpose === 'connections') exchangeWith(office, peer).sent.vehicles = null;
  const isCurrent = change.bookVersion === state.bookVersion && !state.repair && !state.draft;
  if (isCurrent) office.adopt({ ...withDeal(situation.book, peer, change), plan: change.plan });
  else state.news.push({ peer, staleDeal: change });
}

/** Moved departures need no ledger: each side hears the other's timetable and tariff again. */
export function takeReconciliation(
  office: Office,
  { peer, added, removed }: Extract<Consequence<TerminalDomain>, { type: 'reconciled' }>,
): void {
  const [made = [], undone = []] = [added, removed].map((commitments) =>
    commitments.flatMap(({ item, role }): Loan[] =>
      item.type === 'vehicle'
        ? [{ peer, role: role === 'provider' ? 'lender' : 'borrower', start: item.start, end: item.end }]
        : [],
    ),
  );
  const exchange = exchangeWith(office, peer);
  exchange.sent.vehicles = null;
  exchange.tariffSent = null;
  office.state.news.push({ peer, loans: { made, undone } });
}
