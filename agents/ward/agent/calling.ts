import type { Calling } from '@parley/department';
import { detach } from '@parley/protocol';
import { NEW_COVER } from './horizon.ts';
import type { Task } from './loan-contract.ts';
import { hasMarkets } from './market/wishes.ts';
import { bestRelief, coverTask, quickTask, reliefJob } from './problem-finder.ts';
import { reshuffleJob } from './reshuffle.ts';
import { restOfShiftTask } from './rest-of-shift.ts';
import type { WardOutcome } from './solve-job.ts';
import type { WardState } from './state.ts';
import { unwindingTask } from './undo/unwinding.ts';
import { closeWayIfDone, holdsBack, UNWIND } from './undo/way-back.ts';
import type { WardContext, WardTypes } from './ward-context.ts';

/** What is asked again whenever a plan changes. Reshuffles have a count of their own. */
const needs = ({ wayBack, horizon }: WardState): string[] => [
  ...(wayBack ? [UNWIND] : []),
  'cover',
  ...(horizon.newDays ? [NEW_COVER] : []),
  'lighten',
];

function call(context: WardContext, task: Task, need: string = task.purpose): void {
  const { balance } = context.view();
  context.negotiator.call(need, { ...task, ...(balance && { balance }) });
}

const QUICK = 'quick cover';
const REST_OF_SHIFT = 'rest of shift';

function callToUnwind(context: WardContext): void {
  context.negotiator.callEach(UNWIND, (peer) => unwindingTask(context, peer));
}

/** True while the ward is on its way back. */
function unwind(context: WardContext): boolean {
  if (!context.state.wayBack) return false;
  while (context.negotiator.mayCall(UNWIND)) callToUnwind(context);
  closeWayIfDone(context);
  return holdsBack(context) || context.state.disruption !== null;
}

/** True until every peer has been asked. */
function callForRestOfShift(context: WardContext): boolean {
  const { state, negotiator } = context;
  if (state.underWay.length === 0) return false;
  if (negotiator.isCalling(REST_OF_SHIFT)) return true;
  const task = negotiator.isExhausted(REST_OF_SHIFT) ? null : restOfShiftTask(context);
  if (!task) state.underWay = [];
  else if (negotiator.mayCall(REST_OF_SHIFT)) call(context, task, REST_OF_SHIFT);
  return task !== null;
}

/** True while fresh trouble comes first. A quick call that meets a setback gives way to the thorough calls. */
function callQuickly(context: WardContext): boolean {
  const { state, negotiator } = context;
  if (state.troubledDays.length === 0) return false;
  if (negotiator.isCalling(QUICK)) return true;
  const task = quickTask(context.view(), state.troubledDays);
  if (task && negotiator.mayCall(QUICK)) {
    call(context, task, QUICK);
    return true;
  }
  if (task && state.putOff) state.disruption = { ...detach(state.putOff), isSecondLook: true };
  state.putOff = null;
  state.troubledDays = [];
  return state.disruption !== null;
}

function callForCover(context: WardContext, need: string): void {
  const task =
    need === NEW_COVER
      ? coverTask(context.draftView())
      : coverTask(context.view(), context.state.horizon.newDays?.from);
  if (task) call(context, task, need);
  else context.negotiator.dismiss(need);
  context.state.urgent = false;
}

function lookForRelief(context: WardContext): void {
  const job = reliefJob(context.draftView(), context.seed());
  if (job) context.start({ type: 'relief' }, job);
  else context.negotiator.dismiss('lighten');
}

function lookForReshuffle(context: WardContext): void {
  const { state, negotiator, turn } = context;
  if (state.reshufflesLeft > 0 && hasMarkets(context)) state.reshufflesLeft = 0;
  if (state.reshufflesLeft === 0 || negotiator.isEngaged()) return;
  negotiator.renew('reshuffle');
  if (!negotiator.mayCall('reshuffle') || !(state.urgent || negotiator.isOurTurn())) return;
  context.start({ type: 'reshuffle' }, reshuffleJob(context.draftView(), turn.random, context.seed()));
}

/** Gaps come first, then nurses' complaints, and last the search for savings that need both wards to move. */
export const calling: Calling<WardTypes, WardContext> = {
  needs,
  // A deal would undo what the ward has found in a draft's market.
  prepare: (context) =>
    !(unwind(context) || callForRestOfShift(context) || callQuickly(context)) &&
    (context.state.urgent || context.state.market.stall?.days !== null),
  needsSolver: (need) => need === 'lighten',
  isUrgent: ({ urgent }) => urgent,
  call(context, need) {
    if (need === UNWIND) callToUnwind(context);
    else if (need === 'lighten') lookForRelief(context);
    else callForCover(context, need);
  },
  explore: lookForReshuffle,
  hasCallsLeft: ({ reshufflesLeft }) => reshufflesLeft > 0,
};

export function takeRelief(context: WardContext, proposals: WardOutcome): void {
  const { negotiator, state } = context;
  const view = context.draftView();
  const relief = bestRelief(view, proposals);
  if (!relief || relief.gain < view.dealCost(context.planVersion)) {
    negotiator.dismiss('lighten');
  } else if (negotiator.mayCall('lighten')) {
    state.supposed = relief.edits;
    call(context, relief.task);
  }
}

export function takeReshuffle(context: WardContext, [edits = []]: WardOutcome): void {
  const { negotiator, state } = context;
  state.reshufflesLeft -= 1;
  const supposed = edits.length > 0 ? context.draftView().withEdits(edits) : null;
  const task = supposed && coverTask(supposed);
  if (!task || !negotiator.mayCall('reshuffle')) return;
  state.supposed = edits;
  call(context, { ...task, purpose: 'reshuffle' });
}
