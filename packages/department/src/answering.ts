import {
  type Appraisal,
  detach,
  isSameQuestion,
  type Question,
  type QuestionKey,
  type Quote,
} from '@parley/protocol';
import type { RunningJob } from './department-context.ts';
import type { AnyContext, AnyKind, Pricing } from './department-kind.ts';

export interface AnswerPurpose {
  readonly type: 'bid' | 'appraise';
  readonly question: QuestionKey;
  readonly memo?: unknown;
}

type AnyPricing = Pricing<AnyContext, Question, Quote | Appraisal, unknown, unknown>;

export const mayDeal = (kind: AnyKind, context: AnyContext): boolean =>
  kind.mayDeal?.(context) ?? !kind.hasPlanning(context.state);

const sortOf = ({ kind }: Question): AnswerPurpose['type'] => (kind === 'appraisal' ? 'appraise' : 'bid');

const pricingOf = (kind: AnyKind, question: Question): AnyPricing => kind[sortOf(question)];

const isBarred = (kind: AnyKind, { negotiator }: AnyContext, { peer, task }: Question): boolean =>
  negotiator.isApartFrom(peer) && !kind.isReturn?.(task);

/** A job may hold the question, and outlives the turn. */
const detached = (question: Question): Question =>
  question.kind === 'appraisal'
    ? { ...question, task: detach(question.task), bid: detach(question.bid) }
    : { ...question, task: detach(question.task), earlier: detach(question.earlier) };

/** Sends the answer, or starts the solve that it needs. `basis` is the plan version that was priced. */
function follow(
  context: AnyContext,
  question: Question,
  result: ReturnType<AnyPricing['finish']>,
  basis?: number,
): void {
  if (result === undefined) return;
  if (result && 'solve' in result) {
    const { negotiation, peer, turn } = question;
    const purpose: AnswerPurpose = {
      type: sortOf(question),
      question: { negotiation, peer, turn },
      memo: result.memo,
    };
    context.start(purpose, result.solve);
  } else if (question.kind === 'appraisal') context.negotiator.appraise(question, result as Appraisal | null);
  else context.negotiator.bid(question, result as Quote | null, basis);
}

/** Prices what peers wait for, until all that is left needs a solver that is busy. */
export function answerQuestions(kind: AnyKind, context: AnyContext): void {
  const mustWait = (question: Question) =>
    context.state.job && (pricingOf(kind, question).needsSolver?.(context, question) ?? true);
  while (mayDeal(kind, context)) {
    const open = context.negotiator.questions().filter((each) => !mustWait(each));
    const question = open.find(({ task }) => kind.isUrgent?.(task)) ?? open[0];
    if (!question) return;
    follow(
      context,
      question,
      isBarred(kind, context, question) ? null : pricingOf(kind, question).start(context, detached(question)),
    );
  }
}

/** `outcome` is undefined if the solve failed. */
export function takeAnswer(
  kind: AnyKind,
  context: AnyContext,
  job: RunningJob<AnswerPurpose>,
  outcome: unknown,
  basis?: number,
): void {
  const question = context.negotiator.questions().find((each) => isSameQuestion(each, job.purpose.question));
  if (!question || !mayDeal(kind, context)) return;
  const result =
    outcome === undefined || isBarred(kind, context, question)
      ? null
      : pricingOf(kind, question).finish(context, detached(question), outcome, job);
  follow(context, question, result, basis);
}
