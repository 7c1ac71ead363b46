import { contractIn, type Past, periodsOf, type RosterProblem } from '../model/index.ts';
import { evaluationAfter, movedBy, planMovedBy, remainderOf } from '../model/past.ts';
import { solveByPeriods } from './periods/solve-by-periods.ts';
import { optionsAfter } from './periods/window.ts';
import type { Solution, SolveOptions } from './solve-options.ts';
import { solvePeriod } from './solve-period.ts';

/**
 * The best roster that the budget allows. A legal line for each nurse comes first, even if that takes more
 * than `work` or `shouldStop` says to stop; only the deadline cuts it short.
 */
export async function solve(problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  if (problem.past) return solveAfter(problem.past, problem, options);
  if (periodsOf(problem).length > 1) return solveByPeriods(problem, options);
  const staff = problem.staff.map((nurse) => ({ ...nurse, contract: contractIn(nurse.contract, 0) }));
  return solvePeriod({ ...problem, staff }, options);
}

async function solveAfter(past: Past, problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  const rest = await solve(remainderOf(problem, past), optionsAfter(options, past.days));
  const plan = planMovedBy(rest.plan, past.days);
  return { ...rest, ...evaluationAfter(rest, past), plan, prices: movedBy(rest.prices, past.days) };
}
