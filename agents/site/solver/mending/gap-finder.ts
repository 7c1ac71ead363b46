import { NONE } from '../compiled/station.ts';
import type { Workshop } from '../search/workshop.ts';
import type { Home } from '../timing/home.ts';
import type { Draft } from './draft.ts';

/** How a place is judged, in minutes of the step's own delay. */
export interface Taste {
  /** For each minute by which the next step on the machine is pushed. */
  readonly pressure: number;
  /** For each move from home. */
  readonly homesickness: number;
}

/** Finds places in a draft for steps whose successors are lifted too. */
export class GapFinder {
  /** By machine: where the last look ended. The next is mostly near it. */
  readonly #bookmarks: Int32Array;
  readonly #best = { price: 0, way: 0, ahead: NONE, floor: 0 };

  constructor(
    private readonly workshop: Workshop,
    private readonly home: Home,
    private readonly draft: Draft,
  ) {
    this.#bookmarks = new Int32Array(workshop.model.stations.length).fill(NONE);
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

  place(step: number, taste: Taste): void {
    const { firstWay } = this.workshop.model;
    const best = this.#best;
    best.price = Infinity;
    for (let way = firstWay[step]!; way < firstWay[step + 1]!; way++) this.#tryWay(step, way, taste);
    this.draft.put(step, best.way, best.ahead, best.floor);
  }

  /** It passes no step that ends before it is ready, since only such a one could be awaited by its predecessors. */
  #tryWay(step: number, way: number, { pressure, homesickness }: Taste): void {
    const { model } = this.workshop;
    const { schedule } = this.draft;
    const { start, end } = schedule;
    const machine = model.wayMachine[way]!;
    const minutes = model.wayMinutes[way]!;
    const station = model.stations[machine]!;
    const ready = schedule.readyFor(step, way);
    const home = this.home.machine[step] === machine ? this.home.start[step]! : -1;
    const away = home < 0 ? 2 * homesickness : homesickness;
    if (minutes === 0) {
      this.#consider(ready + away, way, NONE, 0);
      return;
    }
    for (let ahead = this.lastEndedBy(machine, ready); ; ) {
      const behind = this.draft.behind(machine, ahead);
      const free = ahead === NONE ? station.freeAt : end[ahead]!;
      const setup = station.setupMinutes(ahead, step);
      const starts = station.startFor(free, setup, ready, minutes, model.resumable[step]!);
      const ends = station.endFor(starts, minutes);
      const room =
        behind === NONE
          ? Infinity
          : station.lastEndBefore(start[behind]!, station.setupMinutes(step, behind));
      this.draft.effort += 0.5;
      if (starts <= home && home + minutes <= room) this.#consider(ends, way, ahead, home);
      const push = ends > room ? homesickness + pressure * (ends - room) : 0;
      this.#consider(ends + push + (starts === home ? 0 : away), way, ahead, starts < home ? 0 : home);
      if (behind === NONE || ends >= this.#best.price) return;
      ahead = behind;
    }
  }

  #consider(price: number, way: number, ahead: number, floor: number): void {
    const best = this.#best;
    if (price >= best.price) return;
    best.price = price;
    best.way = way;
    best.ahead = ahead;
    best.floor = floor;
  }
}
