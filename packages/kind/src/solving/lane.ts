import type { Violation } from '../score.ts';

/** What the lanes of every solver are compared by. */
export interface Outcome {
  readonly feasible: boolean;
  readonly cost: number;
  readonly lowerBound: number | null;
  readonly violations: readonly Violation[];
}

interface LaneOptions {
  readonly seed: number;
  readonly work?: number;
  readonly deadlineMs?: number;
  readonly lane: number;
  readonly lanes: number;
  readonly team?: { readonly lane: number; readonly board: SharedArrayBuffer };
}

interface Hooks {
  readonly shouldStop: () => boolean;
  readonly onProgress: (progress: Omit<Outcome, 'violations'>) => void;
}

/** All that a solver thread needs of one kind. */
export interface KindSolver<Problem = unknown, Solution extends Outcome = Outcome> {
  /** As a scenario names it. */
  readonly kind: string;
  /** What its users call a plan. */
  readonly planNoun: string;
  /** For its agents. */
  solveJob(job: unknown, shouldStop: () => boolean): unknown;
  /** For one lane of `parley solve`. */
  solve(problem: Problem, options: LaneOptions & Hooks): Solution | Promise<Solution>;
  /** Without one, its lanes share no plans. */
  createBoard?(problem: Problem): SharedArrayBuffer;
}

/** Tells a lane's request from an agent's. */
export const laneKindOf = ({ kind }: KindSolver): string => `${kind} lane`;

/** One thread's part of `parley solve`. */
export interface Lane {
  readonly problem: unknown;
  readonly options: LaneOptions;
  /** Shared with the main thread: the best legal cost and the lower bound so far. */
  readonly progress: Float64Array;
}

export function newProgress(): Float64Array {
  const progress = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
  progress.set([Infinity, -Infinity]);
  return progress;
}

export const solveLane = async (
  solver: KindSolver,
  { problem, options, progress }: Lane,
  shouldStop: () => boolean,
): Promise<Outcome> =>
  solver.solve(problem, {
    ...options,
    shouldStop,
    onProgress: ({ cost, feasible, lowerBound }) =>
      progress.set([feasible ? cost : Infinity, lowerBound ?? -Infinity]),
  });
