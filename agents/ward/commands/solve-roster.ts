import { type Budget, type SearchControl, type Steering, solveInLanes, startSolvers } from '@parley/kind';
import { ROSTER_SOLVER } from '../../../packages/cli/src/solving/lane-solvers.ts';
import type { RosterProblem } from '../model/index.ts';
import { type Solution, solve, solveByWeeks } from '../solver/index.ts';

/** For a week whose time has run out, or that Ctrl-C has cut short. The weeks after it build on it. */
const WORK_IN_A_HURRY = 50;

/** The budget is for all weeks together. */
async function solveWeekByWeek(
  problem: RosterProblem,
  budget: Budget,
  control: SearchControl,
): Promise<Solution> {
  const { signal, narrate = (_, work) => work } = control;
  const { seed, threads, deadlineMs } = budget;
  const pool = startSolvers({ threads, signal });
  let workLeft = budget.work;
  let week = 0;
  const solution = solveByWeeks(problem, async (days, share) => {
    // Starting the threads must not use up the first week's time.
    if (week++ === 0 && deadlineMs) await solveInLanes(ROSTER_SOLVER, days, { ...budget, work: 1 }, { pool });
    const nowMs = performance.timeOrigin + performance.now();
    const work = workLeft === undefined ? undefined : Math.max(1, Math.floor(share * workLeft));
    const part = { work, deadlineMs: deadlineMs && nowMs + share * (deadlineMs - nowMs) };
    workLeft &&= workLeft - (work ?? 0);
    const found = await solveInLanes(ROSTER_SOLVER, days, { ...budget, ...part }, { pool });
    const isCutShort = work === undefined && !found.optimal && found.workDone < WORK_IN_A_HURRY;
    return isCutShort || signal?.aborted
      ? solve(days, { seed, work: WORK_IN_A_HURRY, start: found.plan })
      : found;
  });
  try {
    return await narrate(() => `planning week ${week}`, solution);
  } finally {
    await pool.close();
  }
}

export const solveRoster = (
  problem: RosterProblem,
  budget: Budget,
  control: SearchControl,
  steering?: Steering<Solution>,
): Promise<Solution> =>
  budget.byWeek
    ? solveWeekByWeek(problem, budget, control)
    : solveInLanes(ROSTER_SOLVER, problem, budget, control, steering);
