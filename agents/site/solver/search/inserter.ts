import { NONE } from '../compiled/station.ts';
import { missCost } from '../compiled/tariff.ts';
import { lastFreeStart } from '../timing/last-free-start.ts';
import type { Schedule } from './schedule.ts';
import type { Workshop } from './workshop.ts';

const NANOSECONDS_PER_GAP = 50;
const NANOSECONDS_PER_STEP = 140;

/** A missed deadline or pin outweighs any delay of other work. */
const HARD_RATE = 1e6;

/** How a place is judged. Rates are multiples of the problem's usual rate. */
export interface Manner {
  /** Per minute by which other work is pushed beyond its slack. Infinity fills gaps only. */
  readonly pressure: number;
  /** Per minute of the step's end, or of its distance from the time that suits it. */
  readonly haste: number;
  /** Per minute of machine time that it takes, setups included. */
  readonly thrift: number;
}

/**
 * Puts absent steps back into a layout, each where an estimate says that it costs least. The others are not
 * timed again in between, so a whole repair costs about as much as timing the schedule twice.
 */
export class Inserter {
  /** By step: the last start that costs nothing more, and its rank in the list that is being made. */
  readonly #latest: Float64Array;
  readonly #rank: Float64Array;
  /** By step: the end that suits it, where earliness counts. */
  readonly #wishedEnd: Float64Array;
  readonly #best = { cost: 0, way: 0, previous: NONE, start: 0, rank: 0 };

  constructor(private readonly workshop: Workshop) {
    const { model, outlook } = workshop;
    const { tariff, orderOf } = model;
    this.#latest = new Float64Array(model.steps.length);
    this.#rank = new Float64Array(model.steps.length);
    this.#wishedEnd = Float64Array.from(model.steps, (_, step) => {
      const order = orderOf[step]!;
      const wishes = [
        ...tariff.endTargets[step]!,
        ...tariff.startTargets[step]!.map((each) => ({ ...each, at: each.at + outlook.leastMinutes[step]! })),
      ].flatMap(({ at, earlinessCost }) => (earlinessCost > 0 ? [at] : []));
      const byOrder = tariff.paysToWait[order] ? tariff.due[order]! - outlook.minutesAfter[step]! : 0;
      return Math.min(outlook.latestEnd[step]!, wishes.length > 0 ? Math.max(...wishes) : byOrder);
    });
  }

  /**
   * `steps` are absent, and none stands before its predecessors unless it is pinned. With `floors`, the steps
   * that are there stay where they are; without, they may give way. The schedule must be timed afterwards.
   */
  insert(schedule: Schedule, steps: readonly number[], manner: Manner, floors?: Float64Array): void {
    const { layout } = schedule;
    const [latest, rank] = [this.#latest, this.#rank];
    schedule.startEarliest(floors);
    for (let place = layout.list.length - 1; place >= 0; place--) {
      const step = layout.list[place]!;
      rank[step] = place;
      if (layout.absent[step]) continue;
      const mayGiveWay = !floors && manner.pressure < Infinity;
      latest[step] = mayGiveWay
        ? lastFreeStart(schedule, step, latest, this.#freeEndOf(schedule, step))
        : schedule.start[step]!;
    }
    for (const step of steps) {
      const { firstWay } = this.workshop.model;
      this.#best.cost = Infinity;
      for (let way = firstWay[step]!; way < firstWay[step + 1]!; way++)
        this.#tryWay(schedule, step, way, manner);
      this.#take(schedule, step);
    }
    layout.arrange(manner.pressure === Infinity ? this.#startsOf(schedule) : rank);
    this.workshop.budget.spend(NANOSECONDS_PER_STEP * layout.list.length);
  }

  #startsOf({ start }: Schedule): Float64Array {
    this.#rank.set(start);
    return this.#rank;
  }

  /** The schedule's `orderEnd` and `makespan` are still those from before steps were taken out. */
  #freeEndOf({ orderEnd, makespan, end }: Schedule, step: number): number {
    const { model, outlook } = this.workshop;
    const order = model.orderOf[step]!;
    if (model.isMakespan) return makespan - outlook.minutesAfter[step]!;
    if (model.tariff.lateRate[order] === 0) return Infinity;
    return model.isLast(step)
      ? Math.max(model.tariff.due[order]!, end[step]!)
      : Math.max(orderEnd[order]!, model.tariff.due[order]!);
  }

  #tryWay(schedule: Schedule, step: number, way: number, manner: Manner): void {
    const { model, budget } = this.workshop;
    const { layout, end, next } = schedule;
    const [machine, minutes] = [model.wayMachine[way]!, model.wayMinutes[way]!];
    const station = model.stations[machine]!;
    const isFilling = manner.pressure === Infinity;
    const { ready, readyRank } = this.#readinessOf(schedule, step, way);
    if (minutes === 0) {
      this.#consider(this.#ownCost(schedule, step, ready, ready, manner), way, NONE, ready, readyRank);
      return;
    }
    const wishedStart = this.#wishedEnd[step]! - minutes;
    const resumable = model.resumable[step]!;
    // Filling must find some place, so it may run past the end of the scope.
    const closes = isFilling ? Infinity : station.closesFor(step);
    let [previous, following, gaps] = [NONE, schedule.firstOn[machine]!, 1];
    for (; ; previous = following, following = next[following]!, gaps++) {
      if (
        following !== NONE &&
        (isFilling ? this.#latest[following]! < ready : this.#rank[following]! <= readyRank)
      )
        continue;
      const setup = station.setupMinutes(previous, step);
      const setupAfter = following === NONE ? 0 : station.setupMinutes(step, following);
      const room = following === NONE ? closes : station.lastEndBefore(this.#latest[following]!, setupAfter);
      const from = isFilling ? ready : Math.max(ready, Math.min(wishedStart, room - minutes));
      const free = previous === NONE ? station.freeAt : end[previous]!;
      const start = station.startFor(free, setup, from, minutes, resumable);
      const ends = station.endFor(start, minutes);
      if (isFilling && ends > room) continue;
      const spared = following === NONE ? 0 : station.setupMinutes(previous, following);
      const own = this.#ownCost(schedule, step, start, ends, manner);
      const burden =
        (ends > room ? manner.pressure * (ends - room) : 0) +
        manner.thrift * (minutes + setup + setupAfter - spared);
      const rank = Math.max(readyRank, previous === NONE ? -1 : this.#rank[previous]!);
      const ceiling = following === NONE ? layout.list.length + 1 : this.#rank[following]!;
      const between = rank + Math.min(1, ceiling - rank) / 2;
      this.#consider(own + burden * model.tariff.usualRate, way, previous, start, between);
      if (following === NONE || (own >= this.#best.cost && start >= wishedStart)) break;
    }
    budget.spend(NANOSECONDS_PER_GAP * gaps);
  }

  #readinessOf({ layout, end }: Schedule, step: number, way: number): { ready: number; readyRank: number } {
    const { before, transport, wayReady, wayMachine } = this.workshop.model;
    let [ready, readyRank] = [wayReady[way]!, -1];
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
      const earlier = before.step[link]!;
      if (layout.absent[earlier]) continue;
      const journey = transport.between(layout.machine[earlier]!, wayMachine[way]!);
      ready = Math.max(ready, end[earlier]! + before.lag[link]! + journey);
      readyRank = Math.max(readyRank, this.#rank[earlier]!);
    }
    return { ready, readyRank };
  }

  #ownCost({ makespan }: Schedule, step: number, start: number, end: number, manner: Manner): number {
    const { model, outlook } = this.workshop;
    const { tariff } = model;
    const order = model.orderOf[step]!;
    const orderEnd = end + outlook.minutesAfter[step]!;
    const missed = Math.max(0, start - model.latestStart[step]!, end - outlook.latestEnd[step]!);
    const wishedEnd = manner.pressure === Infinity ? 0 : this.#wishedEnd[step]!;
    const late = model.isMakespan
      ? Math.max(0, orderEnd - makespan)
      : tariff.lateRate[order]! * Math.max(0, orderEnd - tariff.due[order]!);
    const targets =
      wishedEnd > 0 || tariff.isRegular
        ? missCost(tariff.endTargets[step]!, end) + missCost(tariff.startTargets[step]!, start)
        : 0;
    return (
      late + targets + tariff.usualRate * (HARD_RATE * missed + manner.haste * Math.abs(end - wishedEnd))
    );
  }

  #consider(cost: number, way: number, previous: number, start: number, rank: number): void {
    const best = this.#best;
    if (cost >= best.cost) return;
    best.cost = cost;
    best.way = way;
    best.previous = previous;
    best.start = start;
    best.rank = rank;
  }

  #take({ model, layout, start, end, next, firstOn }: Schedule, step: number): void {
    const best = this.#best;
    layout.choose(step, best.way);
    const [machine, minutes] = [layout.machine[step]!, layout.minutes[step]!];
    layout.absent[step] = 0;
    start[step] = best.start;
    end[step] = minutes > 0 ? model.stations[machine]!.endFor(best.start, minutes) : best.start;
    this.#latest[step] = best.start;
    this.#rank[step] = best.rank;
    if (minutes === 0) return;
    next[step] = best.previous === NONE ? firstOn[machine]! : next[best.previous]!;
    if (best.previous === NONE) firstOn[machine] = step;
    else next[best.previous] = step;
  }
}
