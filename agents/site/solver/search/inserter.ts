import { missCost } from '../compiled/cost-model.ts';
import { NONE } from '../compiled/resource.ts';
import { lastFreeStart } from '../timing/last-free-start.ts';
import type { Schedule } from './schedule.ts';
import type { SearchContext } from './search-context.ts';

const NANOSECONDS_PER_GAP = 50;
const NANOSECONDS_PER_STEP = 140;

/** A missed deadline or pin outweighs any delay of other work. */
const HARD_RATE = 1e6;

/** How a place is judged. Rates are multiples of the problem's usual rate. */
export interface InsertionWeights {
  /** Per minute by which other work is pushed beyond its slack. Infinity fills gaps only. */
  readonly pushRate: number;
  /** Per minute of the step's end, or of its distance from the time that suits it. */
  readonly endRate: number;
  /** Per minute of machine time that it takes, setups included. */
  readonly loadRate: number;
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
  readonly #best = { cost: 0, mode: 0, previous: NONE, start: 0, rank: 0 };

  constructor(private readonly context: SearchContext) {
    const { model, bounds } = context;
    const { costs, orderOf } = model;
    this.#latest = new Float64Array(model.steps.length);
    this.#rank = new Float64Array(model.steps.length);
    this.#wishedEnd = Float64Array.from(model.steps, (_, step) => {
      const order = orderOf[step]!;
      const wishes = [
        ...costs.endTargets[step]!,
        ...costs.startTargets[step]!.map((each) => ({ ...each, at: each.at + bounds.leastMinutes[step]! })),
      ].flatMap(({ at, earlinessCost }) => (earlinessCost > 0 ? [at] : []));
      const byOrder = costs.paysToWait[order] ? costs.due[order]! - bounds.minutesAfter[step]! : 0;
      return Math.min(bounds.latestEnd[step]!, wishes.length > 0 ? Math.max(...wishes) : byOrder);
    });
  }

  /**
   * `steps` are absent, and none stands before its predecessors unless it is pinned. With `floors`, the steps
   * that are there stay where they are; without, they may give way. The schedule must be timed afterwards.
   */
  insert(schedule: Schedule, steps: readonly number[], weights: InsertionWeights, floors?: Float64Array) {
    const { layout } = schedule;
    const [latest, rank] = [this.#latest, this.#rank];
    schedule.startEarliest(floors);
    for (let place = layout.list.length - 1; place >= 0; place--) {
      const step = layout.list[place]!;
      rank[step] = place;
      if (layout.absent[step]) continue;
      const mayGiveWay = !floors && weights.pushRate < Infinity;
      latest[step] = mayGiveWay
        ? lastFreeStart(schedule, step, latest, this.#freeEndOf(schedule, step))
        : schedule.start[step]!;
    }
    for (const step of steps) {
      const { firstMode } = this.context.model;
      this.#best.cost = Infinity;
      for (let mode = firstMode[step]!; mode < firstMode[step + 1]!; mode++)
        this.#tryMode(schedule, step, mode, weights);
      this.#take(schedule, step);
    }
    layout.arrange(weights.pushRate === Infinity ? this.#startsOf(schedule) : rank);
    this.context.budget.spend(NANOSECONDS_PER_STEP * layout.list.length);
  }

  #startsOf({ start }: Schedule): Float64Array {
    this.#rank.set(start);
    return this.#rank;
  }

  /** The schedule's `orderEnd` and `makespan` are still those from before steps were taken out. */
  #freeEndOf({ orderEnd, makespan, end }: Schedule, step: number): number {
    const { model, bounds } = this.context;
    const order = model.orderOf[step]!;
    if (model.isMakespan) return makespan - bounds.minutesAfter[step]!;
    if (model.costs.lateRate[order] === 0) return Infinity;
    return model.isLast(step)
      ? Math.max(model.costs.due[order]!, end[step]!)
      : Math.max(orderEnd[order]!, model.costs.due[order]!);
  }

  #tryMode(schedule: Schedule, step: number, mode: number, weights: InsertionWeights): void {
    const { model, budget } = this.context;
    const { layout, end, next } = schedule;
    const [machine, minutes] = [model.modeMachine[mode]!, model.modeMinutes[mode]!];
    const resource = model.resources[machine]!;
    const isFilling = weights.pushRate === Infinity;
    const { ready, readyRank } = this.#readinessOf(schedule, step, mode);
    if (minutes === 0) {
      this.#consider(this.#ownCost(schedule, step, ready, ready, weights), mode, NONE, ready, readyRank);
      return;
    }
    const wishedStart = this.#wishedEnd[step]! - minutes;
    const resumable = model.resumable[step]!;
    // Filling must find some place, so it may run past the end of the scope.
    const closes = isFilling ? Infinity : resource.closesFor(step);
    let [previous, following, gaps] = [NONE, schedule.firstOn[machine]!, 1];
    for (; ; previous = following, following = next[following]!, gaps++) {
      if (
        following !== NONE &&
        (isFilling ? this.#latest[following]! < ready : this.#rank[following]! <= readyRank)
      )
        continue;
      const setup = resource.setupMinutes(previous, step);
      const setupAfter = following === NONE ? 0 : resource.setupMinutes(step, following);
      const room = following === NONE ? closes : resource.lastEndBefore(this.#latest[following]!, setupAfter);
      const from = isFilling ? ready : Math.max(ready, Math.min(wishedStart, room - minutes));
      const free = previous === NONE ? resource.freeAt : end[previous]!;
      const start = resource.startFor(free, setup, from, minutes, resumable);
      const ends = resource.endFor(start, minutes);
      if (isFilling && ends > room) continue;
      const spared = following === NONE ? 0 : resource.setupMinutes(previous, following);
      const own = this.#ownCost(schedule, step, start, ends, weights);
      const burden =
        (ends > room ? weights.pushRate * (ends - room) : 0) +
        weights.loadRate * (minutes + setup + setupAfter - spared);
      const rank = Math.max(readyRank, previous === NONE ? -1 : this.#rank[previous]!);
      const ceiling = following === NONE ? layout.list.length + 1 : this.#rank[following]!;
      const between = rank + Math.min(1, ceiling - rank) / 2;
      this.#consider(own + burden * model.costs.usualRate, mode, previous, start, between);
      if (following === NONE || (own >= this.#best.cost && start >= wishedStart)) break;
    }
    budget.spend(NANOSECONDS_PER_GAP * gaps);
  }

  #readinessOf({ layout, end }: Schedule, step: number, mode: number): { ready: number; readyRank: number } {
    const { before, transport, modeReady, modeMachine } = this.context.model;
    let [ready, readyRank] = [modeReady[mode]!, -1];
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
      const earlier = before.step[link]!;
      if (layout.absent[earlier]) continue;
      const journey = transport.between(layout.machine[earlier]!, modeMachine[mode]!);
      ready = Math.max(ready, end[earlier]! + before.lag[link]! + journey);
      readyRank = Math.max(readyRank, this.#rank[earlier]!);
    }
    return { ready, readyRank };
  }

  #ownCost({ makespan }: Schedule, step: number, start: number, end: number, weights: InsertionWeights) {
    const { model, bounds } = this.context;
    const { costs } = model;
    const order = model.orderOf[step]!;
    const orderEnd = end + bounds.minutesAfter[step]!;
    const missed = Math.max(0, start - model.latestStart[step]!, end - bounds.latestEnd[step]!);
    const wishedEnd = weights.pushRate === Infinity ? 0 : this.#wishedEnd[step]!;
    const late = model.isMakespan
      ? Math.max(0, orderEnd - makespan)
      : costs.lateRate[order]! * Math.max(0, orderEnd - costs.due[order]!);
    const targets =
      wishedEnd > 0 || costs.isRegular
        ? missCost(costs.endTargets[step]!, end) + missCost(costs.startTargets[step]!, start)
        : 0;
    return (
      late + targets + costs.usualRate * (HARD_RATE * missed + weights.endRate * Math.abs(end - wishedEnd))
    );
  }

  #consider(cost: number, mode: number, previous: number, start: number, rank: number): void {
    const best = this.#best;
    if (cost >= best.cost) return;
    best.cost = cost;
    best.mode = mode;
    best.previous = previous;
    best.start = start;
    best.rank = rank;
  }

  #take({ model, layout, start, end, next, firstOn }: Schedule, step: number): void {
    const best = this.#best;
    layout.choose(step, best.mode);
    const [machine, minutes] = [layout.machine[step]!, layout.minutes[step]!];
    layout.absent[step] = 0;
    start[step] = best.start;
    end[step] = minutes > 0 ? model.resources[machine]!.endFor(best.start, minutes) : best.start;
    this.#latest[step] = best.start;
    this.#rank[step] = best.rank;
    if (minutes === 0) return;
    next[step] = best.previous === NONE ? firstOn[machine]! : next[best.previous]!;
    if (best.previous === NONE) firstOn[machine] = step;
    else next[best.previous] = step;
  }
}
