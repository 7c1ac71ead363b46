import type { Evaluation, Post, Roster } from '../model/index.ts';

/** The cells that may change. A list that is left out means all. */
interface Region {
  readonly staff?: readonly string[];
  readonly days?: readonly number[];
  /** Shifts that start before this minute are neither given nor taken away. */
  readonly fromMinute?: number;
  /** Single cells that stay as they are. */
  readonly except?: readonly { readonly staff: string; readonly day: number }[];
}

/**
 * Steers the search on one post, in place of its cover row if it has one: the n-th nurse there is worth
 * `worths[n - 1]`, and each further one `beyond`. Worths never rise; a negative one is a cost.
 */
export interface CoverCurve extends Post {
  /** So many nurses must work the post, as a hard rule. They come before those of `worths`. */
  readonly least: number;
  readonly worths: readonly number[];
  readonly beyond: number;
}

export interface SolveOptions {
  readonly seed: number;
  /** Counted steps, each about a millisecond's worth. With the seed it fixes the result on any machine. */
  readonly work?: number;
  /** As `Date.now()` counts. */
  readonly deadlineMs?: number;
  /** The search starts here and never returns anything worse. Cells outside `region` stay as they are. */
  readonly start?: Roster;
  readonly region?: Region;
  /** Steers the search: charged for each nurse and day whose shift differs from `published`, unless its period is empty there. */
  readonly changeCost?: number;
  /** The roster that the staff know, if it is not `start`. */
  readonly published?: Roster;
  readonly curves?: readonly CoverCurve[];
  /** In place of a search, each nurse of a legal `start` takes her best line once. */
  readonly oneSweep?: boolean;
  /**
   * Joins threads that solve the same problem: lanes count from 0, and `board` comes from `createBoard`.
   * They share rosters and bounds, so the result is no longer fixed by seed and work.
   */
  readonly team?: { readonly lane: number; readonly board: SharedArrayBuffer };
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (progress: Pick<Solution, 'cost' | 'feasible' | 'lowerBound'>) => void;
}

export interface PostPrice extends Post {
  readonly price: number;
}

/** The evaluation is the problem's own: curves and change costs are no part of it. */
export interface Solution extends Evaluation {
  readonly plan: Roster;
  /** Proven for the whole problem; null under a region, curves or a change cost. */
  readonly lowerBound: number | null;
  /** Proven: no roster in the region does better on what the search was steered by. */
  readonly optimal: boolean;
  /** What one more nurse on each post is worth in the linear relaxation; empty if none was solved. */
  readonly prices: readonly PostPrice[];
  readonly workDone: number;
}
