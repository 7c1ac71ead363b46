import { evaluate } from '../model/evaluate.ts';
import type { ShopProblem } from '../model/problem.ts';
import { scheduleOf } from './push-back.ts';
import { planOf } from './search/plan-of.ts';
import type { Situation } from './solve-options.ts';

/** A proven lower bound on the whole cost of any plan that keeps the situation's past. */
export function leastCostFrom(problem: ShopProblem, situation: Situation): number {
  const { context, schedule } = scheduleOf(problem, situation);
  schedule.price();
  // The search leaves out what the past has settled, which is the same for every plan.
  const settled = evaluate(problem, planOf(schedule)).cost - schedule.cost;
  return settled + context.incumbent.bound;
}
