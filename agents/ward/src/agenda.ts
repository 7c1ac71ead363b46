import { isSameQuestion } from '@parley/protocol';
import { answerOrPrepare, answerWith, needsSolver } from './answering.ts';
import type { Edit } from './lines.ts';
import type { Office } from './office.ts';
import { bestRelief, coverTask, reliefJob } from './problem-finder.ts';
import type { WardOutcome } from './solve-job.ts';
import type { Purpose, RunningJob } from './state.ts';
import { draftJob, type WardJob, whatIfJob, workFor } from './what-if.ts';

export const NEEDS = ['cover', 'lighten'] as const;

/** Days on either side of the trouble that a repair may change. */
const REPAIR_REACH_DAYS = 14;

/** Bids re-roster much of a ward, so calls that open together mostly spoil each other's prices. */
const TURN_TAKING_MS = 100;

function start(office: Office, purpose: Purpose, job: WardJob): void {
  const { state, turn, planVersion } = office;
  state.jobsStarted += 1;
  state.job = { id: state.jobsStarted, purpose, planVersion, minute: turn.minute };
  turn.solve(state.jobsStarted, job, job.options.work * (job.oneByOne?.length ?? 1));
}

function startRepair(office: Office): void {
  const near = { days: [...office.state.troubledDays], reach: REPAIR_REACH_DAYS };
  const question = { near, work: workFor(office.ward, 'repair') };
  start(office, { type: 'repair' }, whatIfJob(office.picture(), office.reserved(), question, office.seed()));
}

function answerQuestions(office: Office): void {
  for (;;) {
    const question = office.negotiator
      .questions()
      .find((each) => !office.state.job || !needsSolver(office, each));
    if (!question) return;
    const job = answerOrPrepare(office, question);
    const { negotiation, peer, turn } = question;
    if (job) start(office, { type: 'answer', question: { negotiation, peer, turn } }, job);
  }
}

function isOurTurn({ state, negotiator }: Office): boolean {
  if (state.urgent) return true;
  if (negotiator.isEngaged()) return false;
  if (state.hasWaited) return true;
  state.hasWaited = true;
  negotiator.pause(TURN_TAKING_MS);
  return false;
}

/** Gaps first. Only when nobody can help with those does the ward look at its nurses' complaints. */
function raiseCalls(office: Office): void {
  const { state, negotiator } = office;
  if (negotiator.isEngaged()) state.hasWaited = false;
  if (negotiator.mayCall('cover') && isOurTurn(office)) {
    const task = coverTask(office.picture(), office.reserved());
    if (task) negotiator.call('cover', task);
    else negotiator.dismiss('cover');
    state.urgent = false;
  }
  if (!state.job && negotiator.isExhausted('cover') && negotiator.mayCall('lighten') && isOurTurn(office)) {
    const job = reliefJob(office.picture(), office.reserved(), office.seed());
    if (job) start(office, { type: 'relief' }, job);
    else negotiator.dismiss('lighten');
  }
}

/** Decides what the ward does next. It has one solve running at most, and mends its own roster first. */
export function proceed(office: Office): void {
  const { state, negotiator } = office;
  if (!state.drafted) {
    if (!state.job) start(office, { type: 'draft' }, draftJob(office.ward, office.seed()));
  } else if (state.troubledDays.length > 0) {
    if (!state.job && negotiator.holds().every(({ unconfirmed }) => unconfirmed)) startRepair(office);
  } else {
    answerQuestions(office);
    raiseCalls(office);
  }
  negotiator.finishTurn();
}

function takeRepair(office: Office, edits: readonly Edit[]): void {
  office.state.troubledDays = [];
  if (edits.length === 0 || !office.picture().withEdits(edits)?.staffsAllLoans) return;
  office.edit(edits);
  office.negotiator.planChanged();
  office.turn.note('repaired locally', { cells: edits.length });
}

function takeRelief(office: Office, proposals: WardOutcome): void {
  const { negotiator, state } = office;
  const relief = bestRelief(office.picture(), proposals);
  if (!relief) {
    negotiator.dismiss('lighten');
  } else if (negotiator.mayCall('lighten')) {
    state.lightening = relief.nurse;
    negotiator.call('lighten', relief.task);
  }
}

/** An outcome that is out of date is dropped; `proceed` then starts the job again. */
export function takeOutcome(office: Office, job: RunningJob, outcome: WardOutcome): void {
  const { state, negotiator } = office;
  const { purpose } = job;
  const [edits = []] = outcome;
  const isCurrent = job.planVersion === office.planVersion && job.minute === office.turn.minute;
  if (purpose.type === 'draft') {
    office.edit(edits);
    state.drafted = true;
    negotiator.planChanged();
  } else if (purpose.type === 'answer') {
    const question = negotiator.questions().find((each) => isSameQuestion(each, purpose.question));
    if (question && state.troubledDays.length === 0) answerWith(office, question, job, edits);
  } else if (isCurrent) {
    if (purpose.type === 'repair') takeRepair(office, edits);
    else takeRelief(office, outcome);
  }
}
