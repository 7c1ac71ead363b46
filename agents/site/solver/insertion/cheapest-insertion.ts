import { runsBefore } from '../../model/machine/runs.ts';
import { bestMinute, costAt } from '../curves/cost-curve.ts';
import { bookedFor } from './booked-for.ts';
import { Line } from './line.ts';
import { PlaceSearch } from './place-search.ts';
import type { Booking, Insertion, Moment, Work } from './queue.ts';

/**
 * The cheapest place for new work in a legal queue, by perturbation analysis after Thierer and Kiencke; null
 * if there is none. Work that pauses is priced as if it started later and ended at the same time, which
 * keeps its deadline. `idleMinutes` of working time stay free on either side of it.
 */
export function cheapestInsertion(moment: Moment, work: Work, idleMinutes = 0): Insertion | null {
  if (work.minutes === 0) return instantInsertion(moment, work);
  const line = new Line(moment, idleMinutes);
  if (!line.time.canEverDo(work)) return null;
  const place = new PlaceSearch(line, work, Math.max(0, moment.overrunMinutes ?? 0)).cheapest();
  if (!place) return null;
  const { position, first: start, cost } = place;
  const end = start + work.minutes;
  const booking = bookedFor(work, line.time.periods(start, end));
  const delayed = delayedBookings(line, position, end + line.gapAfter(position, work.family), moment);
  if (line.interruptible && position === 0) return { way: 'interrupt', booking, delayed, cost };
  return { way: delayed.length > 0 ? 'insert' : 'hold', booking, delayed, cost };
}

function instantInsertion({ fromMinute }: Moment, work: Work): Insertion | null {
  const start = Math.max(fromMinute, bestMinute(work.curve));
  const cost = costAt(work.curve, start);
  return cost === Infinity
    ? null
    : { way: 'hold', booking: { ...work, start, end: start }, delayed: [], cost };
}

function delayedBookings(line: Line, position: number, firstReady: number, moment: Moment): Booking[] {
  const { entries, time } = line;
  const delayed: Booking[] = [];
  let ready = firstReady;
  for (let index = position; index < entries.length && ready > entries[index]!.start; index++) {
    const entry = entries[index]!;
    const { booking, minutes } = entry;
    const start = time.fitFrom(ready, entry);
    const runs = time.periods(start, start + minutes);
    if (minutes < booking.minutes) runs.unshift(...runsBefore(booking, moment.fromMinute));
    delayed.push(bookedFor(booking, runs));
    ready = start + minutes + (entries[index + 1]?.gap ?? 0);
  }
  return delayed;
}
