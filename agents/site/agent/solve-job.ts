import type { ShopPlan, ShopProblem } from '../model/index.ts';
import { type Roll, type RollOptions, rollHorizon, solve } from '../solver/index.ts';
import { type CentralJob, type CentralOutcome, planCentrally } from './central/plan-centrally.ts';
import type { OrderBook } from './order-book.ts';
import type { Replan } from './planning.ts';
import { type ShadowPrices, shadowPricesOf } from './relay/shadow-prices.ts';
import type { Site } from './site.ts';

export type SiteJob =
  | { readonly type: 'replan'; readonly replans: readonly Replan[] }
  | { readonly type: 'prices'; readonly site: Site; readonly book: OrderBook; readonly minute: number }
  | { readonly type: 'roll'; readonly problem: ShopProblem; readonly options: RollOptions };

/** One plan for each of the job's problems, one step of the horizon, or the machines' shadow prices. */
export type SiteOutcome = readonly ShopPlan[] | Roll | ShadowPrices;

/** Runs in a solver thread. */
export function solveSchedulerJob(
  job: SiteJob | CentralJob,
  shouldStop: () => boolean,
): SiteOutcome | CentralOutcome {
  if (job.type === 'central') return planCentrally(job, shouldStop);
  if (job.type === 'prices') return shadowPricesOf(job.site, job.book, job.minute);
  if (job.type === 'roll') return rollHorizon(job.problem, { ...job.options, shouldStop });
  return job.replans.map(({ problem, options }) => solve(problem, { ...options, shouldStop }).plan);
}
