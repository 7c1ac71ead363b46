import type { CostCurve } from '../curves/cost-curve.ts';
import type { Period } from '../problem.ts';

/** An operation as one machine sees it. */
export interface Work {
  readonly order: string;
  readonly operation: string;
  readonly minutes: number;
  readonly family?: string;
  readonly resumable: boolean;
  readonly interruptible: boolean;
  /** It also holds the earliest and latest start. A delayed end is priced as a start delayed as much. */
  readonly curve: CostCurve;
}

export interface Booking extends Work, Period {
  readonly pauses?: readonly Period[];
}

export interface Insertion {
  /** `hold` delays nothing, `insert` pushes later work back, and `interrupt` pauses the running operation. */
  readonly way: 'hold' | 'insert' | 'interrupt';
  readonly booking: Booking;
  /** The bookings that it delays, as they would be. */
  readonly delayed: readonly Booking[];
  /** The new work's own curve at its start, plus what the delays add to the others' curves. */
  readonly cost: number;
}
