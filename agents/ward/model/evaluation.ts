import type { Post } from './problem.ts';

/** One broken rule. */
export interface Breach {
  readonly rule: string;
  readonly staff?: string;
  readonly day?: number;
  /** Zero for a hard rule, which no cost can pay for. */
  readonly cost: number;
  /** A sentence for people. */
  readonly message: string;
}

export interface Gap extends Post {
  readonly missing: number;
}

export interface Evaluation {
  readonly feasible: boolean;
  readonly cost: number;
  /** Broken hard rules. */
  readonly violations: readonly Breach[];
  /** Broken weighted rules and skill costs; they add up to `cost`. Those of cover name no `staff`. */
  readonly penalties: readonly Breach[];
  readonly gaps: readonly Gap[];
}
