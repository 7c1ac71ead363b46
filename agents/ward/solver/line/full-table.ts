import type { Completion } from './completion.ts';
import type { LineGraph } from './line-graph.ts';

/** Shared by all tables: only the one filled last may be read. */
let cells = new Float64Array(0);

/**
 * The dynamic programme over days, runs, minutes and weekends. It is exact but for the limits on shift
 * counts, which reach it as prices.
 */
export class FullTable implements Completion {
  readonly stepPrice = 0;
  readonly weekendPrice = 0;
  readonly size: number = 0;
  /** The steps of one `fill`. */
  readonly effort: number = 0;
  readonly #graph: LineGraph;
  /** By node: the least steps of minutes that are kept, how many are kept, and where its cells begin. */
  readonly #low: Int32Array;
  readonly #width: Int32Array;
  readonly #offset: Int32Array;

  /** A strict table keeps only the minutes from which the hard limits can still be met. */
  constructor(graph: LineGraph, strict: boolean) {
    const { nodes, stepsBefore, stepsAfter, weekends, arcStart } = graph;
    const { span, stepMinutes } = graph.choices;
    const { least: minMinutes, most: maxMinutes } = span.nurse.workload;
    const binds = (price: number) => strict && span.nurse.breaksHardRule(price);
    const steps = (minutes: number) => (minutes - span.fixedMinutes) / stepMinutes;
    const least = binds(minMinutes.price) ? Math.ceil(steps(minMinutes.value)) : -Infinity;
    const most = binds(maxMinutes.price) ? Math.floor(steps(maxMinutes.value)) : Infinity;
    this.#graph = graph;
    this.#low = new Int32Array(nodes);
    this.#width = new Int32Array(nodes);
    this.#offset = new Int32Array(nodes + 1);
    for (let node = 0; node < nodes; node++) {
      const low = Math.max(stepsBefore.low[node]!, least - stepsAfter.high[node]!);
      const high = Math.min(stepsBefore.high[node]!, most - stepsAfter.low[node]!);
      const width = stepsAfter.high[node]! < 0 ? 0 : Math.max(0, high - low + 1);
      const rows = width > 0 ? weekends.high[node]! - weekends.low[node]! + 1 : 0;
      this.#low[node] = low;
      this.#width[node] = width;
      this.size += rows * width;
      this.#offset[node + 1] = this.size;
      this.effort += rows * (width + 6) * (arcStart[node + 1]! - arcStart[node]! + 1);
    }
  }

  from(node: number, steps: number, weekends: number): number {
    const column = steps - this.#low[node]!;
    const width = this.#width[node]!;
    if (column < 0 || column >= width) return Infinity;
    return cells[this.#offset[node]! + (weekends - this.#graph.weekends.low[node]!) * width + column]!;
  }

  /** Works backwards from the last day, at the choices' present slot costs. */
  fill(): void {
    const { nodes, firstEnd, choices } = this.#graph;
    if (cells.length < this.size) cells = new Float64Array(2 * this.size);
    cells.fill(Infinity, 0, this.size);
    for (let node = firstEnd; node < nodes; node++) {
      for (let column = 0; column < this.#width[node]!; column++) {
        const minutes = choices.span.fixedMinutes + (this.#low[node]! + column) * choices.stepMinutes;
        cells[this.#offset[node]! + column] = choices.span.nurse.workload.costOf(minutes);
      }
    }
    for (let node = firstEnd - 1; node >= 0; node--) if (this.#width[node]! > 0) this.#fillNode(node, cells);
  }

  #fillNode(node: number, table: Float64Array): void {
    const { arcStart, arcTarget, arcSlot, arcCost, arcWeekend, weekends, choices } = this.#graph;
    const room = choices.span.weekendRoom;
    const low = this.#low[node]!;
    const width = this.#width[node]!;
    const fewest = weekends.low[node]!;
    const most = weekends.high[node]!;
    for (let arc = arcStart[node]!; arc < arcStart[node + 1]!; arc++) {
      const slot = arcSlot[arc]!;
      const cost = arcCost[arc]! + choices.slotCost[slot]!;
      if (cost === Infinity) continue;
      const target = arcTarget[arc]!;
      const targetWidth = this.#width[target]!;
      const targetFewest = weekends.low[target]!;
      const shift = low + choices.slotSteps[slot]! - this.#low[target]!;
      const begin = Math.max(0, -shift);
      const columns = Math.min(width, targetWidth - shift) - begin;
      if (columns <= 0) continue;
      for (let worked = fewest; worked <= most; worked++) {
        const after = worked + arcWeekend[arc]!;
        const paid = after > room ? cost + choices.span.nurse.maxWeekends.price : cost;
        const row = Math.max(0, Math.min(after, room) - targetFewest);
        let to = this.#offset[node]! + (worked - fewest) * width + begin;
        let from = this.#offset[target]! + row * targetWidth + begin + shift;
        for (const end = to + columns; to < end; to++, from++) {
          const value = table[from]! + paid;
          if (value < table[to]!) table[to] = value;
        }
      }
    }
  }
}
