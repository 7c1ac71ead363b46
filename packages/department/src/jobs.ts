import { detach, type Input } from '@parley/protocol';
import { type AnswerPurpose, takeAnswer } from './answering.ts';
import type { RunningJob } from './department-context.ts';
import type { AnyContext, AnyKind, JobRule } from './department-kind.ts';

const isForAnswer = (job: RunningJob): job is RunningJob<AnswerPurpose> =>
  job.purpose.type === 'bid' || job.purpose.type === 'appraise';

/**
 * An outcome is stale if the plan or the minute has changed since its job began. It is then dropped: what asked for
 * it is still open, and starts it again.
 */
export function takeOutcome(
  kind: AnyKind,
  context: AnyContext,
  input: Extract<Input<never, unknown>, { job: number }>,
): void {
  const { setup, state, turn } = context;
  const job = detach(state.job);
  if (job?.id !== input.job) return;
  state.job = null;
  const { purpose } = job;
  const rules: Readonly<Record<string, JobRule<AnyContext, typeof purpose>>> = kind.jobs;
  const rule = rules[purpose.type];
  const isStale = job.revision !== context.revision || job.minute !== turn.minute;
  if (isStale && !(isForAnswer(job) ? kind[job.purpose.type] : rule)?.outlivesChanges) return;
  if (input.type === 'solveFailed') {
    if (rule && rule.fallback === undefined)
      throw new Error(`${setup.id} could not be planned: ${input.cause}`);
    turn.note('solve failed; going on without a change', { cause: input.cause });
  }
  const outcome = input.type === 'solved' ? input.outcome : rule?.fallback;
  if (isForAnswer(job)) takeAnswer(kind, context, job, outcome, isStale ? job.planVersion : undefined);
  else rule?.take(context, outcome, purpose);
}
