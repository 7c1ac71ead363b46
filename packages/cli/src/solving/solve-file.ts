import { type Budget, counted, type SearchControl, solveInLanes, Times, usualThreads } from '@parley/kind';
import { describeShop } from '../../../../agents/site/commands/describe-shop.ts';
import type { ShopPlan } from '../../../../agents/site/model/index.ts';
import {
  describeTimetable,
  scorePublished,
} from '../../../../agents/terminal/commands/describe-timetable.ts';
import { sharesLimits, type TerminalPlan } from '../../../../agents/terminal/model/index.ts';
import { solve as solveTerminal } from '../../../../agents/terminal/solver/index.ts';
import { describeRoster } from '../../../../agents/ward/commands/describe-roster.ts';
import { solveRoster } from '../../../../agents/ward/commands/solve-roster.ts';
import type { WardFile } from '../../../../agents/ward/files/yaml/parse-ward.ts';
import type { WardPlan } from '../files/plans/plan.ts';
import type { readProblem } from '../files/read-problem.ts';
import { SHOP_SOLVER, TERMINAL_SOLVER } from './lane-solvers.ts';
import { changedCells, keptIfAsGood, rosterSteering, type Start, shopSteering, withLeave } from './start.ts';

export const USUAL_TIME_LIMIT_SECONDS = 10;
export const MOST_WORK = 1e9;

/** Of the time limit, for stopping the threads and writing the result. */
const WIND_DOWN_MS = 300;

export type ProblemFile = Awaited<ReturnType<typeof readProblem>>;

export interface Limits {
  /** In seconds. */
  readonly timeLimit?: number;
  readonly work?: number;
  readonly threads?: number;
  readonly seed: number;
}

/** A time limit runs from `startMs`. */
export function budgetOf(
  { timeLimit = USUAL_TIME_LIMIT_SECONDS, work, threads, seed }: Limits,
  startMs: number,
): Budget {
  // One thread unless told otherwise, or the result of a work budget would depend on the machine.
  if (work !== undefined) return { seed, work, threads: threads ?? 1 };
  const limitMs = timeLimit * 1000;
  const deadlineMs = startMs + limitMs - Math.min(WIND_DOWN_MS, limitMs / 20);
  return { seed, deadlineMs, threads: threads ?? usualThreads() };
}

async function solveWard(file: WardFile, budget: Budget, control: SearchControl, start: Start) {
  const plan = (start.plan as WardPlan | undefined) ?? file.roster;
  const problem = plan ? withLeave(file.problem, plan) : file.problem;
  const steering = plan && rosterSteering(problem, plan, start.changeCost);
  const solution = await solveRoster(problem, budget, control, steering);
  const { gaps, penalties } = solution;
  const changes = plan && changedCells(plan, solution.plan);
  const note =
    changes === undefined ? '' : `It differs from the starting roster in ${counted(changes, 'cell')}.`;
  return {
    solution,
    file: { ...file, kind: 'ward', problem } as const,
    details: { gaps, penalties, changes },
    describe: () => [...describeRoster(problem, solution, new Times(file.dates)), note],
  };
}

/** The `file` of the result is the one that was solved: a starting grid may have added leave to it. */
export async function solveFile(
  file: ProblemFile,
  budget: Budget,
  control: SearchControl,
  start: Start = {},
) {
  if (file.kind === 'ward') return solveWard(file, budget, control, start);
  if (file.kind === 'terminal') {
    // Starting a thread would take longer than the exact solution.
    const found = await (sharesLimits(file.problem)
      ? solveInLanes(TERMINAL_SOLVER, file.problem, budget, control)
      : solveTerminal(file.problem, budget));
    const solution = start.plan ? keptIfAsGood(file.problem, start.plan as TerminalPlan, found) : found;
    const details = {
      destinations: solution.destinations,
      published: scorePublished(file),
      assumption: file.assumption,
    };
    return { solution, file, details, describe: () => describeTimetable(file, solution) };
  }
  const steering = start.plan && shopSteering(start.plan as ShopPlan, start.changeCost);
  const solution = await solveInLanes(SHOP_SOLVER, file.problem, budget, control, steering);
  return {
    solution,
    file,
    details: { orders: solution.orders },
    describe: () => describeShop(file.problem, solution, new Times(file.dates)),
  };
}
