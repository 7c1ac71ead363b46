import {
  type Roll,
  type RollOptions,
  rollHorizon,
  type ShopPlan,
  type ShopProblem,
  solve,
} from '@parley/shop';
import { type CentralJob, type CentralOutcome, planCentrally } from './central/plan-centrally.ts';
import type { Replan } from './planning.ts';

export type SiteJob =
  | { readonly type: 'replan'; readonly replans: readonly Replan[] }
  | { readonly type: 'roll'; readonly problem: ShopProblem; readonly options: RollOptions };

/** One plan for each of the job's problems, or one step of the horizon. */
export type SiteOutcome = readonly ShopPlan[] | Roll;

/** Runs in a solver thread. */
export function solveSchedulerJob(
  job: SiteJob | CentralJob,
  shouldStop: () => boolean,
): SiteOutcome | CentralOutcome {
  if (job.type === 'central') return planCentrally(job, shouldStop);
  if (job.type === 'roll') return rollHorizon(job.problem, { ...job.options, shouldStop });
  return job.replans.map(({ problem, options }) => solve(problem, { ...options, shouldStop }).plan);
}
