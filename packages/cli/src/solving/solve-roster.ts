import { type RosterProblem, type Solution, solveByWeeks } from '@parley/roster';
import { ROSTER_SOLVER } from './lane-solvers.ts';
import { type Budget, type Oversight, type Steering, solveInLanes } from './solve-in-lanes.ts';

/** Week by week, the budget is for all weeks together. */
export function solveRoster(
  problem: RosterProblem,
  budget: Budget,
  oversight: Oversight,
  steering?: Steering<Solution>,
): Promise<Solution> {
  if (!budget.byWeek) return solveInLanes(ROSTER_SOLVER, problem, budget, oversight, steering);
  const { deadlineMs } = budget;
  const { narrate = (_, work) => work } = oversight;
  let workLeft = budget.work;
  let week = 0;
  const solution = solveByWeeks(problem, (days, share) => {
    const nowMs = performance.timeOrigin + performance.now();
    const work = workLeft === undefined ? undefined : Math.max(1, Math.floor(share * workLeft));
    const part = { work, deadlineMs: deadlineMs && nowMs + share * (deadlineMs - nowMs) };
    workLeft &&= workLeft - (work ?? 0);
    week++;
    return solveInLanes(ROSTER_SOLVER, days, { ...budget, ...part }, { signal: oversight.signal });
  });
  return narrate(() => `planning week ${week}`, solution);
}
