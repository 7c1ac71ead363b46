import type { Model } from '../compiled/model.ts';
import { coolingOf } from '../costs/cooling.ts';
import { DUST } from '../search/incumbent.ts';
import type { Schedule } from '../search/schedule.ts';
import type { Workshop } from '../search/workshop.ts';
import type { Home } from '../timing/home.ts';
import { Draft } from './draft.ts';
import { Mender } from './mender.ts';
import { Troubles } from './troubles.ts';

type Score = Pick<Schedule, 'lateness' | 'cost' | 'moved'>;

/** Temperatures are shares of what it usually costs to delay an order by one operation. */
const HOTTEST = 1;
const COLDEST = 0.2;
/** Likewise: what the search, but not the choice of the best plan, counts for each operation that has moved. */
const HOMESICKNESS = 0.1;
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
  { tariff, usualMinutes }: Model,
  { cost, moved, lateness }: Score,
  hardness = HARDNESS,
): number {
  return cost + tariff.usualRate * (HOMESICKNESS * usualMinutes * moved + hardness * lateness);
}

/** Anneals a schedule that is close to home by local moves, at a price for each move that the site's size does not change. */
export class MendingSearch {
  readonly #workshop: Workshop;
  readonly #draft: Draft;
  readonly #troubles: Troubles;
  readonly #mender: Mender;
  readonly #unit: number;
  readonly #schedule: Schedule;
  readonly #best: Score;
  /** The dearest that the present move may be. */
  #most = 0;
  #hardness = HARDNESS;

  /** The schedule must be timed. It gets the best layout found, and must then be timed again. */
  constructor(workshop: Workshop, home: Home, schedule: Schedule) {
    const { tariff, usualMinutes } = workshop.model;
    // A step waits for its old start unless it has left that for an earlier one. Idle time that pays is kept.
    const floors = tariff.isRegular
      ? home.start.map((old, step) => (schedule.start[step]! < old ? 0 : old))
      : schedule.start;
    this.#workshop = workshop;
    this.#schedule = schedule;
    this.#draft = new Draft(schedule, floors, home);
    this.#troubles = new Troubles(this.#draft);
    this.#mender = new Mender(workshop, home, this.#draft, () => this.#value() > this.#most);
    this.#unit = tariff.usualRate * usualMinutes;
    const { lateness, cost, moved } = this.#draft.tally;
    this.#best = { lateness, cost, moved };
  }

  /** Spends at most this share of the budget that is left. False if it has given the scope up. */
  run(share: number): boolean {
    const { model, budget } = this.#workshop;
    const trials = TRIALS_PER_PAIR_OF_STEPS * model.steps.length ** 2;
    const season = { hottest: HOTTEST * this.#unit, coldest: COLDEST * this.#unit, trials, share };
    const temperatureAt = coolingOf(season, budget);
    const used = budget.meter();
    const patience = model.settled.some(({ isAhead }) => isAhead) ? PATIENCE * budget.remaining : Infinity;
    let isHopeful = true;
    for (let done = 0; isHopeful && !budget.exhausted; done += TRIALS_BETWEEN_SURVEYS) {
      const temperature = temperatureAt(done);
      if (temperature === 0) break;
      this.#troubles.survey();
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
    return searchCostOf(this.#workshop.model, this.#draft.tally, this.#hardness);
  }

  #tryMove(temperature: number): void {
    const { random, budget } = this.#workshop;
    const draft = this.#draft;
    const step = this.#troubles.pick(random);
    this.#most = this.#value() - temperature * Math.log(1 - random.fraction());
    const isTaken =
      !draft.schedule.layout.absent[step] &&
      (random.fraction() < SHIFT_SHARE ? this.#mender.shift(step) : this.#mender.rebuild(step));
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
    const saving = Math.abs(best.cost - cost) > DUST ? best.cost - cost : 0;
    if ((best.lateness - lateness || saving || best.moved - moved) <= 0) return;
    Object.assign(best, { lateness, cost, moved });
    this.#schedule.layout.copy(schedule.layout);
    this.#schedule.start.set(schedule.start);
  }
}
