import { setupMinutes } from './machine/setup-minutes.ts';
import type { Period, ShopPlan, ShopProblem } from './problem.ts';

/** For drawing: each setup as if it ended right at its operation's start, whatever breaks it really spans. */
export function setupsIn(
  { machines, orders }: ShopProblem,
  { operations }: ShopPlan,
): (Period & { machine: string })[] {
  const families = new Map(
    orders.map(({ id, operations: own }) => [id, new Map(own.map((each) => [each.id, each.family]))]),
  );
  const minutesOn = new Map(machines.map((machine) => [machine.id, setupMinutes(machine)]));
  const lastOn = new Map<string, string | undefined>();
  return operations
    .filter(({ start, end }) => end > start)
    .sort((one, other) => one.start - other.start)
    .flatMap(({ order, operation, machine, start }) => {
      const family = families.get(order)?.get(operation);
      const minutes = minutesOn.get(machine)?.(lastOn.get(machine), family) ?? 0;
      lastOn.set(machine, family);
      return minutes > 0 ? { machine, start: start - minutes, end: start } : [];
    });
}
