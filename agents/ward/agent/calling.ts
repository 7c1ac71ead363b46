import { plain } from '@parley/protocol';
import type { Edit } from './lines.ts';
import type { Task } from './loan-contract.ts';
import { hasMarkets } from './market/wishes.ts';
import type { Office } from './office.ts';
import { bestRelief, coverTask, quickTask, reliefJob } from './problem-finder.ts';
import { reshuffleJob } from './reshuffle.ts';
import type { WardOutcome } from './solve-job.ts';

/** What is asked again whenever a plan changes. Reshuffles have a count of their own. */
export const NEEDS = ['cover', 'lighten'] as const;

const isOurTurn = ({ state, negotiator }: Office): boolean => state.urgent || negotiator.isOurTurn();

function call(office: Office, task: Task, need: string = task.purpose): void {
  const balance = office.picture().balance(office.reserved());
  office.negotiator.call(need, { ...task, ...(balance && { balance }) });
}

const QUICK = 'quick cover';

/** True while fresh trouble comes first. A quick call that meets a setback gives way to the thorough calls. */
function callQuickly(office: Office): boolean {
  const { state, negotiator } = office;
  if (state.troubledDays.length === 0) return false;
  if (negotiator.isCalling(QUICK)) return true;
  const task = quickTask(office.picture(), office.reserved(), state.troubledDays);
  if (task && negotiator.mayCall(QUICK)) {
    call(office, task, QUICK);
    return true;
  }
  if (task && state.putOff) state.disruption = { ...plain(state.putOff), isSecondLook: true };
  state.putOff = null;
  state.troubledDays = [];
  return state.disruption !== null;
}

function callForCover(office: Office): void {
  const { state, negotiator } = office;
  if (!negotiator.mayCall('cover') || !isOurTurn(office)) return;
  const task = coverTask(office.picture(), office.reserved());
  if (task) call(office, task);
  else negotiator.dismiss('cover');
  state.urgent = false;
}

function lookForRelief(office: Office): void {
  if (!office.negotiator.mayCall('lighten') || !isOurTurn(office)) return;
  const job = reliefJob(office.picture(), office.reserved(), office.seed());
  if (job) office.start({ type: 'relief' }, job);
  else office.negotiator.dismiss('lighten');
}

function lookForReshuffle(office: Office): void {
  const { state, negotiator, turn } = office;
  if (state.reshufflesLeft > 0 && hasMarkets(office)) state.reshufflesLeft = 0;
  if (state.reshufflesLeft === 0 || negotiator.isEngaged()) return;
  negotiator.renew('reshuffle');
  if (!negotiator.mayCall('reshuffle') || !isOurTurn(office)) return;
  office.start(
    { type: 'reshuffle' },
    reshuffleJob(office.picture(), office.reserved(), turn.random, office.seed()),
  );
}

/** Gaps come first, then nurses' complaints, and last the search for savings that need both wards to move. */
export function raiseCalls(office: Office): void {
  const { state, negotiator } = office;
  if (callQuickly(office)) return;
  // A deal would undo what the ward has found in a draft's market.
  if (state.market.stall?.days === null && !state.urgent) return;
  callForCover(office);
  if (!state.job && negotiator.isExhausted('cover')) lookForRelief(office);
  if (!state.job && NEEDS.every((need) => negotiator.isExhausted(need))) lookForReshuffle(office);
}

export function takeRelief(office: Office, proposals: WardOutcome): void {
  const { negotiator, state } = office;
  const picture = office.picture();
  const relief = bestRelief(picture, proposals);
  if (!relief || relief.gain < picture.dealCost(office.planVersion)) {
    negotiator.dismiss('lighten');
  } else if (negotiator.mayCall('lighten')) {
    state.supposed = relief.edits;
    call(office, relief.task);
  }
}

export function takeReshuffle(office: Office, edits: readonly Edit[]): void {
  const { negotiator, state } = office;
  state.reshufflesLeft -= 1;
  const supposed = edits.length > 0 ? office.picture().withEdits(edits) : null;
  const task = supposed && coverTask(supposed, office.reserved());
  if (!task || !negotiator.mayCall('reshuffle')) return;
  state.supposed = edits;
  call(office, { ...task, purpose: 'reshuffle' });
}
