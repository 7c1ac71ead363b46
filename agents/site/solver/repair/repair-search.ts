import type { Model } from '../compiled/model.ts';
import { coolingOf } from '../costs/cooling.ts';
import { EPSILON } from '../search/incumbent.ts';
import type { Schedule } from '../search/schedule.ts';
import type { SearchContext } from '../search/search-context.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import { Draft } from './draft.ts';
import { RepairMoves } from './repair-moves.ts';
import { RepairPicker } from './repair-picker.ts';

type Score = Pick<Schedule, 'lateness' | 'cost' | 'moved'>;

/** Temperatures are shares of what it usually costs to delay an order by one operation. */
const HOTTEST = 1;
const COLDEST = 0.2;
/** Likewise: what the search, but not the choice of the best plan, counts for each operation that has moved. */
const MOVE_PENALTY = 0.1;
/** A minute beyond a hard limit counts as so many minutes of an order's delay. */
const HARDNESS = 2;
/** That rate rises by this factor at each survey that finds a limit missed, and falls again at the others. */
const HARDENING = 1.02;
const MOST_HARDNESS = 10_000;
const SHIFT_SHARE = 0.2;
/** The share of the work after which a scope is given up if nothing fits into it yet. A wider one comes next. */
const PATIENCE = 0.25;
const TRIALS_PER_PAIR_OF_STEPS = 10;
const TRIALS_BETWEEN_SURVEYS = 32;
const NANOSECONDS_PER_SURVEYED_STEP = 8;
const NANOSECONDS_PER_MOVE = 400;
const NANOSECONDS_PER_EFFORT = 70;

/** What the search steers by. */
export function searchCostOf(
  { costs, usualMinutes }: Model,
  { cost, moved, lateness }: Score,
  hardness = HARDNESS,
): number {
  return cost + costs.usualRate * (MOVE_PENALTY * usualMinutes * moved + hardness * lateness);
}

/** Anneals a schedule that is close to the reference plan by local moves, at a price for each move that the site's size does not change. */
export class RepairSearch {
  readonly #context: SearchContext;
  readonly #draft: Draft;
  readonly #picker: RepairPicker;
  readonly #moves: RepairMoves;
  readonly #unit: number;
  readonly #schedule: Schedule;
  readonly #best: Score;
  /** The dearest that the present move may be. */
  #most = 0;
  #hardness = HARDNESS;

  /** The schedule must be timed. It gets the best layout found, and must then be timed again. */
  constructor(context: SearchContext, reference: ReferencePlan, schedule: Schedule) {
    const { costs, usualMinutes } = context.model;
    // A step waits for its old start unless it has left that for an earlier one. Idle time that pays is kept.
    const floors = costs.isRegular
      ? reference.start.map((old, step) => (schedule.start[step]! < old ? 0 : old))
      : schedule.start;
    this.#context = context;
    this.#schedule = schedule;
    this.#draft = new Draft(schedule, floors, reference);
    this.#picker = new RepairPicker(this.#draft);
    this.#moves = new RepairMoves(context, reference, this.#draft, () => this.#value() > this.#most);
    this.#unit = costs.usualRate * usualMinutes;
    const { lateness, cost, moved } = this.#draft.tally;
    this.#best = { lateness, cost, moved };
  }

  /** Spends at most this share of the budget that is left. False if it has given the scope up. */
  run(share: number): boolean {
    const { model, budget } = this.#context;
    const trials = TRIALS_PER_PAIR_OF_STEPS * model.steps.length ** 2;
    const cooling = { hottest: HOTTEST * this.#unit, coldest: COLDEST * this.#unit, trials, share };
    const temperatureAt = coolingOf(cooling, budget);
    const used = budget.meter();
    const patience = model.settled.some(({ isAhead }) => isAhead) ? PATIENCE * budget.remaining : Infinity;
    let isHopeful = true;
    for (let done = 0; isHopeful && !budget.exhausted; done += TRIALS_BETWEEN_SURVEYS) {
      const temperature = temperatureAt(done);
      if (temperature === 0) break;
      this.#picker.survey();
      this.#harden();
      for (let trial = 0; trial < TRIALS_BETWEEN_SURVEYS; trial++) this.#tryMove(temperature);
      budget.spend(NANOSECONDS_PER_SURVEYED_STEP * model.steps.length);
      isHopeful = this.#best.lateness === 0 || used() < patience;
    }
    this.#schedule.layout.arrange(this.#schedule.start);
    return isHopeful;
  }

  #harden(): void {
    const factor = this.#draft.tally.lateness > 0 ? HARDENING : 1 / HARDENING;
    this.#hardness = Math.min(MOST_HARDNESS, Math.max(HARDNESS, factor * this.#hardness));
  }

  #value(): number {
    return searchCostOf(this.#context.model, this.#draft.tally, this.#hardness);
  }

  #tryMove(temperature: number): void {
    const { random, budget } = this.#context;
    const draft = this.#draft;
    const step = this.#picker.pick(random);
    this.#most = this.#value() - temperature * Math.log(1 - random.fraction());
    const isTaken =
      !draft.schedule.layout.absent[step] &&
      (random.fraction() < SHIFT_SHARE ? this.#moves.shift(step) : this.#moves.rebuild(step));
    if (isTaken) this.#accept();
    else draft.undo();
    budget.spend(NANOSECONDS_PER_MOVE + NANOSECONDS_PER_EFFORT * draft.effort);
    draft.effort = 0;
  }

  #accept(): void {
    const { schedule, tally } = this.#draft;
    const { lateness, cost, moved } = tally;
    const best = this.#best;
    this.#draft.keep();
    const saving = Math.abs(best.cost - cost) > EPSILON ? best.cost - cost : 0;
    if ((best.lateness - lateness || saving || best.moved - moved) <= 0) return;
    Object.assign(best, { lateness, cost, moved });
    this.#schedule.layout.copy(schedule.layout);
    this.#schedule.start.set(schedule.start);
  }
}
