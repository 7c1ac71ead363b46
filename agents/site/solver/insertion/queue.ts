import type { Machine, OperationRef, Period } from '../../model/index.ts';
import type { CostCurve } from '../curves/cost-curve.ts';

/** An operation as one machine sees it. */
export interface Work extends OperationRef {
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
  readonly kind: 'hold' | 'insert' | 'interrupt';
  readonly booking: Booking;
  /** The bookings that it delays, as they would be. */
  readonly delayed: readonly Booking[];
  /** The new work's own curve at its start, plus what the delays add to the others' curves. */
  readonly cost: number;
}

/** One machine at one time. */
export interface Snapshot {
  readonly machine: Machine;
  /** In start order. It may begin with finished bookings, and may hold earlier interruptions. */
  readonly queue: readonly Booking[];
  /** What began before it does not move, and no new setup begins before it. */
  readonly fromMinute: number;
  /** The run-over expected of new work. It counts in the price of delays, but not in the booked times. */
  readonly overrunMinutes?: number;
}
