import {
  keyOf,
  lastEndOf,
  type Machine,
  type Operation,
  type OperationRef,
  type ShopPlan,
  type ShopProblem,
} from '../../model/index.ts';
import { minutesIn, runsBefore } from '../../model/machine/runs.ts';
import { setupMinutes } from '../../model/machine/setup-minutes.ts';

/** A plan for a problem. What has begun before `fromMinute` stays, and so does what is `fixed`. */
export interface UnderWay {
  readonly problem: ShopProblem;
  readonly plan: ShopPlan;
  readonly fromMinute?: number;
  readonly fixed?: readonly OperationRef[];
}

/** Busy until that minute, and then set up for that family or for none, whichever is quicker. */
function machineAfter(
  machine: Machine,
  end: number,
  family: string | undefined,
  families: readonly string[],
): Machine {
  const minutesOf = setupMinutes(machine);
  const first = families.map((to) => ({
    from: null,
    to,
    minutes: Math.min(minutesOf(family, to), minutesOf(undefined, to)),
  }));
  return {
    ...machine,
    downtime: [...machine.downtime, { start: 0, end }],
    setups: [...machine.setups.filter(({ from }) => from !== null), ...first],
  };
}

/**
 * What is left to do, as a problem without a past. Work that has begun takes no time, and ends when it can at the
 * soonest. Every way to go on is a plan for it, so what is impossible here is impossible.
 */
export function restOf({ problem, plan, fromMinute = 0 }: UnderWay): ShopProblem {
  if (fromMinute <= 0) return problem;
  const begun = new Map(
    plan.operations.flatMap((each) => (each.start < fromMinute ? [[keyOf(each), each]] : [])),
  );
  const runs: { machine: string; start: number; end: number; family?: string }[] = [];
  const restOfOperation = (order: string, operation: Operation): Operation => {
    const slot = begun.get(keyOf({ order, operation: operation.id }));
    if (!slot) return { ...operation, release: Math.max(fromMinute, operation.release ?? 0) };
    const { machine, start } = slot;
    const left = minutesIn(runsBefore(slot, slot.end)) - minutesIn(runsBefore(slot, fromMinute));
    const mayPause = operation.interruptible && left > 0;
    if (slot.end > start)
      runs.push({ machine, start, end: mayPause ? fromMinute : slot.end, family: operation.family });
    return {
      ...operation,
      durations: [{ machine, minutes: 0 }],
      release: mayPause ? fromMinute + left : slot.end,
      pin: undefined,
    };
  };
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((each) => restOfOperation(order.id, each)),
  }));
  const families = [
    ...new Set(orders.flatMap(({ operations }) => operations.flatMap(({ family }) => family ?? []))),
  ];
  const machines = problem.machines.map((machine) => {
    const own = runs.filter((run) => run.machine === machine.id);
    const end = lastEndOf(own);
    return machineAfter(machine, end, own.findLast((run) => run.end === end)?.family, families);
  });
  return { ...problem, machines, orders };
}
