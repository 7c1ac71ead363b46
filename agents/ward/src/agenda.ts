import { isSameQuestion } from '@parley/protocol';
import { answerOrPrepare, answerWith, needsSolver } from './answering.ts';
import { raiseCalls, takeRelief, takeReshuffle } from './calling.ts';
import type { Edit } from './lines.ts';
import type { Office } from './office.ts';
import type { WardOutcome } from './solve-job.ts';
import type { RunningJob } from './state.ts';
import { draftJob, whatIfJob, workFor } from './what-if.ts';

/** Days on either side of the trouble that a repair may change. */
const REPAIR_REACH_DAYS = 14;

function startRepair(office: Office): void {
  const near = { days: [...office.state.troubledDays], reach: REPAIR_REACH_DAYS };
  const question = { near, work: workFor(office.ward, 'repair') };
  office.start({ type: 'repair' }, whatIfJob(office.picture(), office.reserved(), question, office.seed()));
}

function answerQuestions(office: Office): void {
  for (;;) {
    const question = office.negotiator
      .questions()
      .find((each) => !office.state.job || !needsSolver(office, each));
    if (!question) return;
    const job = answerOrPrepare(office, question);
    const { negotiation, peer, turn } = question;
    if (job) office.start({ type: 'answer', question: { negotiation, peer, turn } }, job);
  }
}

/** Decides what the ward does next. It has one solve running at most, and mends its own roster first. */
export function proceed(office: Office): void {
  const { state, negotiator } = office;
  if (!state.drafted) {
    if (!state.job) office.start({ type: 'draft' }, draftJob(office.ward, office.seed()));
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
    else if (purpose.type === 'relief') takeRelief(office, outcome);
    else takeReshuffle(office, edits);
  }
}
