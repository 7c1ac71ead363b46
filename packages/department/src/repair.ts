import { type RepairAdvice, repairTopic, type Trouble } from '@parley/coordination';
import type { DepartmentContext, Types } from './department-context.ts';
import type { JobRule } from './department-kind.ts';

/** A scope to plan again, or all that has not started. */
export type Attempt = Exclude<RepairAdvice, { action: 'stop' }>;

export type StopReason = Extract<RepairAdvice, { action: 'stop' }>['reason'];

export interface Trial {
  readonly type: 'trial';
  readonly attempt: Attempt;
}

/** A kind's part in a match-up repair. It is also the rule for the kind's `trial` jobs. */
export interface RepairMethod<T extends Types, Context, Repair> extends JobRule<Context, Trial> {
  troubleOf(context: Context, repair: Repair): Trouble;
  jobFor(context: Context, repair: Repair, attempt: Attempt): T['job'];
  /** Takes the best plan found, and records the repair. */
  finish(context: Context, repair: Repair, reason: StopReason): void;
}

/** Does what the coordinator advises next: one more trial, or the end. */
export function continueRepair<T extends Types, Context extends DepartmentContext<T>, Repair>(
  method: RepairMethod<T, Context, Repair>,
  context: Context,
  repair: Repair,
): void {
  const advice = context.coordinator.adviceOn(repairTopic, method.troubleOf(context, repair));
  if (advice?.action === 'stop') method.finish(context, repair, advice.reason);
  else if (advice) {
    const trial: Trial = { type: 'trial', attempt: advice };
    context.start(trial, method.jobFor(context, repair, advice));
  }
}

/** `cost` is null if the trial could not rejoin the old plan. */
export function afterTrial(trouble: Trouble, attempt: Attempt, cost: number | null): Trouble {
  const { resources, until } = attempt.action === 'try' ? attempt : trouble.widest;
  return { ...trouble, trials: [...trouble.trials, { resources, until, cost }] };
}
