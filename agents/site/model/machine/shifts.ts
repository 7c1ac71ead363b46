import type { Calendar } from '../problem.ts';
import { countUpTo } from './count-up-to.ts';
import { joined } from './joined.ts';

/** Unbroken working time from tick `first` up to tick `end`. A tick plus `offset` is its minute. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly offset: number;
}

const ALWAYS: Stretch = { first: -Infinity, end: Infinity, offset: 0 };
const NEVER: Stretch = { first: -Infinity, end: Infinity, offset: Infinity };

/** A calendar's working minutes, numbered in sequence. */
export class Shifts {
  readonly longest: number;
  readonly #cycleMinutes: number;
  readonly #starts: number[];
  /** The ticks in a cycle before each period, and in the whole cycle. */
  readonly #ticks = [0];

  constructor({ cycleMinutes, working }: Calendar) {
    const periods = joined(working);
    if (periods.length > 1 && periods[0]!.start === 0 && periods.at(-1)!.end === cycleMinutes) {
      // A shift across the end of the cycle is one period.
      periods[0] = { end: periods[0]!.end, start: periods.pop()!.start - cycleMinutes };
    }
    const lengths = periods.map(({ start, end }) => end - start);
    for (const length of lengths) this.#ticks.push(this.#ticks.at(-1)! + length);
    this.#cycleMinutes = cycleMinutes;
    this.#starts = periods.map(({ start }) => start);
    this.longest = lengths[0] === cycleMinutes ? Infinity : Math.max(0, ...lengths);
  }

  tickAt(minute: number): number {
    if (this.longest === Infinity) return minute;
    if (this.longest === 0) return 0;
    const cycles = Math.floor((minute - this.#starts[0]!) / this.#cycleMinutes);
    const inCycle = minute - cycles * this.#cycleMinutes;
    const index = countUpTo(this.#starts, inCycle) - 1;
    const ticks = Math.min(this.#ticks[index]! + inCycle - this.#starts[index]!, this.#ticks[index + 1]!);
    return cycles * this.#ticks.at(-1)! + ticks;
  }

  stretchAt(tick: number): Stretch {
    if (this.longest === Infinity) return ALWAYS;
    if (this.longest === 0) return NEVER;
    const cycles = Math.floor(tick / this.#ticks.at(-1)!);
    const passed = cycles * this.#ticks.at(-1)!;
    const index = countUpTo(this.#ticks, tick - passed) - 1;
    const first = passed + this.#ticks[index]!;
    const offset = cycles * this.#cycleMinutes + this.#starts[index]! - first;
    return { first, end: passed + this.#ticks[index + 1]!, offset };
  }
}
