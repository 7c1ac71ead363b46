import { NONE } from '../compiled/resource.ts';
import type { SearchContext } from '../search/search-context.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import type { Draft } from './draft.ts';
import { GapFinder } from './gap-finder.ts';

const MOST_RIVALS = 3;
/** Each order is put back with weights drawn from these ranges, so that no two rebuilds are alike. */
const LEAST_PUSH_RATE = 0.3;
const MOST_PUSH_RATE = 18;
const MOST_MOVE_RATE = 0.3;
const ODDS_OF_PASSING_MORE = 0.3;
/** A shift on its own machine passes nothing once in so many times, and only gives up or takes back its old start. */
const SHIFTS_PER_RETIMING = 8;
/** A move is dropped if it is too dear once so many steps are timed, since the rest mostly adds delays. */
const STEPS_BETWEEN_CHECKS = 8;

/** The moves of a draft. Each is false, and must be undone, if it is impossible or too dear. */
export class RepairMoves {
  readonly #gaps: GapFinder;
  readonly #lifted: number[] = [];
  readonly #weights = { pushRate: 0, moveRate: 0 };

  constructor(
    private readonly context: SearchContext,
    private readonly reference: ReferencePlan,
    private readonly draft: Draft,
    private readonly isTooDear: () => boolean,
  ) {
    this.#gaps = new GapFinder(context, reference, draft);
  }

  /** One step passes some neighbours, or goes to another machine at about the same time. */
  shift(step: number): boolean {
    const { model, random } = this.context;
    const draft = this.draft;
    const { layout, start, previous } = draft.schedule;
    const mode = this.#anyModeOf(step);
    const machine = model.modeMachine[mode]!;
    let passes = Number(mode === layout.mode[step] && random.below(SHIFTS_PER_RETIMING) > 0);
    while (random.fraction() < ODDS_OF_PASSING_MORE) passes += 1;
    draft.lift(step);
    let ahead = this.#gaps.lastEndedBy(machine, start[step]!);
    if (random.below(2) === 0) for (; passes > 0 && ahead !== NONE; passes--) ahead = previous[ahead]!;
    else
      for (; passes > 0 && draft.behind(machine, ahead) !== NONE; passes--)
        ahead = draft.behind(machine, ahead);
    if (this.#mayMakeCycle(step, ahead, draft.behind(machine, ahead))) return false;
    draft.put(step, mode, ahead, random.below(2) === 0 ? 0 : this.reference.start[step]!);
    return this.#settles();
  }

  /** Lifts the rest of a step's order, and of some orders that are in its way, and puts them back in that turn. */
  rebuild(first: number): boolean {
    const { model, random } = this.context;
    const lifted = this.#lifted;
    lifted.length = 0;
    this.#liftFrom(first);
    for (let rivals = random.below(MOST_RIVALS + 1); rivals > 0; rivals--) {
      const rival = this.#rivalOf(lifted[random.below(lifted.length)]!);
      if (rival !== NONE) this.#liftFrom(rival);
    }
    this.draft.propagate(Infinity);
    let order = NONE;
    for (const step of lifted) {
      if (model.orderOf[step] !== order) {
        this.#weights.pushRate = LEAST_PUSH_RATE * (MOST_PUSH_RATE / LEAST_PUSH_RATE) ** random.fraction();
        this.#weights.moveRate = MOST_MOVE_RATE * random.fraction() * model.usualMinutes;
      }
      order = model.orderOf[step]!;
      this.#gaps.place(step, this.#weights);
      if (!this.#settles()) return false;
    }
    return true;
  }

  #anyModeOf(step: number): number {
    const { model, random } = this.context;
    return model.firstMode[step]! + random.below(model.modeCount(step));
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
    const { model, random } = this.context;
    const mode = this.#anyModeOf(step);
    const machine = model.modeMachine[mode]!;
    const start = this.draft.schedule.start[step]!;
    const from =
      Math.min(start, Math.max(model.modeReady[mode]!, this.reference.start[step]!)) - model.usualMinutes;
    const minute = from + random.fraction() * (start + model.usualMinutes - from);
    return this.draft.behind(machine, this.#gaps.lastEndedBy(machine, minute));
  }

  /** An order is lifted once at most, so that each step is put back before all its successors. */
  #liftFrom(first: number): void {
    const { firstStep, orderOf } = this.context.model;
    const until = firstStep[orderOf[first]! + 1]!;
    if (this.draft.schedule.layout.absent[until - 1]) return;
    for (let step = first; step < until; step++) {
      this.draft.lift(step);
      this.#lifted.push(step);
    }
  }

  #settles(): boolean {
    while (!this.draft.propagate(STEPS_BETWEEN_CHECKS)) if (this.isTooDear()) return false;
    return !this.isTooDear();
  }
}
