import type { ShopPlan, ShopProblem } from './problem.ts';
import { followPlan } from './search/first-layouts.ts';
import { Inserter } from './search/inserter.ts';
import { openWorkshop } from './search/open-workshop.ts';
import { planOf } from './search/plan-of.ts';
import { Schedule } from './search/schedule.ts';
import type { Situation } from './solve-options.ts';

/**
 * The given plan with the same machines and sequences, and with work delayed as far as the problem now needs.
 * Nothing starts earlier. What the plan lacks goes into its gaps. Deadlines and pins may be missed.
 */
export function pushBack(problem: ShopProblem, situation: Situation): ShopPlan {
  const workshop = openWorkshop(problem, { ...situation, seed: 0 });
  const schedule = new Schedule(workshop.model);
  const tools = { schedule, inserter: new Inserter(workshop) };
  schedule.startEarliest(followPlan(workshop, tools, situation.start ?? { operations: [] }, true));
  return planOf(schedule);
}
