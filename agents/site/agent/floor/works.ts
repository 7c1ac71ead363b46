import type { Operation, Order, PlannedOperation, ShopPlan, ShopProblem } from '../../model/index.ts';
import { keyOf, lastEndOf } from '../../model/index.ts';
import { type Booking, type CostCurve, costAt, OrderCurves, type Work } from '../../solver/index.ts';

export const curvesOf = ({ objective }: ShopProblem, plan: ShopPlan, order: Order, fromMinute?: number) =>
  new OrderCurves(order, { objective, makespan: lastEndOf(plan.operations), fromMinute });

export function workOf(order: Order, operation: Operation, machine: string, curve: CostCurve): Work {
  const { id, durations, family, resumable, interruptible } = operation;
  const minutes = durations.find((duration) => duration.machine === machine)?.minutes ?? 0;
  const work = { order: order.id, operation: id, minutes, resumable, interruptible, curve };
  return family === undefined ? work : { ...work, family };
}

/** For an operation whose order has missed its deadline already: any further delay counts as tardiness. */
const curveFrom = (minute: number, { tardinessCost }: Order): CostCurve => ({
  points: [{ minute, cost: 0 }],
  slopeAfter: tardinessCost,
});

/** Each booking carries its cost curve, which is how its machine prices delaying it. */
export function bookingsOf(
  problem: ShopProblem,
  plan: ShopPlan,
  planned: readonly PlannedOperation[],
): Map<string, Booking[]> {
  const wanted = new Map(planned.map((each) => [keyOf(each), each]));
  const orders = new Set(planned.map(({ order }) => order));
  const queues = new Map<string, Booking[]>();
  for (const order of problem.orders.filter(({ id }) => orders.has(id))) {
    const curves = curvesOf(problem, plan, order);
    for (const operation of order.operations) {
      const slot = wanted.get(keyOf({ order: order.id, operation: operation.id }));
      if (!slot) continue;
      const { machine, ...times } = slot;
      const curve = curves.curveOf(operation.id);
      const usable =
        curve && Number.isFinite(costAt(curve, slot.start)) ? curve : curveFrom(slot.start, order);
      const queue = queues.get(machine) ?? [];
      queue.push({ ...workOf(order, operation, machine, usable), ...times });
      queues.set(machine, queue);
    }
  }
  return queues;
}
