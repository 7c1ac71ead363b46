import { checkMachine } from './check/check-machine.ts';
import { checkOrder } from './check/check-order.ts';
import { breachBy, type Entry } from './check/entry.ts';
import { outcomeOf } from './check/outcome-of.ts';
import type { Breach, Evaluation, OrderOutcome } from './evaluation.ts';
import type { Order, ShopPlan, ShopProblem } from './problem.ts';

/** Hides the rounding errors that sums of decimal rates leave. */
const tidy = (cost: number): number => (Number.isInteger(cost) ? cost + 0 : Number(cost.toPrecision(14)));

function sortEntries({ orders, machines }: ShopProblem, plan: ShopPlan) {
  const known = new Map(
    orders.map(({ id, operations }) => [id, new Map(operations.map((each) => [each.id, each]))]),
  );
  const byOrder = new Map(orders.map(({ id }) => [id, new Map<string, Entry>()]));
  const byMachine = new Map(machines.map(({ id }): [string, Entry[]] => [id, []]));
  const strays: Breach[] = [];
  for (const planned of plan.operations) {
    const operation = known.get(planned.order)?.get(planned.operation);
    const entries = byOrder.get(planned.order);
    if (!operation || !entries) strays.push(breachBy(planned, 'unknown', 'does not exist'));
    else if (entries.has(operation.id)) strays.push(breachBy(planned, 'planned-once', 'is planned twice'));
    else {
      const entry = { planned, operation };
      entries.set(operation.id, entry);
      byMachine.get(planned.machine)?.push(entry);
    }
  }
  for (const order of plan.rejected ?? [])
    if (!known.has(order)) strays.push({ rule: 'unknown', order, message: `order ${order} does not exist` });
  return { byOrder, byMachine, strays };
}

function checkRejection({ id, rejectionCost }: Order, plannedCount: number): Breach[] {
  if (rejectionCost !== undefined && plannedCount === 0) return [];
  const cause = plannedCount > 0 ? 'some of it is planned' : 'it has no price for that';
  return [{ rule: 'rejection', order: id, message: `order ${id} is rejected, but ${cause}` }];
}

/**
 * Scores any plan, and lists each broken hard rule. It shares no code with the search. An operation that began
 * before `startedBefore` may pause for downtime even if it is not resumable, as a breakdown makes it, and its
 * setup is taken as done.
 */
export function evaluate(
  problem: ShopProblem,
  plan: ShopPlan,
  { startedBefore = 0 }: { readonly startedBefore?: number } = {},
): Evaluation {
  const { byOrder, byMachine, strays } = sortEntries(problem, plan);
  const journeys = new Map(
    problem.transport.map(({ from, to, minutes }) => [JSON.stringify([from, to]), minutes]),
  );
  const transportMinutes = (from: string, to: string) =>
    journeys.size === 0 ? 0 : (journeys.get(JSON.stringify([from, to])) ?? 0);
  const rejected = new Set(plan.rejected);
  const violations = [
    ...strays,
    ...problem.orders.flatMap((order) => {
      const entries = byOrder.get(order.id)!;
      return rejected.has(order.id)
        ? checkRejection(order, entries.size)
        : checkOrder(order, entries, transportMinutes);
    }),
    ...problem.machines.flatMap((machine) =>
      checkMachine(machine, byMachine.get(machine.id)!, startedBefore),
    ),
  ];
  const orders = problem.orders.map((order): OrderOutcome => {
    if (rejected.has(order.id))
      return { order: order.id, end: null, tardyMinutes: 0, cost: order.rejectionCost ?? 0 };
    const outcome = outcomeOf(problem.objective, order, [...byOrder.get(order.id)!.values()]);
    return { ...outcome, cost: tidy(outcome.cost) };
  });
  const makespan = orders.reduce((latest, { end }) => Math.max(latest, end ?? 0), 0);
  const cost = orders.reduce((sum, each) => sum + each.cost, problem.objective === 'makespan' ? makespan : 0);
  return { feasible: violations.length === 0, cost: tidy(cost), violations, orders };
}
