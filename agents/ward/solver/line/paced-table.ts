import { USUAL_SHIFT_MINUTES } from '../compiled/workload.ts';
import type { Completion } from './completion.ts';
import type { LineGraph } from './line-graph.ts';
import type { PricedTable } from './priced-table.ts';

/** Of a shift's and a weekend's miss, in units of the choices' spread. */
const STEP_WEIGHT = 0.3;
const WEEKEND_WEIGHT = 2;

/**
 * For each node, three numbers: the steps, weekends and days of the cheapest path from it. Shared by all
 * tables: only the one made last may be read.
 */
let ahead = new Int32Array(0);

/**
 * A priced table plus a guess at what it costs to bring the totals back to their limits: the square of the
 * miss, over the days that are left to make it up. That is no bound, but it keeps a narrow beam from using up
 * its weekends early or leaving its hours too late.
 */
export class PacedTable implements Completion {
  readonly stepPrice: number;
  readonly weekendPrice: number;
  readonly #table: PricedTable;
  readonly #weekendRoom: number;
  /** The steps of minutes to aim between. */
  readonly #least: number;
  readonly #most: number;
  readonly #stepWeight: number;
  readonly #weekendWeight: number;

  /** The table must be filled. */
  constructor(graph: LineGraph, table: PricedTable) {
    const { arcTarget, arcSlot, arcWeekend, firstEnd, nodes, choices } = graph;
    const { nurse, fixedMinutes, weekendRoom } = choices.span;
    const least = Math.ceil((nurse.workload.least.value - fixedMinutes) / choices.stepMinutes);
    const most = Math.floor((nurse.workload.most.value - fixedMinutes) / choices.stepMinutes);
    const shiftsPerStep = choices.stepMinutes / USUAL_SHIFT_MINUTES;
    this.stepPrice = table.stepPrice;
    this.weekendPrice = table.weekendPrice;
    this.#table = table;
    this.#weekendRoom = weekendRoom;
    this.#least = table.stepPrice > 0 ? most : least;
    this.#most = table.stepPrice < 0 ? least : most;
    this.#stepWeight = STEP_WEIGHT * choices.spread * shiftsPerStep * shiftsPerStep;
    this.#weekendWeight = WEEKEND_WEIGHT * choices.spread;
    if (ahead.length < 3 * nodes) ahead = new Int32Array(6 * nodes);
    ahead.fill(0, 3 * firstEnd, 3 * nodes);
    for (let node = firstEnd - 1; node >= 0; node--) {
      const arc = table.bestArc[node]!;
      const target = 3 * arcTarget[arc]!;
      ahead[3 * node] = ahead[target]! + choices.slotSteps[arcSlot[arc]!]!;
      ahead[3 * node + 1] = ahead[target + 1]! + arcWeekend[arc]!;
      ahead[3 * node + 2] = ahead[target + 2]! + 1;
    }
  }

  from(node: number, steps: number, weekends: number): number {
    const total = steps + ahead[3 * node]!;
    const stepsMissed = Math.max(0, total - this.#most, this.#least - total);
    const excess = weekends + ahead[3 * node + 1]! - this.#weekendRoom;
    const weekendsMissed = this.weekendPrice > 0 ? excess : Math.max(0, excess);
    const miss =
      this.#stepWeight * stepsMissed * stepsMissed + this.#weekendWeight * weekendsMissed * weekendsMissed;
    return this.#table.from(node, steps) + miss / (ahead[3 * node + 2]! + 1);
  }
}
