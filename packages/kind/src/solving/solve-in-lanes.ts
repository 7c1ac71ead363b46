import type { SolverPool } from '@parley/runtime';
import type { withProgress } from '../progress.ts';
import { amount } from '../text.ts';
import { type KindSolver, type Lane, laneKindOf, newProgress, type Outcome } from './lane.ts';
import { startSolvers } from './solvers.ts';

export interface Budget {
  readonly seed: number;
  readonly threads: number;
  readonly work?: number;
  readonly deadlineMs?: number;
}

/** For a search that starts from a plan. */
export interface WarmStart<Solution> {
  /** Further options of the solver. */
  readonly options?: object;
  /** What its changes add to a lane's cost, when lanes are compared. */
  readonly changeCostOf?: (solution: Solution) => number;
}

export interface Search {
  readonly budget: Budget;
  readonly signal?: AbortSignal;
  /** Without it, nothing is printed. */
  readonly showProgress?: typeof withProgress;
  /** Told the best legal cost many times a second; it is infinite until there is one. */
  readonly onCost?: (cost: number) => void;
  /** Threads that outlast the search. They must heed `signal` themselves. */
  readonly pool?: SolverPool;
}

/** Keeps the lanes of one seed apart from those of the next. */
const SEEDS_PER_RUN = 1009;

const COST_POLL_MS = 10;

const costOf = (lanes: readonly Lane[]): number =>
  Math.min(...lanes.map(({ progress }) => progress[0] ?? Infinity));

function progressOf(lanes: readonly Lane[], planNoun: string): string {
  const cost = costOf(lanes);
  const bound = Math.max(...lanes.map(({ progress }) => progress[1] ?? -Infinity));
  if (cost === Infinity) return `looking for a legal ${planNoun}`;
  return `best cost ${amount(cost)}${bound === -Infinity ? '' : `, lower bound ${amount(bound)}`}; Ctrl-C stops here`;
}

function bestOf<Solution extends Outcome>(
  solutions: readonly Solution[],
  changeCostOf = (_: Solution) => 0,
): Solution {
  const best = solutions.reduce((one, other) =>
    (other.violations.length - one.violations.length ||
      other.cost + changeCostOf(other) - one.cost - changeCostOf(one)) < 0
      ? other
      : one,
  );
  const bounds = solutions.flatMap(({ lowerBound }) => lowerBound ?? []);
  return { ...best, lowerBound: bounds.length === 0 || !best.feasible ? null : Math.max(...bounds) };
}

/** Searches on each of the budget's threads, and returns the best of their results. */
export async function solveInLanes<Problem, Solution extends Outcome>(
  solver: KindSolver<Problem, Solution>,
  problem: Problem,
  { budget, signal, pool, onCost, showProgress = (_, work) => work }: Search,
  start: WarmStart<Solution> = {},
): Promise<Solution> {
  const { seed, threads, work, deadlineMs } = budget;
  // Lanes that share plans depend on each other's timing, and a work budget promises one result per seed.
  const board = work === undefined && threads > 1 ? solver.createBoard?.(problem) : undefined;
  const lanes = Array.from({ length: threads }, (_, lane): Lane => {
    const options = {
      ...start.options,
      seed: (seed * SEEDS_PER_RUN + lane) % 2 ** 31,
      work,
      deadlineMs,
      lane,
      lanes: threads,
      team: board && { lane, board },
    };
    return { problem, options, progress: newProgress() };
  });
  const solvers = pool ?? startSolvers({ threads, signal });
  const poll = onCost && setInterval(() => onCost(costOf(lanes)), COST_POLL_MS);
  try {
    const solves = lanes.map((job, id) =>
      solvers.solve({ id, kind: laneKindOf(solver), job, work: work ?? 0 }),
    );
    return bestOf(
      (await showProgress(() => progressOf(lanes, solver.planNoun), Promise.all(solves))) as Solution[],
      start.changeCostOf,
    );
  } finally {
    clearInterval(poll);
    if (!pool) await solvers.close();
  }
}
