import type { ShopPlan, ShopProblem } from '../../model/index.ts';
import type { Change } from './changes.ts';

/**
 * The machines in the order in which a repair takes them in: those that pushing back disturbs before `until`,
 * those that could take over their work (the idlest first), those that it disturbs later, and the rest.
 */
export function rankMachines(
  { machines, orders }: ShopProblem,
  plan: ShopPlan,
  changes: readonly Change[],
  { minute, until }: { minute: number; until: number },
): { ranking: string[]; disturbed: number } {
  const early = changes.filter(({ was }) => was.start < until);
  const disturbed = new Set(early.map(({ was }) => was.machine));
  const operationsOf = new Map(orders.map(({ id, operations }) => [id, operations]));
  const alternatives = early.flatMap(
    ({ was }) => operationsOf.get(was.order)?.find(({ id }) => id === was.operation)?.durations ?? [],
  );
  const loads = new Map<string, number>();
  for (const { machine, start, end } of plan.operations) {
    const busy = Math.max(0, Math.min(end, until) - Math.max(start, minute));
    loads.set(machine, (loads.get(machine) ?? 0) + busy);
  }
  const standIns = alternatives
    .map(({ machine }) => machine)
    .sort((one, other) => (loads.get(one) ?? 0) - (loads.get(other) ?? 0));
  const ranking = new Set([
    ...disturbed,
    ...standIns,
    ...changes.map(({ was }) => was.machine),
    ...machines.map(({ id }) => id),
  ]);
  return { ranking: [...ranking], disturbed: disturbed.size };
}
