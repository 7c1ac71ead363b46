import { bestMinute, costAt } from '../curves/cost-curve.ts';
import { DelayBound } from './delay-bound.ts';
import type { OpenQueue } from './open-queue.ts';
import { passDelays, type Trial } from './pass-delays.ts';
import type { Work } from './queue.ts';

/** With fewer trials than this, bounding them costs more than it saves. */
const MANY_TRIALS = 16;

/** Finds the cheapest position and start for work of some length that the machine can do. */
export class PlaceSearch {
  /** The first start that its curve allows, and the best by that curve alone: it never pays to wait longer. */
  readonly #released: number;
  readonly #ideal: number;
  #best: Trial | undefined;
  #limit = Infinity;

  constructor(
    private readonly queue: OpenQueue,
    private readonly work: Work,
    private readonly overrunMinutes: number,
  ) {
    const { time } = queue;
    this.#released = time.fitFrom(time.tickAt(work.curve.points[0]!.minute), work);
    const onTime = time.tickAt(bestMinute(work.curve) + work.minutes) - work.minutes;
    const early = Math.max(this.#released, time.fitUpTo(onTime, work));
    const late = Math.max(this.#released, time.fitFrom(onTime + 1, work));
    this.#ideal = this.#ownCost(early) <= this.#ownCost(late) ? early : late;
  }

  /** At one price, holding goes before inserting, and inserting before interrupting. */
  cheapest(): Trial | undefined {
    const { entries, interruptible } = this.queue;
    const trials: Trial[] = [];
    for (let position = interruptible ? 1 : 0; position <= entries.length; position++) {
      // Waiting this long already costs more than the best place so far, or misses the deadline.
      const free = this.queue.freeAt(position);
      if (free >= this.#ideal && this.#ownCost(free) >= this.#limit) break;
      this.#addTrials(position, trials);
    }
    const open = trials.filter(({ cost }) => cost < this.#limit);
    this.#settle(open.length < MANY_TRIALS ? open : this.#promising(open));
    if (interruptible) this.#settle(this.#addTrials(0, []));
    return this.#best;
  }

  #ownCost(start: number): number {
    if (start === Infinity) return Infinity;
    const { curve, minutes } = this.work;
    return costAt(curve, this.queue.time.endAt(start + minutes) - minutes);
  }

  #earliestAt(position: number): number {
    const ready = this.queue.freeAt(position) + this.queue.setupAt(position, this.work.family);
    return ready <= this.#released ? this.#released : this.queue.time.fitFrom(ready, this.work);
  }

  /** From its start until the entry after it can start. */
  #spanAt(position: number): number {
    return this.work.minutes + this.overrunMinutes + this.queue.gapAfter(position, this.work.family);
  }

  /** The last start worth trying: once it could follow the next entry, going ahead of that gains nothing. */
  #latestAt(position: number, span: number): number {
    const { entries, time } = this.queue;
    const following = entries[position + 1];
    if (following && this.#spanAt(position + 1) > span + entries[position]!.minutes + following.gap) {
      return Infinity;
    }
    return time.fitUpTo(this.#earliestAt(position + 1) - 1, this.work);
  }

  #addTrials(position: number, trials: Trial[]): Trial[] {
    const { entries, time } = this.queue;
    const entry = entries[position];
    const span = this.#spanAt(position);
    let first = this.#earliestAt(position);
    let last = Math.max(first, this.#ideal);
    if (!entry || last + span <= entry.start) {
      this.#hold(position, last);
      return trials;
    }
    if (first + span <= entry.start) {
      first = time.fitUpTo(entry.start - span, this.work);
      this.#hold(position, first);
      first = time.fitFrom(first + 1, this.work);
    }
    if (last > entry.start) last = Math.min(last, this.#latestAt(position, span));
    if (first > last) return trials;
    trials.push(this.#trial(position, first, first, span));
    if (first < last) trials.push(this.#trial(position, time.fitFrom(first + 1, this.work), last, span));
    return trials;
  }

  #hold(position: number, start: number): void {
    const trial = this.#trial(position, start, start, 0);
    if (trial.cost >= this.#limit) return;
    this.#best = trial;
    this.#limit = trial.cost;
  }

  #trial(position: number, first: number, last: number, span: number): Trial {
    return { position, first, last, ready: first + span, cost: this.#ownCost(last) };
  }

  /** Prices the trial with the lowest bound, and returns those whose bounds are under the best price. */
  #promising(trials: readonly Trial[]): Trial[] {
    const delays = new DelayBound(this.queue, Math.ceil(this.work.minutes / 2));
    const bounds = trials.map(({ position, ready, cost }) => cost + delays.leastCost(position, ready));
    const lowest = bounds.reduce((best, bound, index) => (bound < bounds[best]! ? index : best), 0);
    this.#settle([{ ...trials[lowest]! }]);
    return trials.filter((_, index) => bounds[index]! < this.#limit);
  }

  /** Branch and bound on the start: each pass halves the ranges that it could not rule out. */
  #settle(firstTrials: Trial[]): void {
    for (let trials = firstTrials; trials.length > 0; ) {
      const { best, limit, open } = passDelays(this.queue, trials, this.#limit);
      this.#best = best ?? this.#best;
      this.#limit = limit;
      trials = open
        .filter((range) => range.cost < limit)
        .sort((a, b) => a.position - b.position)
        .flatMap((range) => this.#split(range));
    }
  }

  #split({ position, first, last }: Trial): Trial[] {
    const { time } = this.queue;
    const span = this.#spanAt(position);
    const middle = time.fitUpTo(Math.floor((first + last) / 2), this.work);
    const parts = [
      this.#trial(position, middle, middle, span),
      this.#trial(position, time.fitFrom(middle + 1, this.work), last, span),
    ];
    if (first < middle) parts.push(this.#trial(position, first, time.fitUpTo(middle - 1, this.work), span));
    return parts;
  }
}
