import type { Operation, Order, ShopPlan, ShopProblem } from '../model/problem.ts';
import { followPlan } from './search/first-layouts.ts';
import { Inserter } from './search/inserter.ts';
import { planOf } from './search/plan-of.ts';
import { Schedule } from './search/schedule.ts';
import { createContext } from './search/search-context.ts';
import type { Situation } from './solve-options.ts';

/** The lower an operation's rank, the sooner it may choose its place. */
type Rank = (order: Order, operation: Operation) => number;

export function scheduleOf(problem: ShopProblem, situation: Situation, rank?: Rank) {
  const context = createContext(problem, { ...situation, seed: 0 });
  const { steps } = context.model;
  const schedule = new Schedule(context.model);
  const priority = rank && ((step: number) => rank(steps[step]!.order, steps[step]!.operation));
  const tools = { schedule, inserter: new Inserter(context), priority };
  schedule.startEarliest(followPlan(context, tools, situation.start ?? { operations: [] }, true));
  return { context, schedule };
}

/**
 * The given plan with the same machines and sequences, and with work delayed as far as the problem now needs.
 * Nothing starts earlier. What the plan lacks goes into its gaps, by `rank` if given. Deadlines and pins may be missed.
 */
export const pushBack = (problem: ShopProblem, situation: Situation, rank?: Rank): ShopPlan =>
  planOf(scheduleOf(problem, situation, rank).schedule);
