/** One broken hard rule. */
export interface Breach {
  readonly rule: string;
  readonly order?: string;
  readonly operation?: string;
  readonly machine?: string;
  /** A sentence for people. */
  readonly message: string;
}

export interface OrderOutcome {
  readonly order: string;
  /** Null if it is rejected or has no operations. */
  readonly end: number | null;
  readonly tardyMinutes: number;
  /** Its share of the total. A makespan is nobody's share. */
  readonly cost: number;
}

export interface Evaluation {
  readonly feasible: boolean;
  readonly cost: number;
  readonly violations: readonly Breach[];
  readonly orders: readonly OrderOutcome[];
}
