import { minutesIn, runsBefore } from '../../model/machine/runs.ts';
import { type SetupMinutes, setupMinutes } from '../../model/machine/setup-minutes.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { costAt } from '../curves/cost-curve.ts';
import type { Booking, Snapshot } from './queue.ts';

/** A booking that can still be delayed, or what is left of the running one. Times are ticks. */
export interface Entry {
  readonly booking: Booking;
  readonly family: string | undefined;
  readonly minutes: number;
  readonly resumable: boolean;
  readonly start: number;
  /** The setup, and any planned idle time, that it keeps after the entry before it. */
  readonly gap: number;
  /** Its curve where it is now; worked out when it is first delayed. */
  cost: number;
}

/** The part of a queue that new work can delay. Position `n` is the place just ahead of entry `n`. */
export class OpenQueue {
  readonly time: WorkingTime;
  readonly setup: SetupMinutes;
  readonly entries: Entry[] = [];
  /** Whether the first entry is the rest of the running operation, so that position 0 interrupts it. */
  readonly interruptible: boolean;
  readonly #fromTick: number;
  readonly #idleMinutes: number;
  /** Of all that has begun, what ends last. */
  readonly #begun: Booking | undefined;

  constructor({ machine, queue, fromMinute }: Snapshot, idleMinutes: number) {
    this.time = new WorkingTime(machine);
    this.setup = setupMinutes(machine);
    this.#fromTick = this.time.tickAt(fromMinute);
    this.#idleMinutes = idleMinutes;
    let begun: Booking | undefined;
    let index = 0;
    // Work booked into the pause of an interrupted operation stays there, even if it has yet to begin.
    for (; index < queue.length && queue[index]!.start < Math.max(fromMinute, begun?.end ?? 0); index++) {
      const booking = queue[index]!;
      if (booking.minutes > 0 && (!begun || booking.end > begun.end)) begun = booking;
    }
    this.#begun = begun;
    this.interruptible = begun !== undefined && this.#addRestOf(begun, fromMinute);
    this.#addWaiting(queue.slice(index));
  }

  /** The tick from which the machine could be set up for work at a position. */
  freeAt(position: number): number {
    const entry = position > 0 ? this.entries[position - 1] : undefined;
    if (entry) return entry.start + entry.minutes + this.#idleMinutes;
    if (!this.#begun || this.interruptible) return this.#fromTick;
    return Math.max(this.#fromTick, this.time.tickAt(this.#begun.end) + this.#idleMinutes);
  }

  setupAt(position: number, family: string | undefined): number {
    return this.setup((position > 0 ? this.entries[position - 1] : this.#begun)?.family, family);
  }

  /** The ticks between the end of work at a position and the start of the entry after it. */
  gapAfter(position: number, family: string | undefined): number {
    return this.setup(family, this.entries[position]?.family) + this.#idleMinutes;
  }

  /** What it costs to put an entry off until `start`. */
  delayCost(entry: Entry, start: number): number {
    return addedCost(entry, this.time.endAt(start + entry.minutes));
  }

  #addRestOf(booking: Booking, fromMinute: number): boolean {
    if (!booking.interruptible || booking.end <= fromMinute) return false;
    const done = runsBefore(booking, fromMinute);
    const minutes = booking.minutes - minutesIn(done);
    // It is not running if it waits for other work or its second setup, now or later.
    if (minutes !== this.time.tickAt(booking.end) - this.#fromTick || minutes === 0) return false;
    if (done.length === 0 || this.time.tickAt(done.at(-1)!.end) !== this.#fromTick) return false;
    this.#add(booking, minutes, this.#fromTick, 0);
    return true;
  }

  #addWaiting(bookings: readonly Booking[]): void {
    let previous = this.entries[0];
    for (const booking of bookings) {
      if (booking.minutes === 0) continue;
      const start = this.time.tickAt(booking.start);
      const setup = this.setup(previous?.family, booking.family);
      const idle = previous ? Math.max(0, start - setup - previous.start - previous.minutes) : 0;
      previous = this.#add(booking, booking.minutes, start, setup + Math.min(idle, this.#idleMinutes));
    }
  }

  #add(booking: Booking, minutes: number, start: number, gap: number): Entry {
    const { family, resumable } = booking;
    const entry = { booking, family, minutes, resumable, start, gap, cost: Number.NaN };
    this.entries.push(entry);
    return entry;
  }
}

/** A booking may lie ahead of a curve that was renewed since, and must still be able to move. */
function costOfEnd({ curve, minutes }: Booking, end: number): number {
  return costAt(curve, Math.max(end - minutes, curve.points[0]!.minute));
}

/** What a later end adds to an entry's curve. A delay that lowers the curve earns nothing. */
export function addedCost(entry: Entry, end: number): number {
  const { booking } = entry;
  const cost = costOfEnd(booking, end);
  if (cost === Infinity) return cost;
  if (Number.isNaN(entry.cost)) entry.cost = costOfEnd(booking, booking.end);
  return Math.max(0, cost - entry.cost);
}
