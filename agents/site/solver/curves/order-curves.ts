import type { Order, Period } from '../../model/problem.ts';
import { AssemblyCosts } from './assembly-costs.ts';
import type { CostCurve } from './cost-curve.ts';
import { ForkCosts } from './fork-costs.ts';
import { type CurveSetting, orderGraph, type Step } from './order-graph.ts';
import { convexCurve } from './polyline.ts';

/**
 * The cost curves of one order, after Kim and Suh. An operation's curve at a minute is the least cost of
 * the order if it starts then and all others keep their windows. An operation takes its shortest duration
 * until it is fixed. docs/shop-bidding.md says where a fork's curves are only a lower bound.
 */
export class OrderCurves {
  readonly #order: string;
  readonly #steps: ReadonlyMap<string, Step>;
  readonly #costs: AssemblyCosts | ForkCosts;

  constructor(order: Order, setting: CurveSetting) {
    const graph = orderGraph(order, setting);
    this.#order = order.id;
    this.#steps = new Map(graph.steps.map((step) => [step.id, step]));
    this.#costs = AssemblyCosts.suits(graph) ? new AssemblyCosts(graph) : new ForkCosts(graph);
  }

  /** Null if its window is empty, as it is whenever the order cannot keep all its windows. */
  curveOf(operation: string): CostCurve | null {
    const lines = this.#costs.linesOf(this.#stepOf(operation));
    return lines.length === 0 ? null : convexCurve(lines);
  }

  raiseEarliestStart(operation: string, minute: number): void {
    const step = this.#stepOf(operation);
    if (minute <= step.earliest) return;
    step.earliest = minute;
    this.#costs.changed(step);
  }

  cutLatestStart(operation: string, minute: number): void {
    const step = this.#stepOf(operation);
    if (minute >= step.latest) return;
    step.latest = minute;
    this.#costs.changed(step);
  }

  /** The period replaces the operation's own window, so it may lie in the past, and may be fixed again. */
  fix(operation: string, { start, end }: Period): void {
    const step = this.#stepOf(operation);
    step.earliest = start;
    step.latest = start;
    step.minutes = end - start;
    this.#costs.changed(step);
  }

  /** Infinity if the order cannot keep all its windows. */
  leastCost(): number {
    return this.#steps.size === 0 ? 0 : this.#costs.leastCost();
  }

  #stepOf(operation: string): Step {
    const step = this.#steps.get(operation);
    if (!step) throw new RangeError(`Order ${this.#order} has no operation ${operation}.`);
    return step;
  }
}
