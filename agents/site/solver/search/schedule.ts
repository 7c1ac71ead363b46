import type { Model } from '../compiled/model.ts';
import { NONE } from '../compiled/resource.ts';
import { Layout } from './layout.ts';

/** Of two plans that cost the same, the one that leaves running work alone is better. */
export const INTERRUPTION_CHARGE = 1e-4;

/** A layout with times and a cost. */
export class Schedule {
  readonly layout: Layout;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** A step's neighbours on its machine, and the setup ahead of it. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly setup: Float64Array;
  /** The step that kept this one from starting earlier. */
  readonly blocker: Int32Array;
  /** By machine. */
  readonly firstOn: Int32Array;
  /** By order: its end, and the step that ends it. */
  readonly orderEnd: Float64Array;
  readonly lastStep: Int32Array;
  makespan = 0;
  /** Minutes by which deadlines and pins are missed. */
  lateness = 0;
  /** What no idle time can take off the cost. */
  leastCost = 0;
  cost = 0;
  /** How far it is from the reference plan, if there is one. */
  moved = 0;
  readonly #lastOn: Int32Array;

  constructor(readonly model: Model) {
    const [steps, machines, orders] = [model.steps.length, model.resources.length, model.orders.length];
    this.layout = new Layout(model);
    this.start = new Float64Array(steps);
    this.end = new Float64Array(steps);
    this.previous = new Int32Array(steps);
    this.next = new Int32Array(steps);
    this.setup = new Float64Array(steps);
    this.blocker = new Int32Array(steps);
    this.firstOn = new Int32Array(machines);
    this.#lastOn = new Int32Array(machines);
    this.orderEnd = new Float64Array(orders);
    this.lastStep = new Int32Array(orders);
  }

  /** Starts each step as early as it can, but not before its entry in `floors`. */
  startEarliest(floors?: Float64Array): void {
    const { previous, next, firstOn } = this;
    const { list, absent, machine, minutes } = this.layout;
    const lastOn = this.#lastOn.fill(NONE);
    firstOn.fill(NONE);
    for (let place = 0; place < list.length; place++) {
      const step = list[place]!;
      if (absent[step]) continue;
      previous[step] = NONE;
      next[step] = NONE;
      if (minutes[step]! > 0) {
        const last = lastOn[machine[step]!]!;
        if (last === NONE) firstOn[machine[step]!] = step;
        else next[last] = step;
        previous[step] = last;
        lastOn[machine[step]!] = step;
      }
      this.time(step, floors ? floors[step]! : 0);
    }
  }

  /** When its order lets a step start in one of its modes. */
  readyFor(step: number, mode: number): number {
    const { before, modeReady } = this.model;
    let ready = modeReady[mode]!;
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++)
      ready = Math.max(ready, this.#arrivalBy(link, this.model.modeMachine[mode]!));
    return ready;
  }

  /** Starts one step as early as it can from `floor` on, in the sequence that `previous` gives. */
  time(step: number, floor: number): void {
    const { model, layout } = this;
    const { before } = model;
    const machine = layout.machine[step]!;
    const minutes = layout.minutes[step]!;
    let ready = Math.max(floor, model.modeReady[layout.mode[step]!]!);
    this.blocker[step] = NONE;
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
      const arrival = this.#arrivalBy(link, machine);
      if (arrival < ready) continue;
      ready = arrival;
      this.blocker[step] = before.step[link]!;
    }
    this.start[step] = ready;
    this.end[step] = ready;
    if (minutes > 0) this.#queue(step, ready);
  }

  /** Works out the cost of the present times. */
  price(): void {
    const { model, start, end, orderEnd, lastStep } = this;
    const { costs, firstStep } = model;
    let [cost, leastCost, makespan] = [0, 0, model.settledMakespan];
    for (let order = 0; order < orderEnd.length; order++) {
      const until = firstStep[order + 1]!;
      let last = firstStep[order]!;
      if (this.layout.absent[last]) {
        cost += costs.rejection[order]!;
        leastCost += costs.rejection[order]!;
        continue;
      }
      for (let step = last; step < until; step++) {
        if (end[step]! >= end[last]!) last = step;
        if (!costs.hasStepCosts) continue;
        cost += costs.ofStep(step, order, start[step]!, end[step]!);
        leastCost += costs.tardinessOfStep(step, start[step]!, end[step]!);
      }
      const ends = Math.max(end[last]!, model.settledEnd[order]!);
      lastStep[order] = last;
      orderEnd[order] = ends;
      makespan = Math.max(makespan, ends);
      cost += costs.ofOrder(order, ends);
      leastCost += costs.tardinessRate[order]! * Math.max(0, ends - costs.due[order]!);
    }
    const shared = (model.isMakespan ? makespan : 0) + INTERRUPTION_CHARGE * this.#interruptions();
    this.makespan = makespan;
    this.cost = cost + shared;
    this.leastCost = leastCost + shared;
    this.lateness = 0;
    if (model.hasHardLimits)
      for (let step = 0; step < end.length; step++) this.lateness += this.latenessOf(step);
  }

  latenessOf(step: number): number {
    const { latestStart } = this.model;
    if (this.layout.absent[step]) return 0;
    return Math.max(0, this.start[step]! - latestStart[step]!, this.end[step]! - this.latestEndOf(step));
  }

  latestEndOf(step: number): number {
    const { mode, machine, minutes } = this.layout;
    const own = this.model.modeLatestEnd[mode[step]!]!;
    if (this.next[step] !== NONE || minutes[step] === 0) return own;
    return Math.min(own, this.model.resources[machine[step]!]!.closesFor(step));
  }

  #arrivalBy(link: number, machine: number): number {
    const { before, transport } = this.model;
    const earlier = before.step[link]!;
    if (this.layout.absent[earlier]) return -Infinity;
    return this.end[earlier]! + before.lag[link]! + transport.between(this.layout.machine[earlier]!, machine);
  }

  #queue(step: number, ready: number): void {
    const minutes = this.layout.minutes[step]!;
    const resource = this.model.resources[this.layout.machine[step]!]!;
    const last = this.previous[step]!;
    const free = last === NONE ? resource.freeAt : this.end[last]!;
    const setup = resource.setupMinutes(last, step);
    const start = resource.startFor(free, setup, ready, minutes, this.model.resumable[step]!);
    if (start > ready && last !== NONE) this.blocker[step] = last;
    this.setup[step] = setup;
    this.start[step] = start;
    this.end[step] = resource.endFor(start, minutes);
  }

  #interruptions(): number {
    const { resources } = this.model;
    let count = 0;
    for (let machine = 0; machine < resources.length; machine++) {
      const { running } = resources[machine]!;
      if (running !== NONE && running !== this.firstOn[machine]) count += 1;
    }
    return count;
  }
}
