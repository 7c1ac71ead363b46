import type { Order } from './order.ts';

export type { Duration, Operation, Order, Precedence, Target } from './order.ts';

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
  /** Working time beyond the calendar, likewise. Downtime takes it away too. */
  readonly overtime?: readonly Period[];
  /** Between families of operations. */
  readonly setups: readonly Setup[];
  /** Before an operation that has a family, from any other family or none, where `setups` has no entry. */
  readonly otherSetupMinutes: number;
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
