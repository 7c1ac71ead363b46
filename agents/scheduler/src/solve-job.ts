import { type ShopPlan, solve } from '@parley/shop';
import { type CentralJob, type CentralOutcome, planCentrally } from './central/plan-centrally.ts';
import type { Replan } from './planning.ts';

export interface SiteJob {
  readonly type: 'replan';
  readonly replans: readonly Replan[];
}

/** One plan for each of the job's problems. */
export type SiteOutcome = readonly ShopPlan[];

/** Runs in a solver thread. */
export function solveSchedulerJob(
  job: SiteJob | CentralJob,
  shouldStop: () => boolean,
): SiteOutcome | CentralOutcome {
  if (job.type === 'central') return planCentrally(job, shouldStop);
  return job.replans.map(({ problem, options }) => solve(problem, { ...options, shouldStop }).plan);
}
