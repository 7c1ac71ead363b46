import { type SetupMinutes, setupMinutes } from '../../model/machine/setup-minutes.ts';
import type { WorkingTime } from '../../model/machine/working-time.ts';
import type { Machine } from '../../model/problem.ts';

/** No step: a machine's sequence begins here, or ends. */
export const NONE = -1;

/** Setups are looked up by name where a table of all pairs of families would be larger than this. */
const MOST_TABLE_CELLS = 1 << 18;

/** The families of all steps, numbered. Number 0 is no family. */
export interface Families {
  readonly names: readonly (string | undefined)[];
  readonly ofStep: Int32Array;
}

/** The last work that a machine has done, or is bound to finish. */
export interface LastRun {
  readonly end: number;
  readonly family?: string;
  /** If the rest of that operation is still to be planned. */
  readonly step?: number;
}

/** The first work on a machine that lies beyond the scope of the search. */
export interface Closing {
  readonly start: number;
  readonly family?: string;
}

/** A machine as the search sees it: from the present on. */
export class Resource {
  /** Nothing starts, and no setup begins, before it. */
  readonly freeAt: number;
  /** Null if it works without a break from `freeAt` on. */
  readonly hours: WorkingTime | null;
  readonly hasSetups: boolean;
  /** The rest of the operation that it is working on, if that may be interrupted. */
  readonly running: number;
  readonly #families: Families;
  readonly #lookUp: SetupMinutes;
  readonly #table: Int32Array | null;
  readonly #lastFamily: string | undefined;
  readonly #closing: Closing | undefined;
  /** The one step that is set up already, wholly or in part. */
  readonly #prepared = { step: NONE, minutesLeft: 0 };

  constructor(
    machine: Machine,
    time: WorkingTime,
    families: Families,
    present: {
      fromMinute: number;
      last?: LastRun;
      next?: { step: number; minute: number };
      closing?: Closing;
    },
  ) {
    const { fromMinute, last = { end: 0 }, next } = present;
    const freeTick = time.tickAt(Math.max(fromMinute, last.end));
    const cells = families.names.length ** 2;
    this.freeAt = time.minuteAt(freeTick);
    this.hours = machine.calendar || machine.downtime.some(({ end }) => end > this.freeAt) ? time : null;
    this.hasSetups = families.names.length > 1 && machine.setups.length + machine.otherSetupMinutes > 0;
    this.running = time.tickAt(last.end) === freeTick ? (last.step ?? NONE) : NONE;
    this.#families = families;
    this.#lookUp = setupMinutes(machine);
    this.#table = this.hasSetups && cells <= MOST_TABLE_CELLS ? new Int32Array(cells).fill(-1) : null;
    this.#lastFamily = last.family;
    this.#closing = present.closing;
    if (this.running !== NONE) {
      this.#prepared.step = this.running;
    } else if (next) {
      const whole = this.setupMinutes(NONE, next.step);
      const readyTick = Math.max(time.tickAt(last.end) + whole, time.tickAt(next.minute));
      this.#prepared = { step: next.step, minutesLeft: Math.max(0, Math.min(whole, readyTick - freeTick)) };
    }
  }

  setupMinutes(before: number, step: number): number {
    if (!this.hasSetups) return 0;
    const { names, ofStep } = this.#families;
    const to = ofStep[step]!;
    if (before === NONE)
      return step === this.#prepared.step
        ? this.#prepared.minutesLeft
        : this.#lookUp(this.#lastFamily, names[to]);
    const from = ofStep[before]!;
    if (!this.#table) return this.#lookUp(names[from], names[to]);
    const cell = from * names.length + to;
    if (this.#table[cell]! < 0) this.#table[cell] = this.#lookUp(names[from], names[to]);
    return this.#table[cell]!;
  }

  /** The first start, from `ready` on, after work that ends at `free` and a setup. */
  startFor(free: number, setupMinutes: number, ready: number, minutes: number, resumable: boolean): number {
    const { hours } = this;
    if (!hours) return Math.max(free + setupMinutes, ready);
    const tick = Math.max(hours.tickAt(free) + setupMinutes, hours.tickAt(ready));
    const fit = hours.fitFrom(tick, { minutes, resumable });
    // Work that has missed its last overtime runs with pauses, and counts as past its latest end.
    return hours.minuteAt(fit === Infinity ? tick : fit);
  }

  endFor(start: number, minutes: number): number {
    return this.hours ? this.hours.endAt(this.hours.tickAt(start) + minutes) : start + minutes;
  }

  /** The last start that is not after `latestStart` and ends by `latestEnd`. */
  lastStartFor(latestStart: number, latestEnd: number, minutes: number, resumable: boolean): number {
    const { hours } = this;
    if (!hours) return Math.min(latestStart, latestEnd - minutes);
    const byStart = latestStart === Infinity ? Infinity : hours.tickAt(latestStart + 1) - 1;
    const tick = Math.min(byStart, hours.tickAt(latestEnd) - minutes);
    const fit = hours.fitUpTo(tick, { minutes, resumable });
    return hours.minuteAt(fit === -Infinity ? tick : fit);
  }

  /** The minute by which a step must end if it is the last in scope. */
  closesFor(step: number): number {
    if (!this.#closing) return Infinity;
    const { names, ofStep } = this.#families;
    return this.lastEndBefore(this.#closing.start, this.#lookUp(names[ofStep[step]!], this.#closing.family));
  }

  /** The last minute at which work may end, for a setup to fit in before `start`. */
  lastEndBefore(start: number, setupMinutes: number): number {
    if (!this.hours || setupMinutes === 0 || start === Infinity) return start - setupMinutes;
    return this.hours.endAt(this.hours.tickAt(start) - setupMinutes);
  }
}
