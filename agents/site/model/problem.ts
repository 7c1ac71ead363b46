/** All times are whole minutes. A period includes its start and not its end. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** Working periods that repeat for ever from minute 0. They are in order, apart, and within one cycle. */
export interface Calendar {
  readonly cycleMinutes: number;
  readonly working: readonly Period[];
}

/** `from` is null for a machine that has done nothing yet. */
export interface Setup {
  readonly from: string | null;
  readonly to: string;
  readonly minutes: number;
}

/**
 * A setup takes the machine's working time just ahead of an operation, and may span breaks. It does not
 * wait for the order: only the operation itself waits for its release and its predecessors.
 */
export interface Machine {
  readonly id: string;
  /** Without one, it always works. */
  readonly calendar?: Calendar;
  /** In any order; they may overlap. */
  readonly downtime: readonly Period[];
  /** Between families of operations. */
  readonly setups: readonly Setup[];
  /** Before an operation that has a family, from any other family or none, where `setups` has no entry. */
  readonly otherSetupMinutes: number;
}

export interface Duration {
  readonly machine: string;
  readonly minutes: number;
}

/** The operation starts at least `lag` minutes, plus any transport time, after `operation` ends. */
export interface Precedence {
  readonly operation: string;
  readonly lag: number;
}

/** A wished-for time, with the cost of each minute before and after it. */
export interface Target {
  readonly at: number;
  readonly earlinessCost: number;
  readonly tardinessCost: number;
}

export interface Operation {
  readonly id: string;
  /** Its alternative machines; at least one. An operation of length 0 takes no machine time or setup. */
  readonly durations: readonly Duration[];
  /** Within its own order, without cycles. */
  readonly after: readonly Precedence[];
  /** Without one it needs no setup, and leaves the machine as if it had done nothing yet. */
  readonly family?: string;
  /** It may pause for breaks and downtime. Otherwise it needs one unbroken working period. */
  readonly resumable: boolean;
  /** Once running, it may be paused for other work. It is set up again before it resumes. */
  readonly interruptible: boolean;
  /** Hard: its earliest start and its latest end. */
  readonly release?: number;
  readonly deadline?: number;
  /** Soft windows. Several targets on one side add up, so two make a window that is free inside. */
  readonly startTargets: readonly Target[];
  readonly endTargets: readonly Target[];
  /** Per minute from its start until the order is delivered: at its end, or at its due date if that is later. */
  readonly inventoryCost: number;
  readonly pin?: { readonly machine: string; readonly start?: number };
}

/** An order ends with the last of its operations; with none, it costs nothing. */
export interface Order {
  readonly id: string;
  readonly release: number;
  readonly due?: number;
  readonly deadline?: number;
  /** Per minute of its end after, and before, `due`. */
  readonly tardinessCost: number;
  readonly earlinessCost: number;
  /** The price of not making it, under any objective. Without one it must be made. */
  readonly rejectionCost?: number;
  readonly operations: readonly Operation[];
}

/** Between an operation on one machine and its successor on another. Unlisted pairs take no time. */
export interface Transport {
  readonly from: string;
  readonly to: string;
  readonly minutes: number;
}

/** `cost` is tardiness, earliness, inventory and targets; `completion` is the sum of the orders' ends. */
export type Objective = 'cost' | 'makespan' | 'completion';

export interface ShopProblem {
  readonly objective: Objective;
  readonly machines: readonly Machine[];
  readonly orders: readonly Order[];
  readonly transport: readonly Transport[];
}

/** From `start` to `end`, less its pauses, the machine works on it for exactly its duration. */
export interface PlannedOperation extends Period {
  readonly order: string;
  readonly operation: string;
  readonly machine: string;
  /** Breaks, downtime, and interruptions with the second setup. Left out if there are none. */
  readonly pauses?: readonly Period[];
}

export interface ShopPlan {
  readonly operations: readonly PlannedOperation[];
  /** Orders that are not made, at their price. Left out if there are none. */
  readonly rejected?: readonly string[];
}
