import { isSameQuestion, plain } from '@parley/protocol';
import { answerOrPrepare, answerWith, keyOf, needsSolver } from './answering.ts';
import { countLoans } from './balance.ts';
import { raiseCalls, takeRelief, takeReshuffle } from './calling.ts';
import { runMarket } from './market/run-market.ts';
import { finishTurn } from './market/stall.ts';
import type { Office } from './office.ts';
import { continueRepair, takeTrial } from './repair/match-up.ts';
import { askForHorizon, startDraft, startRoll, takeDraft, takeRoll } from './rolling.ts';
import type { WardOutcome } from './solve-job.ts';
import type { RunningJob, WardState } from './state.ts';

function answerQuestions(office: Office): void {
  for (;;) {
    const open = office.negotiator
      .questions()
      .filter((each) => !office.state.job || !needsSolver(office, each));
    const question = open.find(({ task }) => task.isQuick) ?? open[0];
    if (!question) return;
    const job = answerOrPrepare(office, question);
    if (job) office.start({ type: 'answer', question: keyOf(question) }, job);
  }
}

/** The terms that the ward has stay in force while it awaits the answer. */
function reportLoans({ ward, state, liaison, negotiator }: Office): void {
  if (ward.peers.length === 0) return;
  const terms = liaison.adviceOn({
    type: 'loans',
    ...countLoans(plain(state.dealings.commitments), state.archived),
  });
  const { fairness } = state;
  if (!terms || (fairness && fairness.cap === terms.cap && fairness.price === terms.price)) return;
  state.fairness = terms;
  if (!fairness) return;
  negotiator.withdrawDefinitiveBids();
  negotiator.planChanged();
}

export const hasOwnPlanning = ({ horizon, disruption }: WardState): boolean =>
  horizon.phase !== 'open' || disruption !== null;

function planAlone(office: Office): void {
  const { state, negotiator } = office;
  if (state.horizon.phase === 'asking') askForHorizon(office);
  if (state.horizon.phase === 'asking' || state.job) return;
  if (!negotiator.holds().every(({ unconfirmed }) => unconfirmed)) return;
  if (state.drafted && state.disruption) continueRepair(office, plain(state.disruption));
  if (!state.drafted) startDraft(office);
  else if (!state.disruption && state.horizon.phase === 'optimising') startRoll(office);
}

/** Decides what the ward does next. It has one solve running at most, and sees to its own roster first. */
export function proceed(office: Office): void {
  const { state, negotiator } = office;
  reportLoans(office);
  if (hasOwnPlanning(state)) planAlone(office);
  const isReady = !hasOwnPlanning(state) && (state.fairness !== null || office.ward.peers.length === 0);
  if (isReady) answerQuestions(office);
  runMarket(office, isReady);
  if (isReady) {
    raiseCalls(office);
    if (hasOwnPlanning(state)) planAlone(office);
    runMarket(office, !hasOwnPlanning(state));
  }
  negotiator.finishTurn(state.troubledDays.length > 0);
}

/** An outcome that is out of date is dropped; `proceed` then starts the job again. */
export function takeOutcome(office: Office, job: RunningJob, outcome: WardOutcome): void {
  const { state, negotiator } = office;
  const { purpose } = job;
  const [edits = []] = outcome;
  const isCurrent = job.planVersion === office.planVersion && job.minute === office.turn.minute;
  if (purpose.type === 'draft') {
    takeDraft(office, edits);
  } else if ('question' in purpose) {
    const question = negotiator.questions().find((each) => isSameQuestion(each, purpose.question));
    if (question && !hasOwnPlanning(state)) answerWith(office, question, job, edits);
  } else if (isCurrent) {
    if (purpose.type === 'repair') takeTrial(office, purpose, edits);
    else if (purpose.type === 'turn') finishTurn(office, purpose.market, edits);
    else if (purpose.type === 'roll') takeRoll(office, edits);
    else if (purpose.type === 'relief') takeRelief(office, outcome);
    else takeReshuffle(office, edits);
  }
}
