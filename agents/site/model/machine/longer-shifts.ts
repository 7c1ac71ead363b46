import type { Period } from '../problem.ts';
import { countUpTo } from './count-up-to.ts';
import { joined } from './joined.ts';
import type { Shifts, Stretch } from './shifts.ts';

/** With the shifts that it overlaps or touches, since work runs on from one into the other. */
function widened(shifts: Shifts, { start, end }: Period): Period {
  const before = shifts.stretchAt(shifts.tickAt(start) - 1);
  const after = shifts.stretchAt(shifts.tickAt(end));
  return {
    start: before.end + before.offset >= start ? before.first + before.offset : start,
    end: after.first + after.offset <= end ? after.end + after.offset : end,
  };
}

/** The working minutes of a calendar that has breaks, and of overtime beyond it, numbered in sequence. */
export class LongerShifts {
  /** The stretches that hold overtime, in order. */
  readonly extended: Stretch[] = [];
  readonly #shifts: Shifts;
  /** Where each of them begins, in minutes and in ticks. */
  readonly #starts: number[] = [];
  readonly #firsts: number[] = [];
  /** The ticks gained before each of them, and by them all. */
  readonly #gained = [0];

  constructor(shifts: Shifts, overtime: readonly Period[]) {
    this.#shifts = shifts;
    for (const { start, end } of joined(joined(overtime).map((period) => widened(shifts, period)))) {
      const first = shifts.tickAt(start) + this.#gained.at(-1)!;
      this.extended.push({ first, end: first + end - start, offset: start - first });
      this.#starts.push(start);
      this.#firsts.push(first);
      this.#gained.push(first + end - start - shifts.tickAt(end));
    }
  }

  tickAt(minute: number): number {
    const begun = countUpTo(this.#starts, minute);
    const last = begun > 0 ? this.extended[begun - 1] : undefined;
    if (last && minute - last.offset < last.end) return minute - last.offset;
    return this.#shifts.tickAt(minute) + this.#gained[begun]!;
  }

  stretchAt(tick: number): Stretch {
    const begun = countUpTo(this.#firsts, tick);
    const last = begun > 0 ? this.extended[begun - 1] : undefined;
    if (last && tick < last.end) return last;
    const gained = this.#gained[begun]!;
    const { first, end, offset } = this.#shifts.stretchAt(tick - gained);
    return { first: first + gained, end: end + gained, offset: offset - gained };
  }
}
