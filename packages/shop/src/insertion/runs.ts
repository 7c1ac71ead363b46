import type { Period } from '../problem.ts';
import type { Booking, Work } from './queue.ts';
import { joined } from './working-time.ts';

/** The periods between a booking's pauses. */
export function runsOf({ start, end, pauses = [] }: Booking): Period[] {
  return [...pauses, { start: end, end }]
    .map((pause, index) => ({ start: pauses[index - 1]?.end ?? start, end: pause.start }))
    .filter((run) => run.start < run.end);
}

export const runsBefore = (booking: Booking, minute: number): Period[] =>
  runsOf(booking)
    .filter((run) => run.start < minute)
    .map((run) => ({ start: run.start, end: Math.min(run.end, minute) }));

export const minutesIn = (periods: readonly Period[]): number =>
  periods.reduce((total, { start, end }) => total + end - start, 0);

/** The work, booked to run in the given periods, of which there is at least one. */
export function bookedFor(work: Work & Partial<Booking>, periods: readonly Period[]): Booking {
  const runs = joined(periods);
  const start = runs[0]!.start;
  const end = runs.at(-1)!.end;
  if (runs.length === 1 && !work.pauses) return { ...work, start, end };
  const { pauses: _, ...unpaused } = work;
  const pauses = runs.slice(1).map((run, index) => ({ start: runs[index]!.end, end: run.start }));
  return { ...unpaused, start, end, ...(pauses.length > 0 && { pauses }) };
}
