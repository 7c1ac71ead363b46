import { continueRepair, type RepairMethod } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import type { TerminalPlan } from '../model/index.ts';
import { bookAtGoal } from './amend/going-back.ts';
import type { Book } from './book.ts';
import { disturb } from './disturb.ts';
import { askForHorizon } from './horizon.ts';
import { describeLoan, endLoans, missedLoan, spareLoans } from './loans.ts';
import { tellNeighbours } from './neighbours.ts';
import { biasOf, draftOf, problemOf } from './problem-of.ts';
import { followLinks } from './relink.ts';
import { closeRepair, openRepair, optionsFor, type Repair, withTrial } from './repair.ts';
import type { TerminalState } from './state.ts';
import { takeInNews } from './take-news.ts';
import { workFor } from './terminal.ts';
import type { TerminalContext, TerminalTypes } from './terminal-context.ts';
import { baselineOf, type Upset } from './upset.ts';

/** Plans with no regard for the present timetable: before it is in use, or for days that it does not reach. */
function startDraft(context: TerminalContext, upset: Upset | null): void {
  const { terminal, state, view } = context;
  const problem = problemOf(terminal, view.book);
  const from = state.drafted && upset ? upset.freshFrom : 0;
  const isFirst = !state.drafted || view.minute < 0;
  const touched = from === null ? upset?.touched.map(([id]) => id) : undefined;
  const destinations = touched ?? problem.destinations.map(({ id }) => id);
  const options = {
    ...biasOf({ ...view, minute: -1 }),
    ...(!isFirst && { fromMinute: view.minute }),
    seed: context.seed(),
    start: view.book.plan,
    scope: isFirst && !touched ? undefined : { destinations, from: from ?? 0, until: problem.horizon },
    work: workFor(terminal, view.book.archived.until, touched ? 'replan' : 'draft'),
  };
  context.start({ type: 'draft' }, { type: 'replan', problem, options });
}

/** Ends the upset. Loans that the new plan has no use for, or cannot keep, are released. */
function settleOn(context: TerminalContext, planned: Book): void {
  const { state } = context;
  const mayRecall = state.upset?.mayRecall;
  Object.assign(state, { upset: null, repair: null, drafted: true });
  const spare = context.turn.minute < 0 ? [] : spareLoans({ ...context.view, book: planned });
  const { frozen } = planned;
  context.adopt({ ...endLoans(context, planned, spare, 'it is no longer needed'), frozen });
  const { view } = context;
  const missed = mayRecall ? missedLoan(view) : undefined;
  const book = missed && endLoans(context, view.book, [missed], 'the lender cannot do without it');
  if (missed && book && book !== view.book)
    disturb(context, view, book, { cause: `the ${describeLoan(missed)} is called back`, mayRecall });
}

export const matchUp: RepairMethod<TerminalTypes, TerminalContext, Repair> = {
  troubleOf: (_, { trouble }) => trouble,
  jobFor: (context, repair, attempt) => ({
    type: 'replan',
    problem: problemOf(context.terminal, context.view.book),
    options: optionsFor(context.view, repair, attempt, context.seed()),
  }),
  take({ state, view }, plan: TerminalPlan, { attempt }) {
    if (state.repair) state.repair = withTrial(view, detach(state.repair), attempt, plan);
  },
  finish(context, repair, reason) {
    const { state, view } = context;
    const upset = detach(state.upset) as Upset;
    const { plan, record } = closeRepair(view, upset, repair, reason, detach(state.records.repairs).at(-1));
    addTo(state.records.repairs, record);
    settleOn(context, { ...view.book, plan });
  },
};

function seeToUpset(context: TerminalContext, upset: Upset): void {
  const { state, view } = context;
  const atGoal = bookAtGoal(context);
  if (atGoal) {
    // The calls that were left when the change came would only lead away again.
    state.callsLeft = { connections: 0, vehicles: 0 };
    settleOn(context, atGoal);
  } else if (upset.freshFrom === null && upset.touched.length === 0) {
    settleOn(context, { ...view.book, plan: draftOf(view).plan() });
  } else if (upset.freshFrom !== null || view.minute < 0) {
    startDraft(context, upset);
  } else {
    state.repairsOpened += 1;
    state.repair = openRepair(view, upset, state.repairsOpened);
  }
}

/** News and repairs wait while a price that rests on the present book is binding. */
function planAlone(context: TerminalContext): void {
  const { state } = context;
  while (!state.job) {
    if (state.repair) continueRepair(matchUp, context, detach(state.repair));
    if (state.job || state.repair || !context.isFreeToPlan()) return;
    if (state.news.length > 0) takeInNews(context);
    if (!state.drafted) startDraft(context, null);
    else if (state.upset) seeToUpset(context, detach(state.upset));
    else return;
  }
}

export const isReplanning = ({ drafted, job, repair, horizon }: TerminalState): boolean =>
  !drafted || job?.purpose.type === 'draft' || repair !== null || horizon.askingAt !== null;

export function plan(context: TerminalContext): void {
  const { state } = context;
  followLinks(context);
  if (askForHorizon(context)) planAlone(context);
  if (!state.isUntold || state.upset || isReplanning(state)) return;
  state.isUntold = false;
  tellNeighbours(context);
}

export function takeDraft(context: TerminalContext, plan: TerminalPlan): void {
  const { state, view } = context;
  const [upset, book] = [detach(state.upset), { ...view.book, plan }];
  if (upset && state.drafted && view.minute >= 0) {
    // The days that had a timetable may still need their repair.
    state.upset = { ...upset, freshFrom: null, baseline: baselineOf({ ...view, book }) };
    context.adopt(book);
  } else settleOn(context, book);
}
