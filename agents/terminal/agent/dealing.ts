import type { Appraising, Bidding, Calling, ConsequenceOf } from '@parley/department';
import { type Appraisal, addTo, type Commitment, detach, type Question, type Quote } from '@parley/protocol';
import { addCheckpoint, bookAtGoal } from './amend/going-back.ts';
import { describeLoan, loansIn } from './loans.ts';
import { exchangeWith } from './neighbours.ts';
import type { Tasks } from './solve-job.ts';
import type { Change, Need, TerminalDomain } from './state.ts';
import { markOf, withDeal } from './take-news.ts';
import type { TerminalContext, TerminalTypes } from './terminal-context.ts';

const NEEDS: readonly Need[] = ['vehicles', 'connections'];

/** Nothing is priced on a plan that awaits its repair. Moves start from one revision of a link's timetable, which both sides must still have. */
function isPointless(context: TerminalContext, { kind, peer, task }: Question<TerminalDomain>): boolean {
  const { terminal, state } = context;
  if (!terminal.peers.includes(peer) || state.upset) return true;
  if (task.purpose !== 'connections') return false;
  if (state.goal) return true;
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
    if (state.goal) state.callsLeft.connections = 0;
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
  if (change.bookVersion !== state.bookVersion || state.upset) {
    state.news.push({ peer, staleDeal: change });
    return;
  }
  const isUnmarked = view.minute >= 0 && !state.goal && state.checkpoints.at(-1)?.minute !== view.minute;
  if (change.loan?.role === 'lender' && isUnmarked) addCheckpoint(context, { mark: markOf(change.loan) });
  context.adopt({ ...withDeal(view.book, peer, change), plan: change.plan });
  // The timetable from before an undone change may have lacked only this vehicle.
  const atGoal = change.loan && bookAtGoal(context);
  if (atGoal) context.adopt(atGoal);
}

export function takeRelease(
  { state }: TerminalContext,
  { commitment }: ConsequenceOf<TerminalTypes, 'released'>,
): void {
  for (const released of loansIn([detach(commitment)])) state.news.push({ released });
}

/** Moved departures need no ledger: each side hears the other's timetable and tariff again. */
export function takeReconciliation(
  context: TerminalContext,
  { peer, added, removed }: ConsequenceOf<TerminalTypes, 'reconciled'>,
): void {
  const [made, undone] = [loansIn(added), loansIn(removed)];
  const exchange = exchangeWith(context, peer);
  exchange.sent.vehicles = null;
  exchange.tariffSent = null;
  context.state.news.push({ peer, loans: { made, undone } });
}

export function describeDeal(commitment: Commitment<TerminalDomain['item']>): string {
  const { peer, role, item } = commitment;
  if (item.type === 'vehicle')
    return loansIn([commitment])
      .map((loan) => `A ${describeLoan(loan)}`)
      .join();
  const times = item.vehicles.map(({ time }) => `minute ${time}`).join(', ');
  const which = role === 'provider' ? `to ${peer}` : `from ${peer}`;
  return times === ''
    ? `For a better connection, no vehicle ${which} leaves at minute ${item.from}`
    : `For a better connection, vehicles ${which} leave at ${times}`;
}
