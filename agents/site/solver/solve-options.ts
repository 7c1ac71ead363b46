import type { Evaluation } from '../model/evaluation.ts';
import type { OperationRef, ShopPlan } from '../model/index.ts';

interface Progress {
  readonly cost: number;
  readonly feasible: boolean;
  readonly lowerBound: number | null;
}

/** A plan to go on from. It may be out of date: illegal, short of some orders, or holding ones that are gone. */
export interface Situation {
  /** Gives each machine's sequence, by start time. */
  readonly start?: ShopPlan;
  /**
   * The present. An operation of `start` that began before it keeps its machine, its start and its pauses so
   * far; what is left of it goes on under the problem's present duration and downtime, and may pause for them
   * even if it is not resumable. Nothing else starts, and no setup begins, before this minute; only the
   * operation that was next on a machine keeps the setup time already spent on it.
   */
  readonly fromMinute?: number;
}

export interface SolveOptions extends Situation {
  readonly seed: number;
  /** Counted steps, each about a millisecond's worth. With the seed it fixes the result on any machine. */
  readonly work?: number;
  /** As `Date.now()` counts. */
  readonly deadlineMs?: number;
  /** These keep the machine and start that they have in `start`. */
  readonly fixed?: readonly OperationRef[];
  /** Only what `start` has on these machines, and starts before this minute, may change. It stays on them. */
  readonly scope?: { readonly machines: readonly string[]; readonly until: number };
  /** Of plans that cost the same, it looks for the one that moves the fewest operations from where this has them. */
  readonly reference?: ShopPlan;
  /** The general search starts its moves from these orders. The others give way, and their cost counts too. */
  readonly focus?: readonly string[];
  /** For threads that search together: each has its own lane, and all have the same board. */
  readonly team?: { readonly lane: number; readonly board: SharedArrayBuffer };
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Solution extends Evaluation {
  readonly plan: ShopPlan;
  /** Proven for the whole problem, or null. */
  readonly lowerBound: number | null;
  readonly workDone: number;
}
