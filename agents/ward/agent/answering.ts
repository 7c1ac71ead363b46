import { meritOf, plain, type Question, type QuestionKey } from '@parley/protocol';
import { bidJob, isWorthRebidding, quoteFor, refitJob } from './contractor.ts';
import type { Edit } from './lines.ts';
import { appraisalJob, appraise } from './manager.ts';
import { quotePart } from './market/chain.ts';
import type { Office } from './office.ts';
import type { LoanDomain, RunningJob } from './state.ts';
import type { WardJob } from './what-if.ts';

type Asked = Question<LoanDomain>;

const detached = (question: Asked): Asked =>
  question.kind === 'appraisal'
    ? { ...question, task: plain(question.task), bid: plain(question.bid) }
    : { ...question, task: plain(question.task), earlier: plain(question.earlier) };

export const keyOf = ({ negotiation, peer, turn }: QuestionKey): QuestionKey => ({ negotiation, peer, turn });

/** Whether the question can wait for the solver without a look at the roster. */
export function needsSolver(office: Office, question: Asked): boolean {
  if (question.task.part) return false;
  if (question.kind === 'appraisal') return question.task.purpose !== 'cover';
  return question.kind !== 'definitiveBid' || question.earlier?.planVersion !== office.planVersion;
}

/** Answers the question if it can do so at once, and otherwise gives the job that will. */
export function answerOrPrepare(office: Office, asked: Asked): WardJob | null {
  const { negotiator, planVersion, state } = office;
  const question = detached(asked);
  const picture = office.picture();
  const reserved = office.reserved();
  if (question.kind === 'appraisal') {
    if (needsSolver(office, question)) {
      return appraisalJob(picture, reserved, question, plain(state.supposed), office.seed());
    }
    negotiator.appraise(question, appraise(picture, reserved, question, { edits: [], planVersion }));
    return null;
  }
  if (question.task.part) {
    negotiator.bid(question, quotePart(office, question.task.part));
    return null;
  }
  const earlier = question.earlier && quoteFor(picture, reserved, question, question.earlier);
  if (!needsSolver(office, question)) {
    negotiator.bid(question, earlier);
    return null;
  }
  const isHopeless =
    question.kind === 'reBid' && !(earlier && isWorthRebidding(question, meritOf(earlier.bid)));
  const job = isHopeless ? null : bidJob(picture, reserved, question, office.seed());
  if (!job) negotiator.bid(question, null);
  return job;
}

/** The roster may have moved on during the solve, so the edits are priced against it afresh. */
export function answerWith(office: Office, asked: Asked, job: RunningJob, edits: readonly Edit[]): void {
  const { negotiator, planVersion } = office;
  const question = detached(asked);
  const picture = office.picture();
  const reserved = office.reserved();
  const change = { edits, planVersion: job.planVersion };
  if (question.kind === 'appraisal') {
    negotiator.appraise(question, appraise(picture, reserved, question, change));
    return;
  }
  const refit =
    job.purpose.type === 'answer' && refitJob(picture, reserved, question, edits, () => office.seed());
  if (refit) {
    office.start({ type: 'refit', question: keyOf(question) }, refit);
    return;
  }
  const isStale = job.planVersion !== planVersion;
  const quote = quoteFor(picture, reserved, question, change);
  // Left open, so that it is solved again: a definitive refusal should rest on the present roster.
  if (isStale && question.kind === 'definitiveBid' && !(quote && meritOf(quote.bid) > 0)) return;
  negotiator.bid(question, quote, job.planVersion);
}
