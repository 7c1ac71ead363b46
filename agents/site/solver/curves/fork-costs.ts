import { type OrderGraph, ofStart, type Step, targetCosts } from './order-graph.ts';
import { type Bend, type Formula, leastOf, type Polyline, polyline } from './polyline.ts';

/** A step's window once its neighbours' limits have been passed on. */
interface Window {
  earliest: number;
  latest: number;
  /** The longest path from its start to the order's end. */
  tail: number;
  leastTargetCost: number;
}

/**
 * Curves of an order of any shape. Given one start, the order best ends as near its due date as it can,
 * and inventory is least with everything else as late as it can be. So a curve follows from windows and
 * longest paths alone. Other operations' targets count at the least that their windows allow.
 */
export class ForkCosts {
  /** Null if one of them is empty. */
  #windows: Window[] | null | undefined;

  constructor(private readonly graph: OrderGraph) {}

  changed(): void {
    this.#windows = undefined;
  }

  linesOf(step: Step): Polyline[] {
    const windows = this.#currentWindows();
    if (!windows) return [];
    const { steps, endCost } = this.graph;
    const { earliest, latest, tail, leastTargetCost } = windows[step.index]!;
    const end = this.#endApartFrom(windows, step);
    const otherTargets = windows.reduce((total, each) => total + each.leastTargetCost, -leastTargetCost);
    const targets = [...targetCosts(step), constant(otherTargets)];
    const leads = leadsTo(step, steps);
    // Up to this start the order's end stays put; after it, the step pushes the end along.
    const turn = end - tail;
    const lines: Polyline[] = [];
    if (earliest <= turn) {
      const inventory = lateStarts(steps, leads, (index) => startFor(windows[index]!, end));
      const formulas = [...targets, constant(valueAt(endCost, end)), inventory];
      lines.push(polyline(earliest, Math.min(latest, turn), formulas));
    }
    if (latest > turn) {
      const leadsByEnd = windows.map((window) => window.tail - tail);
      const inventory = lateStarts(steps, leadsByEnd, (index) => windows[index]!.latest);
      lines.push(polyline(Math.max(earliest, turn), latest, [...targets, ofStart(endCost, tail), inventory]));
    }
    return lines;
  }

  leastCost(): number {
    const windows = this.#currentWindows();
    if (!windows) return Infinity;
    const end = this.#endApartFrom(windows);
    return this.graph.steps.reduce(
      (total, { index, inventoryCost }) =>
        total + windows[index]!.leastTargetCost - inventoryCost * startFor(windows[index]!, end),
      valueAt(this.graph.endCost, end),
    );
  }

  #currentWindows(): Window[] | null {
    if (this.#windows === undefined) this.#windows = propagate(this.graph.steps);
    return this.#windows;
  }

  /** The order's best end while `step` starts too early to decide it. */
  #endApartFrom(windows: readonly Window[], step?: Step): number {
    let earliestEnd = -Infinity;
    let latestEnd = -Infinity;
    for (const other of this.graph.steps) {
      if (other.after.length > 0) continue;
      const { earliest, latest } = windows[other.index]!;
      earliestEnd = Math.max(earliestEnd, earliest + other.minutes);
      if (other !== step) latestEnd = Math.max(latestEnd, latest + other.minutes);
    }
    return Math.max(earliestEnd, Math.min(this.graph.bestEnd, latestEnd));
  }
}

const constant = (cost: number): Formula => ({ constant: cost, slope: 0, bends: [] });

const valueAt = (formula: Formula, minute: number): number => polyline(minute, minute, [formula]).cost;

const startFor = ({ latest, tail }: Window, end: number): number => Math.min(latest, end - tail);

function propagate(steps: readonly Step[]): Window[] | null {
  const windows = steps.map(({ earliest, latest, minutes }) => ({
    earliest,
    latest,
    tail: minutes,
    leastTargetCost: 0,
  }));
  for (const step of steps) {
    for (const { step: next, lag } of step.after) {
      const window = windows[next.index]!;
      window.earliest = Math.max(window.earliest, windows[step.index]!.earliest + step.minutes + lag);
    }
  }
  for (const step of steps.toReversed()) {
    const window = windows[step.index]!;
    for (const { step: next, lag } of step.after) {
      window.latest = Math.min(window.latest, windows[next.index]!.latest - lag - step.minutes);
      window.tail = Math.max(window.tail, step.minutes + lag + windows[next.index]!.tail);
    }
    if (window.earliest > window.latest) return null;
    window.leastTargetCost = leastOf(polyline(window.earliest, window.latest, targetCosts(step)));
  }
  return windows;
}

/** How long before `target` each step must start; -Infinity if it need not. */
function leadsTo(target: Step, steps: readonly Step[]): number[] {
  const leads = steps.map((step) => (step === target ? 0 : -Infinity));
  for (let index = target.index; index > 0; index--) {
    for (const { step, lag } of steps[index]!.before) {
      leads[step.index] = Math.max(leads[step.index]!, leads[index]! + step.minutes + lag);
    }
  }
  return leads;
}

/** The inventory credit when each step starts its lead before a given minute, or at its limit if sooner. */
function lateStarts(
  steps: readonly Step[],
  leads: readonly number[],
  limitOf: (index: number) => number,
): Formula {
  const formula = { constant: 0, slope: 0, bends: [] as Bend[] };
  for (const { index, inventoryCost } of steps) {
    if (inventoryCost === 0) continue;
    const lead = leads[index]!;
    if (lead === -Infinity) formula.constant -= inventoryCost * limitOf(index);
    else {
      formula.constant += inventoryCost * lead;
      formula.slope -= inventoryCost;
      formula.bends.push({ minute: limitOf(index) + lead, rise: inventoryCost });
    }
  }
  return formula;
}
