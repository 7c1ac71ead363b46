import { detach, isSameQuestion, type Question, type QuestionKey } from '@parley/protocol';
import type { DepartmentContext, RunningJob, Types } from './department-context.ts';
import type { DepartmentKind, Pricing, Solve } from './department-kind.ts';

export interface AnswerPurpose {
  readonly type: 'bid' | 'appraise';
  readonly question: QuestionKey;
  readonly memo?: unknown;
}

export const mayDeal = <T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
): boolean => kind.mayDeal?.(context) ?? !kind.hasPlanning(context.state);

const isSolve = (result: unknown): result is Solve<unknown, unknown> => 'solve' in Object(result);

/** One question, tied to the kind's way of answering it. `basis` is the plan version that was priced. */
function answererOf<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
  open: Question<T['domain']>,
) {
  function tie<Asked extends Question<T['domain']>, Answer>(
    pricing: Pricing<Context, Asked, Answer, T['job'], unknown>,
    detached: () => Asked,
    reply: (answer: Answer | null, basis?: number) => void,
  ) {
    function follow(result: ReturnType<typeof pricing.finish>, basis?: number): void {
      if (isSolve(result)) {
        const { negotiation, peer, turn } = open;
        const type = open.kind === 'appraisal' ? 'appraise' : 'bid';
        const purpose: AnswerPurpose = { type, question: { negotiation, peer, turn }, memo: result.memo };
        context.start(purpose, result.solve);
      } else if (result !== undefined) reply(result, basis);
    }
    return {
      needsSolver: () => pricing.needsSolver?.(context, detached()) ?? true,
      start: () => follow(pricing.start(context, detached())),
      finish: (outcome: unknown, job: RunningJob<AnswerPurpose>, basis?: number) =>
        follow(outcome === undefined ? null : pricing.finish(context, detached(), outcome, job), basis),
    };
  }
  const { negotiator } = context;
  if (open.kind === 'appraisal') {
    const detached = () => ({ ...open, task: detach(open.task), bid: detach(open.bid) });
    return tie(kind.appraise, detached, (appraisal) => negotiator.appraise(open, appraisal));
  }
  const detached = () => ({ ...open, task: detach(open.task), earlier: detach(open.earlier) });
  return tie(kind.bid, detached, (quote, basis) => negotiator.bid(open, quote, basis));
}

/** Prices what peers wait for, until all that is left needs a solver that is busy. */
export function answerQuestions<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
): void {
  while (mayDeal(kind, context)) {
    const open = context.negotiator
      .questions()
      .filter((each) => !context.state.job || !answererOf(kind, context, each).needsSolver());
    const question = open.find(({ task }) => kind.isUrgent?.(task)) ?? open[0];
    if (!question) return;
    answererOf(kind, context, question).start();
  }
}

/** `outcome` is undefined if the solve failed. */
export function takeAnswer<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
  job: RunningJob<AnswerPurpose>,
  outcome: unknown,
  basis?: number,
): void {
  const question = context.negotiator.questions().find((each) => isSameQuestion(each, job.purpose.question));
  if (question && mayDeal(kind, context)) answererOf(kind, context, question).finish(outcome, job, basis);
}
