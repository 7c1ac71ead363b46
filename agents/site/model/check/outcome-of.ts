import type { OrderOutcome } from '../evaluation.ts';
import type { Objective, Order, Target } from '../problem.ts';
import type { Entry } from './entry.ts';

const missCost = (targets: readonly Target[], minute: number): number =>
  targets.reduce(
    (sum, { at, earlinessCost, tardinessCost }) =>
      sum + (minute < at ? earlinessCost * (at - minute) : tardinessCost * (minute - at)),
    0,
  );

function costOf(order: Order, entries: readonly Entry[], end: number): number {
  const { due = end, earlinessCost, tardinessCost } = order;
  const delivery = Math.max(end, due);
  return entries.reduce(
    (sum, { planned, operation }) =>
      sum +
      missCost(operation.startTargets, planned.start) +
      missCost(operation.endTargets, planned.end) +
      operation.inventoryCost * (delivery - planned.start),
    missCost([{ at: due, earlinessCost, tardinessCost }], end),
  );
}

export function outcomeOf(objective: Objective, order: Order, entries: readonly Entry[]): OrderOutcome {
  if (entries.length === 0) return { order: order.id, end: null, tardyMinutes: 0, cost: 0 };
  const end = entries.reduce((latest, { planned }) => Math.max(latest, planned.end), -Infinity);
  const cost = objective === 'cost' ? costOf(order, entries, end) : objective === 'completion' ? end : 0;
  return { order: order.id, end, tardyMinutes: Math.max(0, end - (order.due ?? end)), cost };
}
