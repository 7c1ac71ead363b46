import { evaluate } from '../model/evaluate.ts';
import type { ShopPlan, ShopProblem } from '../model/problem.ts';
import { NeighbourhoodSearch } from './costs/neighbourhood-search.ts';
import { OneMachineSearch, suitsOneMachineSearch } from './costs/one-machine-search.ts';
import { ScheduleTimer } from './costs/schedule-timer.ts';
import { searchMakespan, suitsMakespanSearch } from './makespan/makespan-search.ts';
import { repair } from './repair/repair.ts';
import { restoreSlots } from './repair/restore-slots.ts';
import { fillIn, followPlan, prioritiesOf } from './search/first-layouts.ts';
import { EPSILON } from './search/incumbent.ts';
import { Inserter } from './search/inserter.ts';
import { planOf } from './search/plan-of.ts';
import { Schedule } from './search/schedule.ts';
import { createContext, isOver, type SearchContext } from './search/search-context.ts';
import type { Solution, SolveOptions } from './solve-options.ts';

function search(context: SearchContext, start: ShopPlan | undefined): ShopPlan {
  const { model, incumbent, reference } = context;
  const schedule = new Schedule(model);
  const inserter = new Inserter(context);
  const timer = new ScheduleTimer(context);
  if (start) {
    followPlan(context, { schedule, inserter }, start, false);
    timer.time(schedule);
  }
  for (const priority of prioritiesOf(context)) {
    if (incumbent.cost < Infinity && (reference || isOver(context))) break;
    fillIn(schedule, inserter, [...model.steps.keys()], priority);
    timer.time(schedule);
  }
  if (model.steps.length === 0) return planOf(schedule);
  if (reference) repair(context, reference, { schedule, inserter, timer });
  else if (suitsMakespanSearch(model)) searchMakespan(context);
  else if (suitsOneMachineSearch(model)) new OneMachineSearch(context).run();
  else new NeighbourhoodSearch(context, inserter, timer).run();
  incumbent.exchange();
  schedule.layout.copy(incumbent.layout);
  timer.time(schedule);
  return planOf(reference ? restoreSlots(context, reference, schedule) : schedule);
}

/**
 * The best plan found within the budget. If it finds no legal one, it returns the nearest with the rules that
 * it breaks. Throws a `RangeError` for an order whose operations form a cycle.
 */
export function solve(problem: ShopProblem, options: SolveOptions): Solution {
  const { start, fromMinute = 0, fixed = [], scope, reference } = options;
  const context = createContext(problem, options);
  const judged = (plan: ShopPlan) => ({ ...evaluate(problem, plan, { startedBefore: fromMinute }), plan });
  const found = judged(search(context, start));
  // A legal plan stays as it is unless the search has beaten it, so that no work moves for nothing.
  const given = start && !reference ? judged(start) : undefined;
  const best = given?.feasible && !(found.feasible && found.cost < given.cost - EPSILON) ? given : found;
  const isWhole = best.feasible && fromMinute <= 0 && fixed.length === 0 && !scope;
  const { incumbent, budget } = context;
  const lowerBound = best.cost <= incumbent.bound + EPSILON ? best.cost : incumbent.bound;
  return { ...best, lowerBound: isWhole ? lowerBound : null, workDone: budget.workDone };
}
