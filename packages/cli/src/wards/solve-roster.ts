import { createBoard, type RosterProblem, type Solution } from '@parley/roster';
import { withProgress } from '../progress.ts';
import { startSolvers } from '../solvers.ts';
import { amount } from '../text.ts';
import { newGauge, ROSTER_LANE, type RosterLane } from './roster-lane.ts';

export interface Budget {
  readonly seed: number;
  readonly threads: number;
  readonly work?: number;
  readonly deadlineMs?: number;
}

/** Keeps the lanes of one seed apart from those of the next. */
const SEEDS_PER_RUN = 1009;

function progressOf(lanes: readonly RosterLane[]): string {
  const cost = Math.min(...lanes.map(({ gauge }) => gauge[0] ?? Infinity));
  const bound = Math.max(...lanes.map(({ gauge }) => gauge[1] ?? -Infinity));
  if (cost === Infinity) return 'looking for a legal roster';
  return `best cost ${amount(cost)}${bound === -Infinity ? '' : `, lower bound ${amount(bound)}`}; Ctrl-C stops here`;
}

function bestOf(solutions: readonly Solution[]): Solution {
  const best = solutions.reduce((one, other) =>
    (other.violations.length - one.violations.length || other.cost - one.cost) < 0 ? other : one,
  );
  const bounds = solutions.flatMap(({ lowerBound }) => lowerBound ?? []);
  return { ...best, lowerBound: bounds.length === 0 || !best.feasible ? null : Math.max(...bounds) };
}

export async function solveRoster(
  problem: RosterProblem,
  budget: Budget,
  signal: AbortSignal,
): Promise<Solution> {
  const { seed, threads, work, deadlineMs } = budget;
  // Lanes that share plans depend on each other's timing, and a work budget promises one result per seed.
  const board = work === undefined && threads > 1 ? createBoard(problem) : undefined;
  const lanes = Array.from({ length: threads }, (_, lane): RosterLane => {
    const options = {
      seed: (seed * SEEDS_PER_RUN + lane) % 2 ** 31,
      work,
      deadlineMs,
      team: board && { lane, board },
    };
    return { problem, options, gauge: newGauge() };
  });
  const solvers = startSolvers({ threads, signal });
  try {
    const solves = lanes.map((job, id) => solvers.solve({ id, kind: ROSTER_LANE, job, work: work ?? 0 }));
    return bestOf((await withProgress(() => progressOf(lanes), Promise.all(solves))) as Solution[]);
  } finally {
    await solvers.close();
  }
}
