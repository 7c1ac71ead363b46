import { NONE } from '../compiled/resource.ts';
import type { SearchContext } from '../search/search-context.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import type { Draft } from './draft.ts';

/** How a place is judged, in minutes of the step's own delay. */
export interface GapWeights {
  /** For each minute by which the next step on the machine is pushed. */
  readonly pushRate: number;
  /** For each move from the reference plan. */
  readonly moveRate: number;
}

/** Finds places in a draft for steps whose successors are lifted too. */
export class GapFinder {
  /** By machine: where the last look ended. The next is mostly near it. */
  readonly #bookmarks: Int32Array;
  readonly #best = { price: 0, mode: 0, ahead: NONE, floor: 0 };

  constructor(
    private readonly context: SearchContext,
    private readonly reference: ReferencePlan,
    private readonly draft: Draft,
  ) {
    this.#bookmarks = new Int32Array(context.model.resources.length).fill(NONE);
  }

  /** The last step on a machine that ends by this minute. */
  lastEndedBy(machine: number, minute: number): number {
    const { layout, end, previous, next, firstOn } = this.draft.schedule;
    let step = this.#bookmarks[machine]!;
    if (
      step === NONE ||
      layout.absent[step] ||
      layout.machine[step] !== machine ||
      layout.minutes[step] === 0
    )
      step = firstOn[machine]!;
    let looks = 0;
    for (; step !== NONE && next[step] !== NONE && end[step]! <= minute; looks++) step = next[step]!;
    for (; step !== NONE && end[step]! > minute; looks++) step = previous[step]!;
    this.#bookmarks[machine] = step;
    this.draft.effort += looks / 16;
    return step;
  }

  place(step: number, weights: GapWeights): void {
    const { firstMode } = this.context.model;
    const best = this.#best;
    best.price = Infinity;
    for (let mode = firstMode[step]!; mode < firstMode[step + 1]!; mode++) this.#tryMode(step, mode, weights);
    this.draft.put(step, best.mode, best.ahead, best.floor);
  }

  /** It passes no step that ends before it is ready, since only such a one could be awaited by its predecessors. */
  #tryMode(step: number, mode: number, { pushRate, moveRate }: GapWeights): void {
    const { model } = this.context;
    const { schedule } = this.draft;
    const { start, end } = schedule;
    const machine = model.modeMachine[mode]!;
    const minutes = model.modeMinutes[mode]!;
    const resource = model.resources[machine]!;
    const ready = schedule.readyFor(step, mode);
    const oldStart = this.reference.machine[step] === machine ? this.reference.start[step]! : -1;
    const away = oldStart < 0 ? 2 * moveRate : moveRate;
    if (minutes === 0) {
      this.#consider(ready + away, mode, NONE, 0);
      return;
    }
    for (let ahead = this.lastEndedBy(machine, ready); ; ) {
      const behind = this.draft.behind(machine, ahead);
      const free = ahead === NONE ? resource.freeAt : end[ahead]!;
      const setup = resource.setupMinutes(ahead, step);
      const starts = resource.startFor(free, setup, ready, minutes, model.resumable[step]!);
      const ends = resource.endFor(starts, minutes);
      const room =
        behind === NONE
          ? Infinity
          : resource.lastEndBefore(start[behind]!, resource.setupMinutes(step, behind));
      this.draft.effort += 0.5;
      if (starts <= oldStart && oldStart + minutes <= room) this.#consider(ends, mode, ahead, oldStart);
      const push = ends > room ? moveRate + pushRate * (ends - room) : 0;
      const floor = starts < oldStart ? 0 : oldStart;
      this.#consider(ends + push + (starts === oldStart ? 0 : away), mode, ahead, floor);
      if (behind === NONE || ends >= this.#best.price) return;
      ahead = behind;
    }
  }

  #consider(price: number, mode: number, ahead: number, floor: number): void {
    const best = this.#best;
    if (price >= best.price) return;
    best.price = price;
    best.mode = mode;
    best.ahead = ahead;
    best.floor = floor;
  }
}
