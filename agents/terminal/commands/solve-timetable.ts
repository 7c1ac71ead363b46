import { solveInLanes } from '@parley/kind';
import type { Planner } from '@parley/kind/file-commands';
import type { TerminalFile } from '../files/parse-terminal.ts';
import { evaluate, sharesLimits, type TerminalPlan, type TerminalProblem } from '../model/index.ts';
import { type Solution, solve } from '../solver/index.ts';
import { describeTimetable, scorePublished } from './describe-timetable.ts';
import { terminalSolver } from './solver.ts';

/** A timetable stays unless the solver has beaten it. */
function keptIfAsGood(problem: TerminalProblem, plan: TerminalPlan, found: Solution): Solution {
  const given = evaluate(problem, plan);
  return given.feasible && (!found.feasible || given.cost <= found.cost)
    ? { ...found, ...given, plan }
    : found;
}

export const terminalPlanner: Planner<TerminalFile, TerminalPlan> = {
  async solve(file, request) {
    const { problem, assumption } = file;
    // Starting a thread would take longer than the exact solution.
    const found = await (sharesLimits(problem)
      ? solveInLanes(terminalSolver, problem, request)
      : solve(problem, request.budget));
    const solution = request.start ? keptIfAsGood(problem, request.start, found) : found;
    const details = { destinations: solution.destinations, published: scorePublished(file), assumption };
    return { solution, details, describe: () => describeTimetable(file, solution) };
  },
};
