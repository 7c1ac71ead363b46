import type { Calendar, Machine, Period } from '../problem.ts';
import { countUpTo } from './count-up-to.ts';

/** Unbroken working time from tick `first` up to tick `end`. A tick plus `offset` is its minute. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly offset: number;
}

/** Work that takes `minutes` ticks, in one stretch unless it is resumable. */
interface Length {
  readonly minutes: number;
  readonly resumable: boolean;
}

const ALWAYS: Stretch = { first: -Infinity, end: Infinity, offset: 0 };
const NEVER: Stretch = { first: -Infinity, end: Infinity, offset: Infinity };

/** In order, with those that overlap or touch made one and empty ones left out. */
export function joined(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { start, end } of periods.toSorted((a, b) => a.start - b.start)) {
    if (end <= start) continue;
    const last = result.at(-1);
    if (last && start <= last.end) result[result.length - 1] = { ...last, end: Math.max(last.end, end) };
    else result.push({ start, end });
  }
  return result;
}

/** A calendar's working minutes, numbered in sequence. */
class Shifts {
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

/**
 * A machine's working minutes, numbered in sequence as ticks. Breaks and downtime take no ticks, so
 * setups, durations and idle time simply add up.
 */
export class WorkingTime {
  readonly #shifts: Shifts;
  /** For each downtime that costs working time: where it starts in the calendar's ticks and in ours. */
  readonly #downInShifts: number[] = [];
  readonly #downTicks: number[] = [];
  /** The working time lost before each of them, and to them all. */
  readonly #lost = [0];
  /** Neighbouring look-ups mostly fall in the same stretch. */
  #recent: Stretch = { first: Infinity, end: -Infinity, offset: 0 };

  constructor({ calendar = { cycleMinutes: 1, working: [{ start: 0, end: 1 }] }, downtime }: Machine) {
    const shifts = new Shifts(calendar);
    this.#shifts = shifts;
    const down = downtime.map(({ start, end }) => ({ start: shifts.tickAt(start), end: shifts.tickAt(end) }));
    for (const { start, end } of joined(down)) {
      this.#downInShifts.push(start);
      this.#downTicks.push(start - this.#lost.at(-1)!);
      this.#lost.push(this.#lost.at(-1)! + end - start);
    }
  }

  /** The first tick that begins at or after `minute`. */
  tickAt(minute: number): number {
    const inShifts = this.#shifts.tickAt(minute);
    const begun = countUpTo(this.#downInShifts, inShifts);
    return begun === 0 ? inShifts : Math.max(this.#downTicks[begun - 1]!, inShifts - this.#lost[begun]!);
  }

  minuteAt(tick: number): number {
    return tick + this.#stretchAt(tick).offset;
  }

  /** The minute at which work ends that takes the ticks before `tick`. */
  endAt(tick: number): number {
    return tick + this.#stretchAt(tick - 1).offset;
  }

  /** The end of the unbroken working time that holds `minute`. */
  breakAfter(minute: number): number {
    const { end, offset } = this.#stretchAt(this.tickAt(minute));
    return end + offset;
  }

  canEverDo({ minutes, resumable }: Length): boolean {
    return this.#shifts.longest >= (resumable ? 1 : minutes);
  }

  /** The first start from `tick` on, for work that the machine can ever do. */
  fitFrom(tick: number, { minutes, resumable }: Length): number {
    let start = tick;
    while (!resumable && start + minutes > this.#stretchAt(start).end) start = this.#recent.end;
    return start;
  }

  /** The last start up to `tick`, likewise. */
  fitUpTo(tick: number, { minutes, resumable }: Length): number {
    let start = tick;
    while (!resumable && start + minutes > this.#stretchAt(start).end) start = this.#recent.end - minutes;
    return start;
  }

  /** The periods that the ticks from `first` up to `end` take. */
  periods(first: number, end: number): Period[] {
    const periods: Period[] = [];
    for (let tick = first; tick < end; tick = this.#recent.end) {
      const stretch = this.#stretchAt(tick);
      periods.push({ start: tick + stretch.offset, end: Math.min(end, stretch.end) + stretch.offset });
    }
    return periods;
  }

  #stretchAt(tick: number): Stretch {
    if (tick >= this.#recent.first && tick < this.#recent.end) return this.#recent;
    const passed = countUpTo(this.#downTicks, tick);
    const lost = this.#lost[passed]!;
    const { first, end, offset } = this.#shifts.stretchAt(tick + lost);
    this.#recent = {
      first: Math.max(first - lost, passed > 0 ? this.#downTicks[passed - 1]! : -Infinity),
      end: Math.min(end - lost, this.#downTicks[passed] ?? Infinity),
      offset: offset + lost,
    };
    return this.#recent;
  }
}
