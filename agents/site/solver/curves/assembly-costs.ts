import { inventoryCredit, type OrderGraph, ofStart, type Step, targetCosts } from './order-graph.ts';
import { isEmpty, leastAfter, leastBefore, leastOf, type Polyline, polyline, sum } from './polyline.ts';

/**
 * Curves of a chain or an assembly: one last operation, and one successor for every other. Each link cuts
 * such an order in two, and carries the least cost of either side as a function of time. A change spoils
 * only what flows away from it, which is worked out again when a curve next needs it.
 */
export class AssemblyCosts {
  /** The least cost of a step and all before it, by its successor's start. */
  readonly #upstream: (Polyline | undefined)[];
  /** The least cost of all the rest, by the step's own start. */
  #downstream: (Polyline | undefined)[];

  static suits({ steps }: OrderGraph): boolean {
    return steps.every((step) => step.after.length === (step === steps.at(-1) ? 0 : 1));
  }

  constructor(private readonly graph: OrderGraph) {
    this.#upstream = new Array(graph.steps.length);
    this.#downstream = new Array(graph.steps.length);
  }

  changed(step: Step): void {
    const kept = new Array<Polyline | undefined>(this.graph.steps.length);
    for (let later: Step | undefined = step; later; later = later.after[0]?.step) {
      this.#upstream[later.index] = undefined;
      // Its own earliest start bounds what a step receives.
      if (later !== step) kept[later.index] = this.#downstream[later.index];
    }
    this.#downstream = kept;
  }

  linesOf(step: Step): Polyline[] {
    this.#passForward();
    this.#passBackTo(step);
    const line = this.#costAround(step);
    return isEmpty(line) ? [] : [line];
  }

  leastCost(): number {
    const [line] = this.linesOf(this.graph.steps.at(-1)!);
    return line ? leastOf(line) : Infinity;
  }

  #passForward(): void {
    for (const step of this.graph.steps) {
      const link = step.after[0];
      if (!link || this.#upstream[step.index]) continue;
      this.#upstream[step.index] = leastBefore(this.#costAround(step, link.step), step.minutes + link.lag);
    }
  }

  #passBackTo(target: Step): void {
    const path: Step[] = [];
    for (let step = target; step.after[0] && !this.#downstream[step.index]; step = step.after[0].step) {
      path.push(step);
    }
    for (const step of path.reverse()) {
      const link = step.after[0]!;
      const rest = this.#costAround(link.step, step);
      this.#downstream[step.index] = leastAfter(rest, step.minutes + link.lag, step.earliest);
    }
  }

  /** By the step's start, its own cost and the least of everything that does not lie beyond `except`. */
  #costAround(step: Step, except?: Step): Polyline {
    const next = step.after[0]?.step;
    const own = [...targetCosts(step), inventoryCredit(step)];
    if (!next) own.push(ofStart(this.graph.endCost, step.minutes));
    const lines = [polyline(step.earliest, step.latest, own)];
    if (next && next !== except) lines.push(this.#downstream[step.index]!);
    for (const link of step.before) if (link.step !== except) lines.push(this.#upstream[link.step.index]!);
    return sum(lines);
  }
}
