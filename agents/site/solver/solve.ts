import { evaluate } from '../model/evaluate.ts';
import type { ShopPlan, ShopProblem } from '../model/problem.ts';
import { NeighbourhoodSearch } from './costs/neighbourhood-search.ts';
import { OneMachineSearch, suitsOneMachineSearch } from './costs/one-machine-search.ts';
import { Timekeeper } from './costs/timekeeper.ts';
import { searchMakespan, suitsMakespanSearch } from './makespan/makespan-search.ts';
import { mend } from './mending/mend.ts';
import { sendHome } from './mending/send-home.ts';
import { fillIn, followPlan, prioritiesOf } from './search/first-layouts.ts';
import { DUST } from './search/incumbent.ts';
import { Inserter } from './search/inserter.ts';
import { planOf } from './search/plan-of.ts';
import { Schedule } from './search/schedule.ts';
import { isOver, openWorkshop, type Workshop } from './search/workshop.ts';
import type { Solution, SolveOptions } from './solve-options.ts';

function search(workshop: Workshop, start: ShopPlan | undefined): ShopPlan {
  const { model, incumbent, home } = workshop;
  const schedule = new Schedule(model);
  const inserter = new Inserter(workshop);
  const timekeeper = new Timekeeper(workshop);
  if (start) {
    followPlan(workshop, { schedule, inserter }, start, false);
    timekeeper.time(schedule);
  }
  for (const priority of prioritiesOf(workshop)) {
    if (incumbent.cost < Infinity && (home || isOver(workshop))) break;
    fillIn(schedule, inserter, [...model.steps.keys()], priority);
    timekeeper.time(schedule);
  }
  if (model.steps.length === 0) return planOf(schedule);
  if (home) mend(workshop, home, { schedule, inserter, timekeeper });
  else if (suitsMakespanSearch(model)) searchMakespan(workshop);
  else if (suitsOneMachineSearch(model)) new OneMachineSearch(workshop).run();
  else new NeighbourhoodSearch(workshop, inserter, timekeeper).run();
  incumbent.exchange();
  schedule.layout.copy(incumbent.layout);
  timekeeper.time(schedule);
  return planOf(home ? sendHome(workshop, home, schedule) : schedule);
}

/**
 * The best plan found within the budget. If it finds no legal one, it returns the nearest with the rules that
 * it breaks. Throws a `RangeError` for an order whose operations form a cycle.
 */
export function solve(problem: ShopProblem, options: SolveOptions): Solution {
  const { start, fromMinute = 0, fixed = [], scope, home } = options;
  const workshop = openWorkshop(problem, options);
  const judged = (plan: ShopPlan) => ({ ...evaluate(problem, plan, { startedBefore: fromMinute }), plan });
  const found = judged(search(workshop, start));
  // A legal plan stays as it is unless the search has beaten it, so that no work moves for nothing.
  const given = start && !home ? judged(start) : undefined;
  const best = given?.feasible && !(found.feasible && found.cost < given.cost - DUST) ? given : found;
  const isWhole = best.feasible && fromMinute <= 0 && fixed.length === 0 && !scope;
  const { incumbent, budget } = workshop;
  const lowerBound = best.cost <= incumbent.bound + DUST ? best.cost : incumbent.bound;
  return { ...best, lowerBound: isWhole ? lowerBound : null, workDone: budget.workDone };
}
