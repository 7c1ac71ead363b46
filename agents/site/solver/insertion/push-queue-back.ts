import { minutesIn, runsOf } from '../../model/machine/runs.ts';
import { type SetupMinutes, setupMinutes } from '../../model/machine/setup-minutes.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { Period } from '../../model/problem.ts';
import { bookedFor } from './booked-for.ts';
import type { Booking, Snapshot } from './queue.ts';

/**
 * The same sequence, made legal after a change of downtime or of a booking's `minutes` or `start`. Nothing
 * starts earlier, and curves are ignored. Running work pauses and resumes even if it is not resumable.
 * Throws if the calendar has no room at all for a booking.
 */
export function pushQueueBack(snapshot: Snapshot): Booking[] {
  return new Replay(snapshot).all();
}

class Replay {
  readonly #time: WorkingTime;
  readonly #setup: SetupMinutes;
  readonly #result: Booking[] = [];
  /** The place in the queue of the next booking to lay out. */
  #next = 0;
  /** What the machine last worked on, and until which minute. */
  #last: Booking | undefined;
  #free = 0;

  constructor(private readonly snapshot: Snapshot) {
    this.#time = new WorkingTime(snapshot.machine);
    this.#setup = setupMinutes(snapshot.machine);
  }

  all(): Booking[] {
    while (this.#next < this.snapshot.queue.length) this.#layNext();
    return this.#result.sort((a, b) => a.start - b.start);
  }

  #layNext(): void {
    const index = this.#next++;
    const booking = this.snapshot.queue[index]!;
    if (booking.minutes === 0) {
      this.#result[index] = { ...booking, end: booking.start };
      return;
    }
    // A booking that would overlap the one before it cannot have begun, whatever the plan said.
    const begun = booking.start < this.snapshot.fromMinute && booking.start >= this.#free;
    this.#result[index] = bookedFor(booking, begun ? this.#layBegun(booking) : this.#layWaiting(booking));
  }

  #layWaiting(booking: Booking): Period[] {
    if (!this.#time.canEverDo(booking)) throw this.#noRoomFor(booking);
    const ready = this.#readyFor(booking, booking.start);
    const fit = this.#time.fitFrom(ready, booking);
    // Work that has missed the overtime that it needs keeps its turn, with pauses, until the site moves it.
    const start = fit === Infinity ? ready : fit;
    return this.#work(booking, this.#time.periods(start, start + booking.minutes));
  }

  /** Its past pauses stay, and so do the interruptions that are booked into it. */
  #layBegun(booking: Booking): Period[] {
    const { fromMinute, queue } = this.snapshot;
    const asBooked = runsOf(booking);
    const finished = booking.end <= fromMinute && minutesIn(asBooked) === booking.minutes;
    const isNextBefore = (minute: number): boolean => (queue[this.#next]?.start ?? Infinity) < minute;
    const runs: Period[] = [];
    let from = booking.start;
    for (const pause of booking.pauses ?? []) {
      const interrupted = isNextBefore(pause.end);
      if (pause.end <= from || (!interrupted && pause.start >= fromMinute)) continue;
      runs.push(...this.#run(booking, from, pause.start, booking.minutes - minutesIn(runs), finished));
      if (minutesIn(runs) === booking.minutes) return runs;
      while (isNextBefore(pause.end)) this.#layNext();
      if (!interrupted) from = Math.min(pause.end, fromMinute);
      else if (pause.end < fromMinute && pause.end >= this.#free) from = pause.end;
      else from = this.#time.minuteAt(this.#readyFor(booking, pause.end));
    }
    return [...runs, ...this.#run(booking, from, Infinity, booking.minutes - minutesIn(runs), finished)];
  }

  /** Up to `minutes` of work between two minutes. Finished work is fact, even if it lay outside working time. */
  #run(booking: Booking, from: number, until: number, minutes: number, finished: boolean): Period[] {
    if (finished) return this.#work(booking, [{ start: from, end: Math.min(until, from + minutes) }]);
    const time = this.#time;
    if (!time.canEverDo({ minutes, resumable: true })) throw this.#noRoomFor(booking);
    const first = time.tickAt(from);
    const end = Math.min(first + minutes, until === Infinity ? until : time.tickAt(until));
    return this.#work(booking, time.periods(first, end));
  }

  /** The first tick from `minute` on by which the machine can be set up; setup time already spent counts. */
  #readyFor(booking: Booking, minute: number): number {
    const { fromMinute } = this.snapshot;
    const setup = this.#last === booking ? 0 : this.#setup(this.#last?.family, booking.family);
    return Math.max(this.#time.tickAt(this.#free) + setup, this.#time.tickAt(Math.max(minute, fromMinute)));
  }

  #work(booking: Booking, runs: Period[]): Period[] {
    if (runs.length > 0) {
      this.#last = booking;
      this.#free = runs.at(-1)!.end;
    }
    return runs;
  }

  #noRoomFor({ operation, order }: Booking): RangeError {
    const { id } = this.snapshot.machine;
    return new RangeError(
      `No working period of machine ${id} can hold operation ${operation} of order ${order}.`,
    );
  }
}
