import { sharesLimits, solve as solveTerminal } from '@parley/departures';
import type { readProblem } from '@parley/formats';
import { describeShop } from '../shops/describe-shop.ts';
import { usualThreads } from '../solvers.ts';
import { describeTimetable, scorePublished } from '../terminals/describe-timetable.ts';
import { Times } from '../times.ts';
import { describeRoster } from '../wards/describe-roster.ts';
import { SHOP_SOLVER, TERMINAL_SOLVER } from './lane-solvers.ts';
import { type Budget, type Oversight, solveInLanes } from './solve-in-lanes.ts';
import { solveRoster } from './solve-roster.ts';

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

export async function solveFile(file: ProblemFile, budget: Budget, oversight: Oversight) {
  if (file.kind === 'ward') {
    const solution = await solveRoster(file.problem, budget, oversight);
    const { gaps, penalties } = solution;
    return {
      solution,
      details: { gaps, penalties },
      describe: () => describeRoster(file.problem, solution, new Times(file.almanac)),
    };
  }
  if (file.kind === 'terminal') {
    // Starting a thread would take longer than the exact solution.
    const solution = await (sharesLimits(file.problem)
      ? solveInLanes(TERMINAL_SOLVER, file.problem, budget, oversight)
      : solveTerminal(file.problem, budget));
    const details = {
      destinations: solution.destinations,
      published: scorePublished(file),
      assumption: file.assumption,
    };
    return { solution, details, describe: () => describeTimetable(file, solution) };
  }
  const solution = await solveInLanes(SHOP_SOLVER, file.problem, budget, oversight);
  return {
    solution,
    details: { orders: solution.orders },
    describe: () => describeShop(file.problem, solution, new Times(file.almanac)),
  };
}
