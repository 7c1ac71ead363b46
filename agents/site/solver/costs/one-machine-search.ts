import type { Model } from '../compiled/model.ts';
import { NONE } from '../compiled/resource.ts';
import { Layout } from '../search/layout.ts';
import { inRounds, isOver, type SearchContext } from '../search/search-context.ts';
import { coolingOf } from './cooling.ts';
import { PricedSequence } from './priced-sequence.ts';

/** Temperatures are shares of what a usual change costs. */
const HOTTEST = 0.25;
const COLDEST = 0.002;
const SWEEPS_PER_PAIR_OF_STEPS = 15;
const SWEEPS_BETWEEN_POLLS = 50;
const LONGEST_RUN = 20;
/** Bounds the cost of one sweep in a long queue. */
const REACH = 200;
/** A trial is skipped if it adds clearly more setup time than this share of the accepted ones did. */
const QUANTILE = 0.92;
/** "Clearly" is this share of a usual setup. */
const SETUP_ALLOWANCE = 0.3;
const LEARNING_RATE = 0.02;
const NANOSECONDS_PER_PLACE = 50;
const NANOSECONDS_PER_STEP = 12;
/** Few orders have few sequences, and the general search goes through them at once. */
const LEAST_STEPS = 8;

/** Single operations on one machine that always works, which cost nothing but their tardiness. */
export function suitsOneMachineSearch(model: Model): boolean {
  const { steps, orders, modeMachine, costs } = model;
  const resource = model.resources[modeMachine[0] ?? 0];
  return (
    steps.length >= LEAST_STEPS &&
    modeMachine.length === orders.length &&
    modeMachine.every((machine, mode) => machine === modeMachine[0] && model.modeMinutes[mode]! > 0) &&
    resource?.hours === null &&
    resource.running === NONE &&
    !(model.isMakespan || model.hasHardLimits || costs.hasStepCosts) &&
    costs.isRegular &&
    !costs.rejection.some(Number.isFinite) &&
    model.settledEnd.every((end) => end === 0)
  );
}

/** Anneals one machine's sequence by exchanging two runs of orders. */
export class OneMachineSearch {
  readonly #layout: Layout;
  readonly #sequence: PricedSequence;
  readonly #setupAllowance: number;
  #usualAddedSetup = 0;

  constructor(private readonly context: SearchContext) {
    const { model } = context;
    this.#layout = new Layout(model);
    this.#sequence = new PricedSequence(model);
    const setups = model.steps.map((_, step) => this.#sequence.resource.setupMinutes(step - 1, step));
    this.#setupAllowance =
      1 + (SETUP_ALLOWANCE * setups.reduce((sum, minutes) => sum + minutes, 0)) / setups.length;
  }

  run(): void {
    inRounds(this.context, () => this.#anneal());
  }

  #anneal(): void {
    const { model, incumbent, budget } = this.context;
    const { steps, resource } = this.#sequence;
    steps.set(incumbent.layout.list);
    this.#sequence.retime(0);
    const delayCost = model.costs.usualRate * model.usualMinutes;
    // A longer setup delays all later orders, so the more is late, the more heat it takes to change one.
    const setupCost = resource.hasSetups
      ? Math.sqrt(Math.max(0, incumbent.cost - incumbent.bound) * delayCost)
      : 0;
    const heat = Math.max(4 * delayCost, setupCost);
    const trials = (resource.hasSetups ? SWEEPS_PER_PAIR_OF_STEPS : 1) * steps.length ** 2;
    const temperatureAt = coolingOf({ hottest: HOTTEST * heat, coldest: COLDEST * heat, trials }, budget);
    for (let done = 0; !isOver(this.context); done += SWEEPS_BETWEEN_POLLS) {
      const temperature = temperatureAt(done);
      if (temperature === 0) return;
      for (let sweep = 0; sweep < SWEEPS_BETWEEN_POLLS; sweep++) this.#sweep(temperature);
    }
  }

  /** Mostly 1, now and then up to `most`. */
  #lengthUpTo(most: number): number {
    const draw = this.context.random.fraction();
    return 1 + Math.floor(draw * draw * most);
  }

  /** Tries one run of orders at each place in reach, alone or in exchange for another run, until one is taken. */
  #sweep(temperature: number): void {
    const { random, budget } = this.context;
    const sequence = this.#sequence;
    const count = sequence.steps.length;
    const longest = sequence.resource.hasSetups ? Math.min(count >> 1, LONGEST_RUN) : 1;
    const length = this.#lengthUpTo(longest);
    const otherLength = random.below(3) === 0 ? this.#lengthUpTo(longest >> 1) : 0;
    const leastBetween = otherLength > 0 ? 0 : 1;
    const from = random.below(count - length + 1);
    const until = from + length;
    const first = Math.max(0, from - REACH);
    const places = Math.min(count - otherLength, until + REACH) - first + 1;
    const offset = random.below(places);
    const most = sequence.cost - temperature * Math.log(1 - random.fraction());
    let tried = 0;
    for (; tried < places; tried++) {
      const to = first + ((offset + tried) % places);
      if (to >= until + leastBetween && this.#tryExchange(from, until, to, to + otherLength, most)) break;
      if (
        to + otherLength + leastBetween <= from &&
        this.#tryExchange(to, to + otherLength, from, until, most)
      )
        break;
    }
    budget.spend(NANOSECONDS_PER_PLACE * (5 + tried) + NANOSECONDS_PER_STEP * sequence.effort);
    sequence.effort = 0;
  }

  #tryExchange(from: number, headEnd: number, tailFrom: number, until: number, most: number): boolean {
    const { incumbent } = this.context;
    const [sequence, layout] = [this.#sequence, this.#layout];
    const added = sequence.resource.hasSetups ? sequence.addedSetup(from, headEnd, tailFrom, until) : 0;
    if (added > this.#usualAddedSetup + this.#setupAllowance) return false;
    if (!sequence.tryExchange(from, headEnd, tailFrom, until, most)) return false;
    const pull = added > this.#usualAddedSetup ? QUANTILE : QUANTILE - 1;
    this.#usualAddedSetup += LEARNING_RATE * this.#setupAllowance * pull;
    if (incumbent.isBeatenBy(sequence.cost)) {
      layout.list.set(sequence.steps);
      layout.load(layout.encoding);
      incumbent.offer(layout, sequence.cost);
    }
    return true;
  }
}
