import type { Model } from '../model/model.ts';
import { NONE, type Station } from '../model/station.ts';
import { Layout } from '../search/layout.ts';
import { inRounds, isOver, type Workshop } from '../search/workshop.ts';
import { Cooling } from './cooling.ts';

const env = (name: string, usual: number) => Number(process.env[name] ?? usual);
/** Temperatures are shares of what it usually costs to delay an order by one operation. */
const HOTTEST = env('HOT1', 2);
const COLDEST = env('COLD1', 0.02);
const TRIALS_PER_PAIR_OF_STEPS = env('PAIR1', 1000);
const TRIALS_BETWEEN_POLLS = 1000;
const NANOSECONDS_PER_TRIAL = 150;
const NANOSECONDS_PER_STEP = 12;
/** Few orders have few sequences, and the general search goes through them at once. */
const LEAST_STEPS = 8;

/** Single operations on one machine that always works, which cost nothing but their tardiness. */
export function suitsOneMachineSearch(model: Model): boolean {
  const { steps, orders, wayMachine, tariff } = model;
  const station = model.stations[wayMachine[0] ?? 0];
  return (
    steps.length >= LEAST_STEPS &&
    wayMachine.length === orders.length &&
    wayMachine.every((machine, way) => machine === wayMachine[0] && model.wayMinutes[way]! > 0) &&
    station?.hours === null &&
    station.running === NONE &&
    !(model.isMakespan || model.hasHardLimits || tariff.hasStepCosts) &&
    tariff.isRegular &&
    !tariff.rejection.some(Number.isFinite) &&
    model.settledEnd.every((end) => end === 0)
  );
}

/**
 * Anneals one machine's sequence by exchanging two runs of orders. A trial is priced from the first place that
 * changes, and only until it is known to be too dear, which makes it far cheaper than timing a schedule.
 */
export class OneMachineSearch {
  readonly #workshop: Workshop;
  readonly #station: Station;
  readonly #layout: Layout;
  readonly #sequence: Int32Array;
  readonly #trial: Int32Array;
  /** Before each place, and after the last: the minute, and the cost so far. */
  readonly #minuteAt: Float64Array;
  readonly #costAt: Float64Array;

  constructor(workshop: Workshop) {
    const { model } = workshop;
    this.#workshop = workshop;
    this.#station = model.stations[model.wayMachine[0]!]!;
    this.#layout = new Layout(model);
    this.#sequence = new Int32Array(model.steps.length);
    this.#trial = new Int32Array(model.steps.length);
    this.#minuteAt = new Float64Array(model.steps.length + 1).fill(this.#station.freeAt);
    this.#costAt = new Float64Array(model.steps.length + 1);
  }

  run(): void {
    inRounds(this.#workshop, () => this.#anneal());
  }

  #anneal(): void {
    const { model, budget, incumbent } = this.#workshop;
    const count = this.#sequence.length;
    this.#sequence.set(incumbent.layout.list);
    this.#retime(0);
    const unit = model.tariff.usualRate * model.usualMinutes;
    const trials = TRIALS_PER_PAIR_OF_STEPS * count * count;
    const cooling = new Cooling(
      { hottest: HOTTEST * unit, coldest: COLDEST * unit, trials, share: 1 },
      budget,
    );
    for (let done = 0; !isOver(this.#workshop); done += TRIALS_BETWEEN_POLLS) {
      const temperature = cooling.temperatureAt(done);
      if (temperature === 0) return;
      for (let trial = 0; trial < TRIALS_BETWEEN_POLLS; trial++) this.#tryExchange(temperature);
      budget.spend(NANOSECONDS_PER_TRIAL * TRIALS_BETWEEN_POLLS);
    }
  }

  /** Mostly short, now and then up to `most`. */
  #lengthUpTo(most: number): number {
    const draw = this.#workshop.random.fraction();
    return Math.floor(draw * draw * draw * most);
  }

  /** Two runs change places. What lies between them, if anything, stays between. */
  #tryExchange(temperature: number): void {
    const { random, incumbent } = this.#workshop;
    const [sequence, trial] = [this.#sequence, this.#trial];
    const count = sequence.length;
    const longest = this.#station.hasSetups ? Math.min(count, 30) : 2;
    const short = 1 + this.#lengthUpTo(longest >> 1);
    const reach = random.below(Math.min(count, 100));
    const isSwap = random.below(4) === 0;
    const [other, between] = isSwap ? [1 + this.#lengthUpTo(longest >> 2), reach] : [1 + reach, 0];
    const [head, tail] = random.below(2) === 0 ? [short, other] : [other, short];
    const length = head + between + tail;
    if (length > count) return;
    const from = random.below(count - length + 1);
    let place = from;
    for (let index = 0; index < tail; index++) trial[place++] = sequence[from + head + between + index]!;
    for (let index = 0; index < between; index++) trial[place++] = sequence[from + head + index]!;
    for (let index = 0; index < head; index++) trial[place++] = sequence[from + index]!;
    if (!this.#costsAtMost(from, place, this.#costAt[count]! - temperature * Math.log(1 - random.fraction())))
      return;
    for (let index = from; index < place; index++) sequence[index] = trial[index]!;
    this.#retime(from);
    if (!incumbent.isBeatenBy(this.#costAt[count]!)) return;
    this.#layout.list.set(sequence);
    this.#layout.load(this.#layout.genes);
    incumbent.offer(this.#layout, this.#costAt[count]!);
  }

  /** The trial differs from the sequence at the places from `from` up to `until`. */
  #costsAtMost(from: number, until: number, most: number): boolean {
    const { wayMinutes, wayReady, tariff } = this.#workshop.model;
    const { due, lateRate } = tariff;
    const [sequence, costAt, station] = [this.#sequence, this.#costAt, this.#station];
    const count = sequence.length;
    let [minute, cost, place] = [this.#minuteAt[from]!, costAt[from]!, from];
    let previous = from === 0 ? NONE : sequence[from - 1]!;
    for (; place < count && cost <= most; place++) {
      if (place > until) {
        // The rest is the same work: begun later it costs no less, and begun earlier no more.
        const [delay, total] = [minute - this.#minuteAt[place]!, cost + costAt[count]! - costAt[place]!];
        if (total > most ? delay >= 0 : delay <= 0) {
          cost = total;
          break;
        }
      }
      const step = place < until ? this.#trial[place]! : sequence[place]!;
      minute = Math.max(minute + station.setupMinutes(previous, step), wayReady[step]!) + wayMinutes[step]!;
      if (minute > due[step]!) cost += lateRate[step]! * (minute - due[step]!);
      previous = step;
    }
    this.#workshop.budget.spend(NANOSECONDS_PER_STEP * (place - from));
    return cost <= most;
  }

  #retime(from: number): void {
    const { wayMinutes, wayReady, tariff } = this.#workshop.model;
    const sequence = this.#sequence;
    for (let place = from; place < sequence.length; place++) {
      const step = sequence[place]!;
      const setup = this.#station.setupMinutes(place === 0 ? NONE : sequence[place - 1]!, step);
      const end = Math.max(this.#minuteAt[place]! + setup, wayReady[step]!) + wayMinutes[step]!;
      this.#minuteAt[place + 1] = end;
      this.#costAt[place + 1] = this.#costAt[place]! + tariff.ofOrder(step, end);
    }
    this.#workshop.budget.spend(NANOSECONDS_PER_STEP * (sequence.length - from));
  }
}
