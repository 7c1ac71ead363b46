import type { Calling } from '@parley/department';
import { detach } from '@parley/protocol';
import type { Task } from './loan-contract.ts';
import { hasMarkets } from './market/wishes.ts';
import { bestRelief, coverTask, quickTask, reliefJob } from './problem-finder.ts';
import { reshuffleJob } from './reshuffle.ts';
import type { WardOutcome } from './solve-job.ts';
import type { WardContext, WardTypes } from './ward-context.ts';

/** What is asked again whenever a plan changes. Reshuffles have a count of their own. */
const NEEDS = ['cover', 'lighten'] as const;

function call(context: WardContext, task: Task, need: string = task.purpose): void {
  const { balance } = context.view();
  context.negotiator.call(need, { ...task, ...(balance && { balance }) });
}

const QUICK = 'quick cover';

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

function callForCover(context: WardContext): void {
  const task = coverTask(context.view());
  if (task) call(context, task);
  else context.negotiator.dismiss('cover');
  context.state.urgent = false;
}

function lookForRelief(context: WardContext): void {
  const job = reliefJob(context.view(), context.seed());
  if (job) context.start({ type: 'relief' }, job);
  else context.negotiator.dismiss('lighten');
}

function lookForReshuffle(context: WardContext): void {
  const { state, negotiator, turn } = context;
  if (state.reshufflesLeft > 0 && hasMarkets(context)) state.reshufflesLeft = 0;
  if (state.reshufflesLeft === 0 || negotiator.isEngaged()) return;
  negotiator.renew('reshuffle');
  if (!negotiator.mayCall('reshuffle') || !(state.urgent || negotiator.isOurTurn())) return;
  context.start({ type: 'reshuffle' }, reshuffleJob(context.view(), turn.random, context.seed()));
}

/** Gaps come first, then nurses' complaints, and last the search for savings that need both wards to move. */
export const calling: Calling<WardTypes, WardContext> = {
  needs: () => NEEDS,
  // A deal would undo what the ward has found in a draft's market.
  prepare: (context) =>
    !callQuickly(context) && (context.state.urgent || context.state.market.stall?.days !== null),
  needsSolver: (need) => need === 'lighten',
  isUrgent: ({ urgent }) => urgent,
  call: (context, need) => (need === 'cover' ? callForCover(context) : lookForRelief(context)),
  explore: lookForReshuffle,
  hasCallsLeft: ({ reshufflesLeft }) => reshufflesLeft > 0,
};

export function takeRelief(context: WardContext, proposals: WardOutcome): void {
  const { negotiator, state } = context;
  const view = context.view();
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
  const supposed = edits.length > 0 ? context.view().withEdits(edits) : null;
  const task = supposed && coverTask(supposed);
  if (!task || !negotiator.mayCall('reshuffle')) return;
  state.supposed = edits;
  call(context, { ...task, purpose: 'reshuffle' });
}
