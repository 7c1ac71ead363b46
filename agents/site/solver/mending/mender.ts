import { NONE } from '../compiled/station.ts';
import type { Workshop } from '../search/workshop.ts';
import type { Home } from '../timing/home.ts';
import type { Draft } from './draft.ts';
import { GapFinder } from './gap-finder.ts';

const MOST_RIVALS = 3;
/** Each order is put back with a taste drawn from these ranges, so that no two rebuilds are alike. */
const LEAST_PRESSURE = 0.3;
const MOST_PRESSURE = 18;
const MOST_HOMESICKNESS = 0.3;
const ODDS_OF_PASSING_MORE = 0.3;
/** A shift on its own machine passes nothing once in so many times, and only gives up or takes back its old start. */
const SHIFTS_PER_RETIMING = 8;
/** A move is dropped if it is too dear once so many steps are timed, since the rest mostly adds delays. */
const STEPS_PER_RIPPLE = 8;

/** The moves of a draft. Each is false, and must be undone, if it is impossible or too dear. */
export class Mender {
  readonly #gaps: GapFinder;
  readonly #lifted: number[] = [];
  readonly #taste = { pressure: 0, homesickness: 0 };

  constructor(
    private readonly workshop: Workshop,
    private readonly home: Home,
    private readonly draft: Draft,
    private readonly isTooDear: () => boolean,
  ) {
    this.#gaps = new GapFinder(workshop, home, draft);
  }

  /** One step passes some neighbours, or goes to another machine at about the same time. */
  shift(step: number): boolean {
    const { model, random } = this.workshop;
    const draft = this.draft;
    const { layout, start, previous } = draft.schedule;
    const way = this.#anyWayOf(step);
    const machine = model.wayMachine[way]!;
    let passes = Number(way === layout.way[step] && random.below(SHIFTS_PER_RETIMING) > 0);
    while (random.fraction() < ODDS_OF_PASSING_MORE) passes += 1;
    draft.lift(step);
    let ahead = this.#gaps.lastEndedBy(machine, start[step]!);
    if (random.below(2) === 0) for (; passes > 0 && ahead !== NONE; passes--) ahead = previous[ahead]!;
    else
      for (; passes > 0 && draft.behind(machine, ahead) !== NONE; passes--)
        ahead = draft.behind(machine, ahead);
    if (this.#mayMakeCycle(step, ahead, draft.behind(machine, ahead))) return false;
    draft.put(step, way, ahead, random.below(2) === 0 ? 0 : this.home.start[step]!);
    return this.#settles();
  }

  /** Lifts the rest of a step's order, and of some orders that are in its way, and puts them back in that turn. */
  rebuild(first: number): boolean {
    const { model, random } = this.workshop;
    const lifted = this.#lifted;
    lifted.length = 0;
    this.#liftFrom(first);
    for (let rivals = random.below(MOST_RIVALS + 1); rivals > 0; rivals--) {
      const rival = this.#rivalOf(lifted[random.below(lifted.length)]!);
      if (rival !== NONE) this.#liftFrom(rival);
    }
    this.draft.ripple(Infinity);
    let order = NONE;
    for (const step of lifted) {
      if (model.orderOf[step] !== order) {
        this.#taste.pressure = LEAST_PRESSURE * (MOST_PRESSURE / LEAST_PRESSURE) ** random.fraction();
        this.#taste.homesickness = MOST_HOMESICKNESS * random.fraction() * model.usualMinutes;
      }
      order = model.orderOf[step]!;
      this.#gaps.place(step, this.#taste);
      if (!this.#settles()) return false;
    }
    return true;
  }

  #anyWayOf(step: number): number {
    const { model, random } = this.workshop;
    return model.firstWay[step]! + random.below(model.wayCount(step));
  }

  /** No step waits for one that starts after it. */
  #mayMakeCycle(step: number, ahead: number, behind: number): boolean {
    const { model, start } = this.draft.schedule;
    const { before, after } = model;
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++)
      if (behind !== NONE && start[behind]! <= start[before.step[link]!]!) return true;
    for (let link = after.first[step]!; link < after.first[step + 1]!; link++)
      if (ahead !== NONE && start[ahead]! >= start[after.step[link]!]!) return true;
    return false;
  }

  /** A step that has one of this step's machines at some time between its old start and its new one. */
  #rivalOf(step: number): number {
    const { model, random } = this.workshop;
    const way = this.#anyWayOf(step);
    const machine = model.wayMachine[way]!;
    const start = this.draft.schedule.start[step]!;
    const from = Math.min(start, Math.max(model.wayReady[way]!, this.home.start[step]!)) - model.usualMinutes;
    const minute = from + random.fraction() * (start + model.usualMinutes - from);
    return this.draft.behind(machine, this.#gaps.lastEndedBy(machine, minute));
  }

  /** An order is lifted once at most, so that each step is put back before all its successors. */
  #liftFrom(first: number): void {
    const { firstStep, orderOf } = this.workshop.model;
    const until = firstStep[orderOf[first]! + 1]!;
    if (this.draft.schedule.layout.absent[until - 1]) return;
    for (let step = first; step < until; step++) {
      this.draft.lift(step);
      this.#lifted.push(step);
    }
  }

  #settles(): boolean {
    while (!this.draft.ripple(STEPS_PER_RIPPLE)) if (this.isTooDear()) return false;
    return !this.isTooDear();
  }
}
