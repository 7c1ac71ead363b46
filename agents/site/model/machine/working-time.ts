import type { Machine, Period } from '../problem.ts';
import { countUpTo } from './count-up-to.ts';
import { joined } from './joined.ts';
import { LongerShifts } from './longer-shifts.ts';
import { Shifts, type Stretch } from './shifts.ts';

/** Work that takes `minutes` ticks, in one stretch unless it is resumable. */
interface Length {
  readonly minutes: number;
  readonly resumable: boolean;
}

const ALL_HOURS = { cycleMinutes: 1, working: [{ start: 0, end: 1 }] };

/**
 * A machine's working minutes, numbered in sequence as ticks. Breaks and downtime take no ticks, so
 * setups, durations and idle time simply add up.
 */
export class WorkingTime {
  readonly #shifts: Shifts | LongerShifts;
  /** The longest shift of the calendar. Work that is longer needs overtime, and that comes to an end. */
  readonly #longest: number;
  /** The shifts that overtime has added or lengthened. */
  readonly #extended: Period[];
  /** For each downtime that costs working time: where it starts in the calendar's ticks and in ours. */
  readonly #downInShifts: number[] = [];
  readonly #downTicks: number[] = [];
  /** The working time lost before each of them, and to them all. */
  readonly #lost = [0];
  /** Neighbouring look-ups mostly fall in the same stretch. */
  #recent: Stretch = { first: Infinity, end: -Infinity, offset: 0 };

  constructor({ calendar = ALL_HOURS, downtime, overtime = [] }: Machine) {
    const usual = new Shifts(calendar);
    const hasBreaks = usual.longest > 0 && usual.longest < Infinity;
    const longer = hasBreaks && overtime.length > 0 ? new LongerShifts(usual, overtime) : undefined;
    const shifts = longer ?? usual;
    this.#shifts = shifts;
    this.#longest = usual.longest;
    this.#extended = (longer?.extended ?? []).map(({ first, end, offset }) => ({
      start: first + offset,
      end: end + offset,
    }));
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

  /** Whether the calendar or overtime has room for it, were there no downtime. */
  canEverDo(length: Length): boolean {
    return (
      this.#fitsCalendar(length) || this.#extended.some(({ start, end }) => end - start >= length.minutes)
    );
  }

  /** The minute by which work must end that only overtime has room for. Infinity if the calendar has room. */
  lastEndFor(length: Length): number {
    if (this.#fitsCalendar(length)) return Infinity;
    return this.#roomsFor(length).at(-1)?.end ?? -Infinity;
  }

  /** The first start from `tick` on. Infinity if there is none. */
  fitFrom(tick: number, length: Length): number {
    const { minutes, resumable } = length;
    if (!this.#fitsCalendar(length)) {
      const room = this.#roomsFor(length).find(({ end }) => this.tickAt(end) >= tick + minutes);
      return room ? Math.max(tick, this.tickAt(room.start)) : Infinity;
    }
    let start = tick;
    while (!resumable && start + minutes > this.#stretchAt(start).end) start = this.#recent.end;
    return start;
  }

  /** The last start up to `tick`. Minus infinity if there is none. */
  fitUpTo(tick: number, length: Length): number {
    const { minutes, resumable } = length;
    if (!this.#fitsCalendar(length)) {
      const room = this.#roomsFor(length).findLast(({ start }) => this.tickAt(start) <= tick);
      return room ? Math.min(tick, this.tickAt(room.end) - minutes) : -Infinity;
    }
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

  #fitsCalendar({ minutes, resumable }: Length): boolean {
    return this.#longest >= (resumable ? 1 : minutes);
  }

  /** What downtime leaves of the extended shifts, where that is long enough. */
  #roomsFor({ minutes }: Length): Period[] {
    return this.#extended
      .flatMap(({ start, end }) => this.periods(this.tickAt(start), this.tickAt(end)))
      .filter(({ start, end }) => end - start >= minutes);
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
