import { inSequence } from '../../model/in-sequence.ts';
import { minutesIn, runsBefore, runsOf, spanOf } from '../../model/machine/runs.ts';
import type { WorkingTime } from '../../model/machine/working-time.ts';
import type { OperationRef } from '../../model/operations.ts';
import type { Operation, Order, Period, PlannedOperation, ShopProblem } from '../../model/problem.ts';
import type { SolveOptions } from '../solve-options.ts';

/** An operation that is still to be planned, or the rest of one that has begun and may be interrupted. */
export interface Step {
  readonly order: Order;
  readonly operation: Operation;
  /** Where the given plan has it, with the minute at which it starts or goes on. */
  readonly planned?: { readonly machine: string; readonly minute: number };
  readonly pastRuns: readonly Period[];
  readonly isFixed: boolean;
}

export interface Settled {
  readonly operation: Operation;
  readonly planned: PlannedOperation;
  /** It has not begun, but lies outside the scope of the search. */
  readonly isAhead?: boolean;
}

/** An order as the present finds it. */
export interface Progress {
  readonly order: Order;
  /** Predecessors first. */
  readonly steps: Step[];
  /** By id: what has finished, runs to its end whatever else happens, or is out of scope. */
  readonly settled: Map<string, Settled>;
}

export type Situation = Pick<SolveOptions, 'start' | 'fromMinute' | 'fixed' | 'scope'>;

export function byOrder<Item extends OperationRef>(items: readonly Item[] = []) {
  const orders = new Map<string, Map<string, Item>>();
  for (const item of items)
    orders.set(item.order, (orders.get(item.order) ?? new Map()).set(item.operation, item));
  return orders;
}

function firstMinutesOf(runs: readonly Period[], minutes: number): Period[] {
  let left = minutes;
  return runs.flatMap(({ start, end }) => {
    const taken = Math.min(left, end - start);
    left -= taken;
    return taken > 0 ? [{ start, end: start + taken }] : [];
  });
}

function afterStart(
  order: Order,
  operation: Operation,
  planned: PlannedOperation,
  time: WorkingTime,
  fromMinute: number,
): Step | Settled {
  const { machine, start } = planned;
  const { minutes } = operation.durations.find((each) => each.machine === machine)!;
  const named = { order: order.id, operation: operation.id, machine };
  if (planned.end <= fromMinute && planned.end - start === minutes && !planned.pauses)
    return { operation, planned: { ...named, start, end: planned.end } };
  const pastRuns = firstMinutesOf(runsBefore(planned, fromMinute), minutes);
  const left = minutes - minutesIn(pastRuns);
  if (left > 0 && operation.interruptible) {
    const resumes = runsOf(planned).find(({ end }) => end > fromMinute)?.start ?? fromMinute;
    const minute = Math.max(resumes, fromMinute);
    return { order, operation, pastRuns, isFixed: false, planned: { machine, minute } };
  }
  const runs = [...pastRuns, ...time.periods(time.tickAt(fromMinute), time.tickAt(fromMinute) + left)];
  const times = runs.length > 0 ? spanOf(runs) : { start, end: start };
  return { operation, planned: { ...named, ...times } };
}

/** Parts each order into what is decided and what is still open. */
export function progressOf(
  { orders }: ShopProblem,
  { start, fromMinute = 0, fixed, scope }: Situation,
  timeOf: (machine: string) => WorkingTime,
): Progress[] {
  const [plans, fixtures] = [byOrder(start?.operations), byOrder(fixed)];
  const machines = new Set(scope?.machines);
  const isOutside = ({ machine, start: minute }: PlannedOperation) =>
    scope !== undefined && (!machines.has(machine) || minute >= scope.until);
  return orders.map((order) => {
    const progress: Progress = { order, steps: [], settled: new Map() };
    const sequence = inSequence(order);
    if (sequence.length < order.operations.length)
      throw new RangeError(`The operations of order ${order.id} form a cycle, or follow an unknown one.`);
    for (const operation of sequence) {
      const listed = plans.get(order.id)?.get(operation.id);
      const planned = operation.durations.some(({ machine }) => machine === listed?.machine)
        ? listed
        : undefined;
      if (planned && isOutside(planned)) {
        progress.settled.set(operation.id, { operation, planned, isAhead: planned.start >= fromMinute });
        continue;
      }
      const isFixed = planned !== undefined && (fixtures.get(order.id)?.has(operation.id) ?? false);
      const given = planned && { machine: planned.machine, minute: planned.start };
      const standing =
        planned && planned.start < fromMinute
          ? afterStart(order, operation, planned, timeOf(planned.machine), fromMinute)
          : { order, operation, pastRuns: [], isFixed, planned: given };
      if ('pastRuns' in standing) progress.steps.push(standing);
      else progress.settled.set(operation.id, standing);
    }
    return progress;
  });
}
