import { minutesIn, runsOf } from '../../model/machine/runs.ts';
import { setupMinutes } from '../../model/machine/setup-minutes.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { Period } from '../../model/problem.ts';
import type { Booking, Snapshot } from './queue.ts';

interface Run extends Period {
  readonly booking: Booking;
}

const nameOf = ({ operation, order }: Booking): string => `${operation} of order ${order}`;

/**
 * Why the queue is not legal on the machine, or null if it is. What happened before `fromMinute` is taken
 * as fact. Curves are the scheduler's concern, and are not checked.
 */
export function findQueueFault(snapshot: Snapshot): string | null {
  const time = new WorkingTime(snapshot.machine);
  const bookings = snapshot.queue.filter(({ minutes }) => minutes > 0);
  for (const booking of bookings) {
    const fault = bookingFault(booking, time, snapshot.fromMinute);
    if (fault) return `Operation ${nameOf(booking)} ${fault}.`;
  }
  const runs = bookings.flatMap((booking) => runsOf(booking).map((run) => ({ ...run, booking })));
  runs.sort((a, b) => a.start - b.start);
  return sequenceFault(runs, time, snapshot);
}

function bookingFault(booking: Booking, time: WorkingTime, fromMinute: number): string | null {
  const { start, end, minutes, pauses = [] } = booking;
  const bounds = [start, ...pauses.flatMap((pause) => [pause.start, pause.end]), end];
  if (bounds.some((bound, index) => bound < (bounds[index - 1] ?? bound))) {
    return 'has a start, pauses and an end that are out of order';
  }
  if (end <= fromMinute) return null;
  const runs = runsOf(booking);
  if (minutesIn(runs) !== minutes) return `takes ${minutes} minutes, but is booked for ${minutesIn(runs)}`;
  for (const run of runs) {
    const from = Math.max(run.start, fromMinute);
    if (time.tickAt(run.end) - time.tickAt(from) < run.end - from) {
      return `runs from minute ${run.start} to ${run.end}, when the machine does not work throughout`;
    }
  }
  if (start < fromMinute) return null;
  for (const pause of pauses) {
    const workable = time.tickAt(pause.end) > time.tickAt(pause.start);
    if (workable && !booking.interruptible)
      return `pauses at minute ${pause.start}, but is not interruptible`;
    if (!workable && !booking.resumable) return `pauses at minute ${pause.start}, but is not resumable`;
  }
  return null;
}

function sequenceFault(runs: readonly Run[], time: WorkingTime, snapshot: Snapshot): string | null {
  const { machine, fromMinute } = snapshot;
  const setup = setupMinutes(machine);
  let previous: Run | undefined;
  for (const run of runs) {
    const { booking, start } = run;
    if (previous && Math.max(start, fromMinute) < Math.min(previous.end, run.end)) {
      return `Operation ${nameOf(booking)} overlaps ${nameOf(previous.booking)} at minute ${start}.`;
    }
    if (start >= fromMinute && booking !== previous?.booking) {
      const needed = setup(previous?.booking.family, booking.family);
      const free = time.tickAt(start) - time.tickAt(previous?.end ?? 0);
      if (free < needed) {
        return `Operation ${nameOf(booking)} needs ${needed} minutes of setup before minute ${start}, but has ${free}.`;
      }
    }
    if (!previous || run.end >= previous.end) previous = run;
  }
  return null;
}
