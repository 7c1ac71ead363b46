import { spanOf } from '../../model/machine/runs.ts';
import type { Period } from '../../model/problem.ts';
import type { Booking, Work } from './queue.ts';

/** The work, booked to run in the given periods, of which there is at least one. */
export function bookedFor(work: Work & Partial<Booking>, periods: readonly Period[]): Booking {
  const { pauses: _, ...unpaused } = work;
  return { ...unpaused, ...spanOf(periods) };
}
