/** What the lanes of every solver are compared by. */
export interface Outcome {
  readonly feasible: boolean;
  readonly cost: number;
  readonly lowerBound: number | null;
  readonly violations: readonly unknown[];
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

/** A solver package, as `parley solve` uses it. */
export interface LaneSolver<Problem, Solution extends Outcome> {
  /** Tells a worker thread which solver a lane is for. */
  readonly kind: string;
  /** What its users call a plan. */
  readonly planNoun: string;
  /** Without one, its threads share no plans. */
  createBoard?(problem: Problem): SharedArrayBuffer;
  solve(problem: Problem, options: LaneOptions & Hooks): Solution | Promise<Solution>;
}

/** One thread's part of `parley solve`. */
export interface Lane {
  readonly problem: unknown;
  readonly options: LaneOptions;
  /** Shared with the main thread: the best legal cost and the lower bound so far. */
  readonly gauge: Float64Array;
}

export function newGauge(): Float64Array {
  const gauge = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
  gauge.set([Infinity, -Infinity]);
  return gauge;
}

export const solveLane = async (
  solver: LaneSolver<unknown, Outcome>,
  { problem, options, gauge }: Lane,
  shouldStop: () => boolean,
): Promise<Outcome> =>
  solver.solve(problem, {
    ...options,
    shouldStop,
    onProgress: ({ cost, feasible, lowerBound }) =>
      gauge.set([feasible ? cost : Infinity, lowerBound ?? -Infinity]),
  });
