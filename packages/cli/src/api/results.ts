/** One broken hard rule. */
export interface Violation {
  readonly rule: string;
  readonly message: string;
}

export interface WardPlan {
  readonly assignments: readonly {
    readonly staff: string;
    readonly day: number;
    readonly shift: string;
    readonly skill?: string;
  }[];
}

export interface ShopPlan {
  readonly operations: readonly {
    readonly order: string;
    readonly operation: string;
    readonly machine: string;
    readonly start: number;
    readonly end: number;
    readonly pauses?: readonly { readonly start: number; readonly end: number }[];
  }[];
  /** The ids of orders that are not made. */
  readonly rejected?: readonly string[];
}

export interface TerminalPlan {
  readonly departures: readonly {
    readonly destination: string;
    readonly time: number;
    readonly passengers: number;
  }[];
}

export type Solution = {
  readonly feasible: boolean;
  readonly cost: number;
  /** Proven, or null. */
  readonly lowerBound: number | null;
  readonly violations: readonly Violation[];
  /** What a person should know of how the file was read. */
  readonly notices: readonly string[];
} & (
  | { readonly kind: 'ward'; readonly plan: WardPlan }
  | { readonly kind: 'shop'; readonly plan: ShopPlan }
  | { readonly kind: 'terminal'; readonly plan: TerminalPlan }
);

/** One entry in a department's history. */
export interface ChangeRecord {
  readonly id: string;
  readonly type: string;
  /** From when it holds. */
  readonly minute: number;
  readonly by?: string;
  readonly reason?: string;
  readonly undone: boolean;
  /** Why it altered nothing. */
  readonly ignored?: string;
  /** Sentences for people: what it did at once, and what followed. */
  readonly effect: readonly string[];
  readonly deals: readonly string[];
  readonly moves: readonly string[];
}

export interface DepartmentResult {
  readonly kind: string;
  readonly cost: number;
  readonly violations: readonly Violation[];
  /** As it stood before the first event. */
  readonly initialPlan: unknown;
  readonly plan: unknown;
  /** Oldest first. Every result has them. */
  readonly changes?: readonly ChangeRecord[];
}

export interface SimulationResult {
  readonly settled: boolean;
  /** The real total of the final plans. */
  readonly cost: number;
  readonly violations: readonly (Violation & { readonly agent?: string })[];
  readonly messages: number;
  readonly negotiations: { readonly opened: number; readonly awarded: number };
  /** By id. */
  readonly agents: Readonly<Record<string, DepartmentResult>>;
}
