import { InputError } from '@parley/documents';
import { type Search, solveInLanes, startSolvers, Times, type WarmStart } from '@parley/kind';
import type { Planner, SolveRequest } from '@parley/kind/file-commands';
import { Option } from 'commander';
import { changeCostOf } from '../agent/ward.ts';
import type { WardPlan } from '../files/plans/ward-plan.ts';
import type { WardFile } from '../files/yaml/parse-ward.ts';
import type { RosterProblem } from '../model/index.ts';
import { counted, isFixedDayOff } from '../model/index.ts';
import { type Solution, solve, solveByWeeks } from '../solver/index.ts';
import { describeRoster } from './describe-roster.ts';
import { changedCells } from './roster-changes.ts';
import { wardSolver } from './solver.ts';

/** For a week whose time has run out, or that Ctrl-C has cut short. The weeks after it build on it. */
const WORK_IN_A_HURRY = 50;

/** The budget is for all weeks together. */
async function solveWeekByWeek(problem: RosterProblem, search: Search): Promise<Solution> {
  const { budget, signal, showProgress = (_, work) => work } = search;
  const { seed, threads, deadlineMs } = budget;
  const pool = startSolvers({ threads, signal });
  let workLeft = budget.work;
  let week = 0;
  const solution = solveByWeeks(problem, async (days, share) => {
    // Starting the threads must not use up the first week's time.
    if (week++ === 0 && deadlineMs)
      await solveInLanes(wardSolver, days, { budget: { ...budget, work: 1 }, pool });
    const nowMs = performance.timeOrigin + performance.now();
    const work = workLeft === undefined ? undefined : Math.max(1, Math.floor(share * workLeft));
    const part = { work, deadlineMs: deadlineMs && nowMs + share * (deadlineMs - nowMs) };
    workLeft &&= workLeft - (work ?? 0);
    const found = await solveInLanes(wardSolver, days, { budget: { ...budget, ...part }, pool });
    const isCutShort = work === undefined && !found.optimal && found.workDone < WORK_IN_A_HURRY;
    return isCutShort || signal?.aborted
      ? solve(days, { seed, work: WORK_IN_A_HURRY, start: found.plan })
      : found;
  });
  try {
    return await showProgress(() => `planning week ${week}`, solution);
  } finally {
    await pool.close();
  }
}

/** Leave that is marked in the starting grid holds as if the ward file listed it. */
function withLeave(problem: RosterProblem, { leave = [] }: WardPlan): RosterProblem {
  const fixed = problem.requests.filter(isFixedDayOff);
  const known = new Set(fixed.map(({ staff, day }) => `${day} ${staff}`));
  const fresh = leave.filter(({ staff, day }) => !known.has(`${day} ${staff}`));
  const daysOff = fresh.map((cell) => ({ ...cell, wanted: false, weight: 'hard' as const }));
  return { ...problem, requests: [...problem.requests, ...daysOff] };
}

/** A ward that plans alone has no loans, so a lent shift starts as one at home. */
function warmStart(problem: RosterProblem, plan: WardPlan, given?: number): WarmStart<Solution> {
  const assignments = plan.assignments.flatMap(({ lentTo: _, ...each }) =>
    each.day >= 0 && each.day < problem.days ? each : [],
  );
  const changeCost = changeCostOf({ problem, settings: { changeCost: given } });
  return {
    options: { start: { assignments }, changeCost },
    changeCostOf: (found) => changeCost * changedCells(plan, found.plan),
  };
}

export const wardPlanner: Planner<WardFile, WardPlan> = {
  options: [
    new Option(
      '--by-week',
      "fix a ward's weeks one by one, each without the demand and wishes of later ones",
    ),
  ],
  change: "a nurse's day",
  checkFlags({ byWeek, start }: { byWeek?: boolean; start?: string }) {
    if (byWeek && start !== undefined) throw new InputError('--by-week plans afresh, so it takes no --start');
  },
  async solve(file, request: SolveRequest<WardPlan> & { byWeek?: boolean }) {
    const plan = request.start ?? file.roster;
    const problem = plan ? withLeave(file.problem, plan) : file.problem;
    const solution = await (request.byWeek
      ? solveWeekByWeek(problem, request)
      : solveInLanes(wardSolver, problem, request, plan && warmStart(problem, plan, request.changeCost)));
    const changes = plan && changedCells(plan, solution.plan);
    const note =
      changes === undefined ? '' : `It differs from the starting roster in ${counted(changes, 'cell')}.`;
    return {
      solution,
      file: { ...file, problem },
      details: { gaps: solution.gaps, penalties: solution.penalties, changes },
      describe: () => [...describeRoster(problem, solution, new Times(file.dates)), note],
    };
  },
};
