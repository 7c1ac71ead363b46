import type { ShopPlan } from '../../model/problem.ts';
import type { Model } from '../compiled/model.ts';
import { byOrder } from '../compiled/steps.ts';
import type { Schedule } from '../search/schedule.ts';
import { lastFreeStart } from './last-free-start.ts';

/** Where an earlier plan has each step. A schedule is held as close to it as costs nothing. */
export class ReferencePlan {
  /** By step; -1 if the plan lacks it. */
  readonly machine: Int32Array;
  readonly start: Float64Array;
  readonly #latest: Float64Array;
  readonly #floors: Float64Array;

  constructor({ steps, problem }: Model, { operations }: ShopPlan) {
    const places = new Map(problem.machines.map(({ id }, place) => [id, place]));
    const slots = byOrder(operations);
    const oldSlots = steps.map(({ order, operation, pastRuns }) =>
      pastRuns.length > 0 ? undefined : slots.get(order.id)?.get(operation.id),
    );
    this.machine = Int32Array.from(oldSlots, (slot) => places.get(slot?.machine ?? '') ?? -1);
    this.start = Float64Array.from(oldSlots, (slot) => slot?.start ?? -1);
    this.#latest = new Float64Array(steps.length);
    this.#floors = new Float64Array(steps.length);
  }

  hasMoved({ layout, start }: Schedule, step: number): boolean {
    return (
      this.machine[step]! >= 0 &&
      (layout.machine[step] !== this.machine[step] || start[step] !== this.start[step])
    );
  }

  /** Another machine counts twice. */
  movesOf(schedule: Schedule, step: number): number {
    if (!this.hasMoved(schedule, step)) return 0;
    return schedule.layout.machine[step] === this.machine[step] ? 1 : 2;
  }

  /** The steps of a rejected order count as moved. */
  movesIn(schedule: Schedule): number {
    const { absent } = schedule.layout;
    let moved = 0;
    for (let step = 0; step < absent.length; step++)
      moved += absent[step] ? Number(this.machine[step]! >= 0) : this.movesOf(schedule, step);
    return moved;
  }

  /** Of a schedule whose steps start as early as they can: the moves that no waiting takes back. */
  leastMoved({ layout: { machine, absent }, start }: Schedule): number {
    let moved = 0;
    for (let step = 0; step < start.length; step++) {
      if (this.machine[step]! < 0 || absent[step]) continue;
      if (machine[step] !== this.machine[step]) moved += 2;
      else if (start[step]! > this.start[step]!) moved += 1;
    }
    return moved;
  }

  /** Lets each step wait for its old start where that is free, and counts the moves that are left. */
  returnTo(schedule: Schedule): number {
    const { model, layout, start, orderEnd } = schedule;
    const { costs, orderOf } = model;
    const [latest, floors] = [this.#latest, this.#floors];
    for (let place = layout.list.length - 1; place >= 0; place--) {
      const step = layout.list[place]!;
      if (layout.absent[step]) continue;
      const order = orderOf[step]!;
      const free = model.isMakespan
        ? schedule.makespan
        : costs.lateRate[order]! > 0
          ? costs.due[order]!
          : Infinity;
      latest[step] = lastFreeStart(schedule, step, latest, Math.max(free, orderEnd[order]!));
      const oldStart = layout.machine[step] === this.machine[step] ? this.start[step]! : -1;
      const isBack = oldStart >= start[step]! && oldStart <= latest[step]!;
      floors[step] = isBack ? oldStart : start[step]!;
      // Otherwise a step ahead of it might go back at its expense.
      if (isBack) latest[step] = oldStart;
    }
    schedule.startEarliest(floors);
    schedule.price();
    return this.movesIn(schedule);
  }
}
