import { countUpTo } from '../../model/machine/count-up-to.ts';
import { addedCost, type OpenQueue } from './open-queue.ts';

/**
 * A lower bound on what a delay costs on its way down the queue, without following it. Curves are convex, so
 * none lies below its tangent at a typical delay, and breaks only add to a delay. With such constant rates
 * the cost follows from running totals, as in Thierer and Kiencke's equation 16.
 */
export class DelayBound {
  readonly #queue: OpenQueue;
  /** The idle ticks from the first entry up to each one. */
  readonly #idle: Float64Array;
  /** Over the entries before each: their tangents' rates, and the cost that idle time and slack spare them. */
  readonly #rates: Float64Array;
  readonly #spared: Float64Array;

  constructor(queue: OpenQueue, typicalMinutes: number) {
    const { entries } = queue;
    this.#queue = queue;
    this.#idle = new Float64Array(entries.length);
    this.#rates = new Float64Array(entries.length + 1);
    this.#spared = new Float64Array(entries.length + 1);
    let idle = 0;
    let free = Infinity;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]!;
      idle += Math.max(0, entry.start - entry.gap - free);
      free = entry.start + entry.minutes;
      const later = addedCost(entry, entry.booking.end + typicalMinutes + 1);
      const cost = later === Infinity ? 0 : addedCost(entry, entry.booking.end + typicalMinutes);
      const rate = later === Infinity ? 0 : later - cost;
      this.#idle[index] = idle;
      this.#rates[index + 1] = this.#rates[index]! + rate;
      this.#spared[index + 1] = this.#spared[index]! + rate * (idle + typicalMinutes) - cost;
    }
  }

  /** If the entry at `position` cannot start before the tick `ready`, which is after its start. */
  leastCost(position: number, ready: number): number {
    const reach = this.#idle[position]! + ready - this.#queue.entries[position]!.start;
    const end = countUpTo(this.#idle, reach);
    const rates = this.#rates[end]! - this.#rates[position]!;
    return reach * rates - (this.#spared[end]! - this.#spared[position]!);
  }
}
