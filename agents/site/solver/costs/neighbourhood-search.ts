import { EPSILON } from '../search/incumbent.ts';
import type { Inserter } from '../search/inserter.ts';
import { Schedule } from '../search/schedule.ts';
import { inRounds, isOver, type SearchContext } from '../search/search-context.ts';
import { coolingOf } from './cooling.ts';
import { type Move, type MoveContext, movesFor } from './moves.ts';
import { Roulette } from './roulette.ts';
import type { ScheduleTimer } from './schedule-timer.ts';
import { StepPicker } from './step-picker.ts';

/** Temperatures are shares of what it usually costs to delay an order by one operation. */
const HOTTEST = 0.5;
const COLDEST = 0.01;
/** Likewise: what the search, but not the choice of the best plan, counts for each operation that has moved. */
const MOVE_PENALTY = 0.1;
const TRIALS_PER_PAIR_OF_STEPS = 10;
const LEAST_TRIALS = 300;
const TRIALS_PER_STEP_FOR_FULL_HEAT = 300;
/** In milliseconds or work. A clock may show no time at all for one schedule. */
const LEAST_TIME_PER_STEP = 8e-5;
const TRIALS_BETWEEN_POLLS = 16;
const NANOSECONDS_PER_MOVE = 800;

/** Adaptive large neighbourhood search: moves are drawn by their recent success, and accepted as in annealing. */
export class NeighbourhoodSearch {
  readonly #context: MoveContext;
  readonly #timer: ScheduleTimer;
  readonly #moves: readonly Move[];
  readonly #roulette: Roulette;
  readonly #keys: Float64Array;
  #current: Schedule;
  #trial: Schedule;

  constructor(context: SearchContext, inserter: Inserter, timer: ScheduleTimer) {
    const { model, random } = context;
    this.#current = new Schedule(model);
    this.#trial = new Schedule(model);
    this.#context = { ...context, inserter, picker: new StepPicker(this.#current, random, context.focus) };
    this.#timer = timer;
    this.#moves = movesFor(context);
    this.#roulette = new Roulette(this.#moves.length);
    this.#keys = new Float64Array(model.steps.length);
  }

  run(): void {
    inRounds(this.#context, () => this.#anneal());
  }

  #anneal(): void {
    const { model, budget, incumbent } = this.#context;
    const used = budget.meter();
    this.#trial.layout.copy(incumbent.layout);
    this.#timer.time(this.#trial);
    this.#accept();
    const steps = model.steps.length;
    const trials = LEAST_TRIALS + TRIALS_PER_PAIR_OF_STEPS * steps * steps;
    const unit = model.costs.usualRate * model.usualMinutes;
    // A round too short to cool from the top would only spoil the plan that it starts from.
    const affordable = budget.remaining / Math.max(used(), LEAST_TIME_PER_STEP * steps);
    const heat = Math.min(1, Math.sqrt(affordable / (TRIALS_PER_STEP_FOR_FULL_HEAT * steps)));
    const hottest = HOTTEST * unit * heat;
    const temperatureAt = coolingOf(
      { hottest, coldest: Math.min(COLDEST * unit, hottest / 2), trials },
      budget,
    );
    for (let done = 0; !isOver(this.#context); done += TRIALS_BETWEEN_POLLS) {
      const temperature = temperatureAt(done);
      if (temperature === 0) return;
      for (let trial = 0; trial < TRIALS_BETWEEN_POLLS && !budget.exhausted; trial++)
        this.#tryMove(temperature);
    }
  }

  #tryMove(temperature: number): void {
    const { budget, random } = this.#context;
    const [current, trial] = [this.#current, this.#trial];
    const choice = this.#roulette.spin(random);
    const workBefore = budget.workDone;
    budget.spend(NANOSECONDS_PER_MOVE);
    trial.layout.copy(current.layout);
    const tolerance = -temperature * Math.log(1 - random.fraction());
    const isTaken = this.#moves[choice]!(this.#context, current, trial) && this.#isAcceptable(tolerance);
    const isBetter =
      isTaken &&
      (trial.lateness < current.lateness ||
        trial.cost < current.cost - EPSILON ||
        trial.moved < current.moved);
    this.#roulette.record(choice, Number(isBetter), budget.workDone - workBefore);
    if (isTaken) this.#accept();
  }

  /** While hard limits are missed, the search anneals the minutes by which they are. */
  #isAcceptable(tolerance: number): boolean {
    const [current, trial] = [this.#current, this.#trial];
    this.#timer.sketch(trial);
    const rise = trial.lateness - current.lateness;
    if (rise > (current.lateness > 0 ? tolerance / trial.model.costs.usualRate : 0)) return false;
    const { costs, usualMinutes } = trial.model;
    const moveCost = MOVE_PENALTY * costs.usualRate * usualMinutes;
    const most = current.cost + moveCost * current.moved + tolerance;
    const leastMoved = this.#context.reference?.leastMoved(trial) ?? 0;
    if (rise === 0 && trial.leastCost + moveCost * leastMoved > most) return false;
    this.#timer.finish(trial);
    return rise !== 0 || trial.cost + moveCost * trial.moved <= most;
  }

  /** The list is kept in start order, so that neighbours in it are neighbours in time. */
  #accept(): void {
    [this.#current, this.#trial] = [this.#trial, this.#current];
    this.#keys.set(this.#current.start);
    this.#current.layout.arrange(this.#keys);
    this.#context.picker.watch(this.#current);
    this.#context.budget.spend(15 * this.#keys.length);
  }
}
