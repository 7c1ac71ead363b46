import { type RosterProblem, type Solution, type SolveOptions, solve } from '@parley/roster';

export const ROSTER_LANE = 'roster lane';

/** One thread's part of `parley solve`. */
export interface RosterLane {
  readonly problem: RosterProblem;
  readonly options: Pick<SolveOptions, 'seed' | 'work' | 'deadlineMs' | 'team'>;
  /** Shared with the main thread: the best legal cost and the lower bound so far. */
  readonly gauge: Float64Array;
}

export function newGauge(): Float64Array {
  const gauge = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
  gauge.set([Infinity, -Infinity]);
  return gauge;
}

export const solveRosterLane = (
  { problem, options, gauge }: RosterLane,
  shouldStop: () => boolean,
): Promise<Solution> =>
  solve(problem, {
    ...options,
    shouldStop,
    onProgress: ({ cost, feasible, lowerBound }) =>
      gauge.set([feasible ? cost : Infinity, lowerBound ?? -Infinity]),
  });
