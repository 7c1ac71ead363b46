import type { NurseModel } from '../compiled/nurse-model.ts';
import { usedOf } from '../compiled/quotas.ts';
import { USUAL_SHIFT_MINUTES } from '../compiled/workload.ts';
import type { Completion } from './completion.ts';
import type { LineGraph } from './line-graph.ts';

const MINUTES = 0;
const WEEKENDS = 1;
const FIRST_QUOTA = 2;

/** A nurse's Lagrangian prices for a minute, a weekend and each limit on duties, kept from search to search. */
export class ResourcePrices {
  values: number[];
  /** How far each price moves next, in units of the choices' spread. */
  readonly strides: number[];

  constructor(nurse: NurseModel) {
    this.values = new Array<number>(FIRST_QUOTA + nurse.dutyQuotas.length).fill(0);
    this.strides = this.values.map(() => 0.2);
  }

  ofQuota(quota: number): number {
    return this.values[FIRST_QUOTA + quota]!;
  }
}

/**
 * The dynamic programme over days and runs alone, with every total priced instead of counted. It finds the
 * prices for the full table, and stands in for that table where it would be too large.
 */
export class PricedTable implements Completion {
  readonly #graph: LineGraph;
  readonly #prices: ResourcePrices;
  readonly #costs: Float64Array;
  /** By node: the first arc of the cheapest path from it. */
  readonly bestArc: Int32Array;

  constructor(graph: LineGraph, prices: ResourcePrices) {
    this.#graph = graph;
    this.#prices = prices;
    this.#costs = new Float64Array(graph.nodes);
    this.bestArc = new Int32Array(graph.nodes);
  }

  get stepPrice(): number {
    return this.#prices.values[MINUTES]! * this.#graph.choices.stepMinutes;
  }

  get weekendPrice(): number {
    return this.#prices.values[WEEKENDS]!;
  }

  from(node: number, steps: number): number {
    const { stepsAfter, choices } = this.#graph;
    const { nurse, fixedMinutes } = choices.span;
    const low = fixedMinutes + (steps + stepsAfter.low[node]!) * choices.stepMinutes;
    const high = fixedMinutes + (steps + stepsAfter.high[node]!) * choices.stepMinutes;
    // The price lies between the slopes of the two limits, so the best total is as near to one as can be.
    const nearLeast = this.#netMinutesCost(Math.min(high, Math.max(low, nurse.workload.least.value)));
    const nearMost = this.#netMinutesCost(Math.min(high, Math.max(low, nurse.workload.most.value)));
    return this.#costs[node]! + Math.min(nearLeast, nearMost);
  }

  /** The prices of the span's counters, by duty. */
  dutyPrices(): number[] {
    const { nurse, counters } = this.#graph.choices.span;
    const prices = new Array<number>(nurse.grid.duties + 1).fill(0);
    for (const { duties, quota } of counters)
      for (const duty of duties) prices[duty]! += this.#prices.ofQuota(quota);
    return prices;
  }

  fill(): void {
    const { arcStart, arcTarget, arcSlot, arcCost, arcWeekend, firstEnd, choices } = this.#graph;
    const { slotCost } = choices;
    const { weekendPrice } = this;
    const costs = this.#costs;
    choices.setResourcePrices(this.dutyPrices(), this.stepPrice);
    for (let node = firstEnd - 1; node >= 0; node--) {
      let cheapest = Infinity;
      let best = 0;
      for (let arc = arcStart[node]!, end = arcStart[node + 1]!; arc < end; arc++) {
        const cost =
          arcCost[arc]! +
          slotCost[arcSlot[arc]!]! +
          arcWeekend[arc]! * weekendPrice +
          costs[arcTarget[arc]!]!;
        if (cost >= cheapest) continue;
        cheapest = cost;
        best = arc;
      }
      costs[node] = cheapest;
      this.bestArc[node] = best;
    }
  }

  /** Raises the bound, and keeps the best prices. Returns the passes made. */
  tune(passes: number): number {
    const prices = this.#prices;
    const directions = this.#restart(2);
    let best = { bound: -Infinity, values: prices.values };
    let pass = 0;
    while (pass < passes) {
      pass++;
      this.fill();
      const bound = this.from(0, 0) - this.#allowance();
      if (bound > best.bound) best = { bound, values: prices.values };
      if (!this.#step(directions)) break;
    }
    prices.values = best.values;
    return pass;
  }

  /** Keeps up with post prices that drift from call to call, and leaves the table filled. */
  follow(passes: number): void {
    const directions = this.#restart(1.2);
    this.fill();
    for (let pass = 0; pass < passes && this.#step(directions); pass++) this.fill();
  }

  /** Lengthens the strides, since the post prices have moved. Returns a blank direction for each. */
  #restart(growth: number): number[] {
    const { strides } = this.#prices;
    for (const [resource, stride] of strides.entries())
      strides[resource] = Math.min(0.5, Math.max(0.02, growth * stride));
    return strides.map(() => 0);
  }

  /**
   * Moves each price with the sign of its excess, by a stride that grows while the sign holds and halves when
   * it turns (Rprop). Returns whether any price moved.
   */
  #step(directions: number[]): boolean {
    if (this.#costs[0] === Infinity) return false;
    const prices = this.#prices;
    const before = prices.values;
    prices.values = this.#excesses().map((excess, resource) =>
      this.#move(resource, Math.sign(excess), directions),
    );
    return prices.values.some((value, resource) => value !== before[resource]);
  }

  #move(resource: number, direction: number, directions: number[]): number {
    const { values, strides } = this.#prices;
    const { span, spread } = this.#graph.choices;
    const { workload, maxWeekends, dutyQuotas } = span.nurse;
    const value = values[resource]!;
    if (direction === 0 || (resource !== MINUTES && direction < 0 && value === 0)) return value;
    const turn = direction * directions[resource]!;
    if (turn !== 0) strides[resource]! *= turn > 0 ? 1.5 : 0.5;
    directions[resource] = turn < 0 ? 0 : direction;
    const stride = direction * strides[resource]! * spread;
    if (resource === MINUTES) {
      const moved = value + stride / USUAL_SHIFT_MINUTES;
      const { least, most, unit } = workload;
      return moved * value < 0 ? 0 : Math.min(most.price / unit, Math.max(-least.price / unit, moved));
    }
    const { price } = resource === WEEKENDS ? maxWeekends : dutyQuotas[resource - FIRST_QUOTA]!;
    return Math.min(price, Math.max(0, value + stride));
  }

  /** By resource: how far the cheapest path overshoots what the price presumes. */
  #excesses(): number[] {
    const { arcTarget, arcSlot, arcWeekend, firstEnd, choices } = this.#graph;
    const { nurse, counters, fixedMinutes, weekendRoom } = choices.span;
    const excesses = this.#prices.values.map(() => 0);
    const counts = new Array<number>(nurse.grid.duties + 1).fill(0);
    let minutes = fixedMinutes;
    for (let node = 0; node < firstEnd; node = arcTarget[this.bestArc[node]!]!) {
      const arc = this.bestArc[node]!;
      counts[choices.optionDuty[choices.slotOption[arcSlot[arc]!]!]!]!++;
      minutes += choices.slotSteps[arcSlot[arc]!]! * choices.stepMinutes;
      excesses[WEEKENDS]! += arcWeekend[arc]!;
    }
    excesses[WEEKENDS]! -= weekendRoom;
    for (const counter of counters)
      excesses[FIRST_QUOTA + counter.quota] = usedOf(counter, counts) - counter.value;
    const price = this.#prices.values[MINUTES]!;
    const over = minutes - nurse.workload.most.value;
    const under = minutes - nurse.workload.least.value;
    if (price > 0 || (price === 0 && over > 0)) excesses[MINUTES] = over;
    else if (price < 0 || under < 0) excesses[MINUTES] = under;
    return excesses;
  }

  /** What the limits on weekends and shifts allow, at their prices. */
  #allowance(): number {
    const { counters, weekendRoom } = this.#graph.choices.span;
    let allowance = weekendRoom * this.weekendPrice;
    for (const { quota, value } of counters) allowance += value * this.#prices.ofQuota(quota);
    return allowance;
  }

  /** The cost of a total, not rounded up to hours, less what its minutes have paid as a price. */
  #netMinutesCost(minutes: number): number {
    const { nurse, fixedMinutes } = this.#graph.choices.span;
    const over = Math.max(0, minutes - nurse.workload.most.value) * nurse.workload.most.price;
    const under = Math.max(0, nurse.workload.least.value - minutes) * nurse.workload.least.price;
    return (over + under) / nurse.workload.unit - this.#prices.values[MINUTES]! * (minutes - fixedMinutes);
  }
}
