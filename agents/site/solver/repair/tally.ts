import { NONE } from '../compiled/resource.ts';
import { INTERRUPTION_CHARGE, type Schedule } from '../search/schedule.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import { RunningSum } from './running-sum.ts';

/** A schedule's cost, lateness and moves, so kept that a change is priced by the steps that it touches. */
export class Tally {
  readonly #hasStepCosts: boolean;
  readonly #stepCosts: RunningSum;
  readonly #orderCosts: RunningSum;
  readonly #lateness: RunningSum;
  readonly #moves: RunningSum;

  constructor(
    private readonly schedule: Schedule,
    private readonly reference: ReferencePlan,
  ) {
    const { steps, orders, costs, resources } = schedule.model;
    this.#hasStepCosts = costs.hasStepCosts || resources.some(({ running }) => running !== NONE);
    this.#stepCosts = new RunningSum(steps.length);
    this.#orderCosts = new RunningSum(orders.length);
    this.#lateness = new RunningSum(steps.length);
    this.#moves = new RunningSum(steps.length);
    for (let step = 0; step < steps.length; step++) this.update(step);
    this.keep();
  }

  get cost(): number {
    return this.#stepCosts.total + this.#orderCosts.total;
  }

  get lateness(): number {
    return this.#lateness.total;
  }

  get moved(): number {
    return this.#moves.total;
  }

  /** While hard limits are missed, only that counts. */
  isCostly(step: number): boolean {
    const { model } = this.schedule;
    if (this.lateness > 0) return this.#lateness.terms[step]! > 0;
    if (this.#stepCosts.terms[step]! > 0) return true;
    return model.isLast(step) && this.#orderCosts.terms[model.orderOf[step]!]! > 0;
  }

  hasMoved(step: number): boolean {
    return this.#moves.terms[step]! > 0;
  }

  update(step: number): void {
    const schedule = this.schedule;
    const { model, layout } = schedule;
    const isThere = !layout.absent[step];
    this.#lateness.set(step, schedule.latenessOf(step));
    this.#moves.set(step, isThere ? this.reference.movesOf(schedule, step) : 0);
    if (this.#hasStepCosts) this.#stepCosts.set(step, isThere ? this.#costOf(step) : 0);
    if (model.isLast(step)) this.#updateOrder(model.orderOf[step]!);
  }

  keep(): void {
    this.#stepCosts.keep();
    this.#orderCosts.keep();
    this.#lateness.keep();
    this.#moves.keep();
  }

  undo(): void {
    this.#stepCosts.undo();
    this.#orderCosts.undo();
    this.#lateness.undo();
    this.#moves.undo();
  }

  #costOf(step: number): number {
    const { model, layout, start, end, previous } = this.schedule;
    const isInterrupted = model.resources[layout.machine[step]!]!.running === step && previous[step] !== NONE;
    return (
      model.costs.ofStep(step, model.orderOf[step]!, start[step]!, end[step]!) +
      (isInterrupted ? INTERRUPTION_CHARGE : 0)
    );
  }

  #updateOrder(order: number): void {
    const { model, layout, end } = this.schedule;
    let ends = model.settledEnd[order]!;
    const until = model.firstStep[order + 1]!;
    for (let step = model.firstStep[order]!; step < until; step++)
      if (end[step]! > ends && !layout.absent[step] && model.isLast(step)) ends = end[step]!;
    // An order is not early for being lifted.
    if (layout.absent[until - 1]) ends = Math.max(ends, model.costs.due[order]!);
    this.#orderCosts.set(order, model.costs.ofOrder(order, ends));
  }
}
