import type { Line } from '../compiled/grid.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Completion } from './completion.ts';
import { Labels } from './labels.ts';
import type { LineGraph } from './line-graph.ts';

export interface Found {
  /** The best line below the cutoff, if one was found. */
  readonly line: Line | undefined;
  /** Its cost with the prices of its free days' posts; else the cutoff. */
  readonly value: number;
  /** No line has a lower value. */
  readonly bound: number;
}

let today = new Labels();
let tomorrow = new Labels();

/**
 * Label setting, day by day, with every total counted exactly. It keeps the most promising labels of each
 * day; the best estimate that it drops bounds what it may have missed.
 */
export class Beam {
  /** The labels tried so far. */
  effort = 0;
  readonly #graph: LineGraph;
  readonly #completion: Completion;
  readonly #counterPrices: readonly number[];
  readonly #firstCost: number;
  #trailOption: number[] = [];
  #trailParent: number[] = [];
  /** The best estimates of the day so far, as a heap with the worst on top. */
  #heap: number[] = [];
  #width = 1;
  #cutoff = Infinity;
  /** A label's estimate must be lower to be entered. */
  #threshold = Infinity;
  #dropped = Infinity;

  /** The completion must have been filled at these prices for the span's counters. */
  constructor(graph: LineGraph, completion: Completion, counterPrices: readonly number[]) {
    const { counters, fixedCost, weekendRoom } = graph.choices.span;
    this.#graph = graph;
    this.#completion = completion;
    this.#counterPrices = counterPrices;
    // Labels pay for each unit of a limit as they use it, and start with a credit for the whole.
    const credit = counters.reduce((sum, { value }, counter) => sum + value * counterPrices[counter]!, 0);
    this.#firstCost = fixedCost - credit - (weekendRoom - graph.weekends.low[0]!) * completion.weekendPrice;
  }

  run(width: number, cutoff: number): Found {
    const { weekends, choices } = this.#graph;
    const { counters, length } = choices.span;
    const floor = this.#firstCost + this.#completion.from(0, 0, weekends.low[0]!);
    if (floor >= cutoff) return { line: undefined, value: cutoff, bound: floor };
    this.#trailOption = [];
    this.#trailParent = [];
    this.#width = width;
    this.#cutoff = cutoff;
    this.#threshold = Infinity;
    this.#dropped = Infinity;
    today.reset(1, counters.length);
    today.counts.fill(0, 0, counters.length);
    today.estimate[today.enter(0, 0, weekends.low[0]!, this.#firstCost)] = floor;
    for (let layer = 0; layer < length && today.size > 0; layer++) {
      const options =
        choices.slotStart[(layer + 1) * choices.kinds]! - choices.slotStart[layer * choices.kinds]!;
      this.#advance(options);
    }
    return this.#finish();
  }

  #advance(options: number): void {
    const kept = this.#threshold;
    let ahead = 0;
    for (let label = 0; label < today.size; label++) if (today.estimate[label]! < kept) ahead++;
    let places = Math.min(today.size, this.#width) - ahead;
    tomorrow.reset((ahead + Math.max(0, places)) * options, this.#counterPrices.length);
    this.#threshold = this.#cutoff;
    this.#heap.length = 0;
    this.effort += 4;
    for (let label = 0; label < today.size; label++) {
      const estimate = today.estimate[label]!;
      if (estimate < kept || (estimate === kept && places-- > 0)) this.#extend(label);
      else if (estimate < this.#dropped) this.#dropped = estimate;
    }
    [today, tomorrow] = [tomorrow, today];
  }

  #extend(label: number): void {
    const { arcStart, arcTarget, arcSlot, arcCost, arcWeekend, weekends, choices } = this.#graph;
    const { stepPrice, weekendPrice } = this.#completion;
    const room = choices.span.weekendRoom;
    const node = today.node[label]!;
    this.#trailOption.push(today.option[label]!);
    this.#trailParent.push(today.parent[label]!);
    this.effort += arcStart[node + 1]! - arcStart[node]!;
    for (let arc = arcStart[node]!; arc < arcStart[node + 1]!; arc++) {
      const slot = arcSlot[arc]!;
      const target = arcTarget[arc]!;
      const steps = today.steps[label]! + choices.slotSteps[slot]!;
      const reached = today.weekends[label]! + arcWeekend[arc]!;
      const worked = Math.min(room, Math.max(reached, weekends.low[target]!));
      const weekendCost =
        reached > room
          ? choices.span.nurse.maxWeekends.price
          : (worked - today.weekends[label]!) * weekendPrice;
      const cost = today.cost[label]! + arcCost[arc]! + weekendCost;
      const rest = this.#completion.from(target, steps, worked);
      if (!this.#admits(cost + choices.slotCost[slot]! + rest)) continue;
      for (let option = choices.slotStart[slot]!; option < choices.slotStart[slot + 1]!; option++) {
        const total =
          cost +
          choices.optionCost[option]! +
          stepPrice * choices.slotSteps[slot]! +
          this.#countCost(label, option);
        if (!this.#admits(total + rest)) continue;
        this.#writeCounts(label, option);
        const size = tomorrow.size;
        const place = tomorrow.enter(target, steps, worked, total);
        if (place < 0) continue;
        tomorrow.estimate[place] = total + rest;
        tomorrow.option[place] = option;
        tomorrow.parent[place] = this.#trailOption.length - 1;
        if (place === size) this.#rank(total + rest);
      }
    }
  }

  #admits(estimate: number): boolean {
    if (estimate < this.#threshold) return true;
    if (estimate < this.#dropped) this.#dropped = estimate;
    return false;
  }

  #countCost(label: number, option: number): number {
    const { countersOf, optionDuty, span } = this.#graph.choices;
    let cost = 0;
    for (const counter of countersOf[optionDuty[option]!]!) {
      const { value, price } = span.counters[counter]!;
      cost +=
        today.counts[label * span.counters.length + counter]! < value ? this.#counterPrices[counter]! : price;
    }
    return cost;
  }

  #writeCounts(label: number, option: number): void {
    const { countersOf, optionDuty, span } = this.#graph.choices;
    const counters = span.counters.length;
    const place = tomorrow.size * counters;
    this.effort += 2 + counters / 4;
    for (let counter = 0; counter < counters; counter++) {
      tomorrow.counts[place + counter] = today.counts[label * counters + counter]!;
    }
    for (const counter of countersOf[optionDuty[option]!]!) {
      if (tomorrow.counts[place + counter]! < span.counters[counter]!.value)
        tomorrow.counts[place + counter]!++;
    }
  }

  /** Once the beam is full, its worst estimate is the one to beat. */
  #rank(estimate: number): void {
    const heap = this.#heap;
    let place = 0;
    if (heap.length < this.#width) {
      place = heap.push(estimate) - 1;
      for (; place > 0 && heap[(place - 1) >> 1]! < estimate; place = (place - 1) >> 1)
        heap[place] = heap[(place - 1) >> 1]!;
    } else {
      for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
        if (child + 1 < heap.length && heap[child + 1]! > heap[child]!) child++;
        if (heap[child]! <= estimate) break;
        heap[place] = heap[child]!;
      }
    }
    heap[place] = estimate;
    if (heap.length === this.#width) this.#threshold = heap[0]!;
  }

  #finish(): Found {
    const { span, stepMinutes } = this.#graph.choices;
    let value = this.#cutoff;
    let best = -1;
    for (let label = 0; label < today.size; label++) {
      const steps = today.steps[label]!;
      let cost = today.cost[label]! - steps * this.#completion.stepPrice;
      span.counters.forEach(({ value: room }, counter) => {
        cost +=
          (room - today.counts[label * span.counters.length + counter]!) * this.#counterPrices[counter]!;
      });
      cost += span.nurse.workload.costOf(span.fixedMinutes + steps * stepMinutes);
      if (cost < value) [value, best] = [cost, label];
    }
    const bound = this.#dropped < value - tolerance(value) ? this.#dropped : value;
    return { line: best < 0 ? undefined : this.#trace(best), value, bound };
  }

  #trace(label: number): Line {
    const { span, optionRole } = this.#graph.choices;
    const line = span.line.slice();
    let option = today.option[label]!;
    let parent = today.parent[label]!;
    for (let layer = span.length - 1; layer >= 0; layer--) {
      if (span.isFree[layer]) line[span.first + layer] = optionRole[option]!;
      option = this.#trailOption[parent]!;
      parent = this.#trailParent[parent]!;
    }
    return line;
  }
}
