import type { Appraising, Bidding, Calling, ConsequenceOf } from '@parley/department';
import { type Appraisal, addTo, detach, type Question, type Quote } from '@parley/protocol';
import type { Loan } from './book.ts';
import { exchangeWith } from './neighbours.ts';
import { withDeal } from './own-planning.ts';
import type { Tasks } from './solve-job.ts';
import type { Change, Need, TerminalDomain } from './state.ts';
import { outboundOf, type Terminal } from './terminal.ts';
import type { TerminalContext, TerminalTypes } from './terminal-context.ts';

const NEEDS: readonly Need[] = ['vehicles', 'connections'];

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
function isPointless(context: TerminalContext, { kind, peer, task }: Question<TerminalDomain>): boolean {
  if (!context.terminal.peers.includes(peer)) return true;
  if (task.purpose !== 'connections') return false;
  const { sent, heard } = exchangeWith(context, peer);
  return task.revision !== (kind === 'appraisal' ? sent.revision : heard);
}

export const bid: Bidding<TerminalTypes, TerminalContext> = {
  start(context, question) {
    if (isPointless(context, question)) return null;
    const { view, revision: bookVersion } = context;
    const earlier = detach(context.state.quotes[question.peer]);
    // The search is exact for one book, so a second one would find the same.
    return earlier?.negotiation === question.negotiation && earlier.quote.change.bookVersion === bookVersion
      ? earlier.quote
      : { solve: { type: 'bid', view, bookVersion, question: { ...question, earlier: null } } };
  },
  finish({ state }, { negotiation, peer }, quote: Quote<TerminalDomain> | null) {
    if (quote) state.quotes[peer] = { negotiation, quote };
    return quote;
  },
};

export const appraise: Appraising<TerminalTypes, TerminalContext> = {
  start: (context, question) =>
    isPointless(context, question)
      ? null
      : {
          solve: { type: 'appraisal', view: context.view, bookVersion: context.revision, question },
        },
  finish: (_context, _question, appraisal: Appraisal<TerminalDomain> | null) => appraisal,
};

export const calling: Calling<TerminalTypes, TerminalContext> = {
  needs: () => NEEDS,
  prepare({ state, negotiator }) {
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
    return true;
  },
  call(context, need: Need) {
    const { terminal, state, negotiator, view } = context;
    const refusers = negotiator.refusersOf(need);
    const revisions = Object.fromEntries(
      terminal.peers
        .filter((peer) => !refusers.includes(peer))
        .map((peer) => [peer, exchangeWith(context, peer).sent.revision]),
    );
    const until = Math.min(
      terminal.problem.horizon,
      Math.max(0, view.minute) + (state.horizon.rolling?.lookahead ?? Infinity),
    );
    context.start(
      { type: 'call', need },
      { type: 'call', need, view, revisions, until, seed: context.seed() },
    );
  },
  hasCallsLeft: ({ retriesLeft }) => retriesLeft > 0,
};

export function takeTasks(
  { state, negotiator }: TerminalContext,
  tasks: Tasks,
  { need }: { need: Need },
): void {
  if (negotiator.mayCall(need) && negotiator.callEach(need, (peer) => tasks[peer]))
    state.callsLeft[need] -= 1;
}

/** A deal that was left unconfirmed may find that the book has moved on. It stands, and the plan is repaired for it. */
export function takeDeal(context: TerminalContext, change: Change, peer: string): void {
  const { state, view } = context;
  if (change.summary) addTo(state.records.deals, change.summary);
  // Whatever comes of it, the peer hears what will really leave.
  if (change.summary?.purpose === 'connections') exchangeWith(context, peer).sent.vehicles = null;
  const isCurrent = change.bookVersion === state.bookVersion && !state.repair && !state.draft;
  if (isCurrent) context.adopt({ ...withDeal(view.book, peer, change), plan: change.plan });
  else state.news.push({ peer, staleDeal: change });
}

/** Moved departures need no ledger: each side hears the other's timetable and tariff again. */
export function takeReconciliation(
  context: TerminalContext,
  { peer, added, removed }: ConsequenceOf<TerminalTypes, 'reconciled'>,
): void {
  const [made = [], undone = []] = [added, removed].map((commitments) =>
    commitments.flatMap(({ item, role }): Loan[] =>
      item.type === 'vehicle'
        ? [{ peer, role: role === 'provider' ? 'lender' : 'borrower', start: item.start, end: item.end }]
        : [],
    ),
  );
  const exchange = exchangeWith(context, peer);
  exchange.sent.vehicles = null;
  exchange.tariffSent = null;
  context.state.news.push({ peer, loans: { made, undone } });
}
