import { runsBefore } from '../../model/machine/runs.ts';
import { bestMinute, costAt } from '../curves/cost-curve.ts';
import { bookedFor } from './booked-for.ts';
import { OpenQueue } from './open-queue.ts';
import { PlaceSearch } from './place-search.ts';
import type { Booking, Insertion, Snapshot, Work } from './queue.ts';

/**
 * The cheapest place for new work in a legal queue, by perturbation analysis after Thierer and Kiencke; null
 * if there is none. Work that pauses is priced as if it started later and ended at the same time, which
 * keeps its deadline. `idleMinutes` of working time stay free on either side of it.
 */
export function cheapestInsertion(snapshot: Snapshot, work: Work, idleMinutes = 0): Insertion | null {
  if (work.minutes === 0) return instantInsertion(snapshot, work);
  const queue = new OpenQueue(snapshot, idleMinutes);
  if (!queue.time.canEverDo(work)) return null;
  const place = new PlaceSearch(queue, work, Math.max(0, snapshot.overrunMinutes ?? 0)).cheapest();
  if (!place) return null;
  const { position, first: start, cost } = place;
  const end = start + work.minutes;
  const booking = bookedFor(work, queue.time.periods(start, end));
  const delayed = delayedBookings(
    queue,
    position,
    end + queue.gapAfter(position, work.family),
    snapshot.fromMinute,
  );
  if (queue.interruptible && position === 0) return { kind: 'interrupt', booking, delayed, cost };
  return { kind: delayed.length > 0 ? 'insert' : 'hold', booking, delayed, cost };
}

function instantInsertion({ fromMinute }: Snapshot, work: Work): Insertion | null {
  const start = Math.max(fromMinute, bestMinute(work.curve));
  const cost = costAt(work.curve, start);
  return cost === Infinity
    ? null
    : { kind: 'hold', booking: { ...work, start, end: start }, delayed: [], cost };
}

function delayedBookings(queue: OpenQueue, position: number, firstReady: number, fromMinute: number) {
  const { entries, time } = queue;
  const delayed: Booking[] = [];
  let ready = firstReady;
  for (let index = position; index < entries.length && ready > entries[index]!.start; index++) {
    const entry = entries[index]!;
    const { booking, minutes } = entry;
    const start = time.fitFrom(ready, entry);
    const runs = time.periods(start, start + minutes);
    if (minutes < booking.minutes) runs.unshift(...runsBefore(booking, fromMinute));
    delayed.push(bookedFor(booking, runs));
    ready = start + minutes + (entries[index + 1]?.gap ?? 0);
  }
  return delayed;
}
