import type { Objective, Target } from '../../model/problem.ts';
import type { Progress, Step } from './steps.ts';

const NO_TARGETS: readonly Target[] = [];

export function missCost(targets: readonly Target[], minute: number): number {
  let cost = 0;
  for (const { at, earlinessCost, tardinessCost } of targets)
    cost += minute < at ? earlinessCost * (at - minute) : tardinessCost * (minute - at);
  return cost;
}

/** The last minute, from `minute` on, that passes no target at a cost. */
export function freeUntil(targets: readonly Target[], minute: number): number {
  let until = Infinity;
  for (const { at, tardinessCost } of targets)
    if (tardinessCost > 0) until = Math.min(until, Math.max(at, minute));
  return until;
}

/**
 * The objective in the search's terms, less what the past has settled. Inventory is split in two: a step is
 * charged from its start until `due`, and its order for every minute by which it ends after that.
 */
export class CostModel {
  /** By order. `due` is 0 where there is none. */
  readonly due: Float64Array;
  readonly lateRate: Float64Array;
  readonly tardinessRate: Float64Array;
  readonly earlyRate: Float64Array;
  /** Infinity if it must be made. */
  readonly rejection: Float64Array;
  /** Some of its work is better done later than it could be. */
  readonly paysToWait: Uint8Array;
  /** By step. */
  readonly inventoryRate: Float64Array;
  readonly startTargets: (readonly Target[])[];
  readonly endTargets: (readonly Target[])[];
  readonly hasStepCosts: boolean;
  /** Every step is best done as early as its sequence allows. */
  readonly isRegular: boolean;
  /** All rates together, and the mean of those that are not zero. */
  readonly totalRate: number;
  readonly usualRate: number;

  constructor(objective: Objective, orders: readonly Progress[]) {
    const isCost = objective === 'cost';
    const isOpen = ({ pastRuns }: Step) => isCost && pastRuns.length === 0;
    const steps = orders.flatMap((each) => each.steps);
    const ofOrders = (value: (each: Progress) => number) => Float64Array.from(orders, value);
    const hasDue = ({ order }: Progress) => isCost && order.due !== undefined;
    const inventoryOf = ({ order }: Progress) =>
      isCost ? order.operations.reduce((sum, { inventoryCost }) => sum + inventoryCost, 0) : 0;
    const tardinessOf = (each: Progress) =>
      objective === 'completion' ? 1 : hasDue(each) ? each.order.tardinessCost : 0;
    this.due = ofOrders((each) => (hasDue(each) ? each.order.due! : 0));
    this.tardinessRate = ofOrders(tardinessOf);
    this.lateRate = ofOrders((each) => tardinessOf(each) + inventoryOf(each));
    this.earlyRate = ofOrders((each) => (hasDue(each) ? each.order.earlinessCost : 0));
    this.rejection = ofOrders(({ order, steps: own, settled }) =>
      settled.size > 0 || own.some((step) => step.isFixed || step.pastRuns.length > 0)
        ? Infinity
        : (order.rejectionCost ?? Infinity),
    );
    this.inventoryRate = Float64Array.from(steps, (step) =>
      isOpen(step) ? step.operation.inventoryCost : 0,
    );
    this.startTargets = steps.map((step) => (isOpen(step) ? step.operation.startTargets : NO_TARGETS));
    this.endTargets = steps.map(({ operation }) => (isCost ? operation.endTargets : NO_TARGETS));
    const likesLate = ({ operation }: Step) =>
      operation.inventoryCost > 0 ||
      [...operation.startTargets, ...operation.endTargets].some(({ earlinessCost }) => earlinessCost > 0);
    this.paysToWait = Uint8Array.from(orders, (each, order) =>
      Number(isCost && (this.earlyRate[order]! > 0 || each.steps.some(likesLate))),
    );
    const targets = [...this.startTargets, ...this.endTargets].flat();
    this.hasStepCosts = targets.length > 0 || this.inventoryRate.some((rate) => rate > 0);
    this.isRegular = !this.paysToWait.includes(1);
    const rates = [
      ...this.lateRate.map((rate, order) => Math.max(rate, this.earlyRate[order]!)),
      ...targets.map(({ earlinessCost, tardinessCost }) => Math.max(earlinessCost, tardinessCost)),
    ].filter((rate) => rate > 0);
    this.totalRate = rates.reduce((sum, rate) => sum + rate, 0);
    this.usualRate = rates.length > 0 ? this.totalRate / rates.length : 1;
  }

  ofOrder(order: number, end: number): number {
    const late = end - this.due[order]!;
    return late > 0 ? late * this.lateRate[order]! : -late * this.earlyRate[order]!;
  }

  ofStep(step: number, order: number, start: number, end: number): number {
    return (
      this.inventoryRate[step]! * (this.due[order]! - start) +
      missCost(this.startTargets[step]!, start) +
      missCost(this.endTargets[step]!, end)
    );
  }

  /** The part of a step's cost that no waiting can lower. */
  tardinessOfStep(step: number, start: number, end: number): number {
    let cost = 0;
    for (const { at, tardinessCost } of this.startTargets[step]!)
      cost += tardinessCost * Math.max(0, start - at);
    for (const { at, tardinessCost } of this.endTargets[step]!) cost += tardinessCost * Math.max(0, end - at);
    return cost;
  }
}
