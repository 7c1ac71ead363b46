import { inSequence } from './in-sequence.ts';
import { WorkingTime } from './machine/working-time.ts';
import { allowedDurations } from './operations.ts';
import type { Operation, Order, ShopProblem } from './problem.ts';
import { TransportTimes } from './transport.ts';

interface Fault {
  readonly field: 'durations' | 'deadline' | 'pin';
  readonly cause: string;
}

export interface Impossibility extends Fault {
  readonly order: string;
  /** Left out if it is the order's own deadline. */
  readonly operation?: string;
}

interface Finish {
  readonly machine: number;
  readonly start: number;
  readonly end: number;
}

interface Shop {
  readonly places: ReadonlyMap<string, number>;
  readonly times: readonly WorkingTime[];
  readonly transport: TransportTimes;
}

const firstEndOf = (finishes: readonly Finish[]): number => Math.min(...finishes.map(({ end }) => end));

/** The earliest that the operation can run on each machine that can hold it. */
function finishesOf(shop: Shop, order: Order, operation: Operation, earlier: Map<string, Finish[]>) {
  const { pin, after, resumable } = operation;
  return allowedDurations(operation).flatMap(({ machine: id, minutes }) => {
    const machine = shop.places.get(id)!;
    const time = shop.times[machine]!;
    const arrivalFrom = (finish: Finish) => finish.end + shop.transport.between(finish.machine, machine);
    const arrivals = after.map(
      (link) => link.lag + Math.min(...earlier.get(link.operation)!.map(arrivalFrom)),
    );
    const ready = Math.max(order.release, operation.release ?? 0, pin?.start ?? 0, ...arrivals);
    if (minutes === 0) return [{ machine, start: ready, end: ready }];
    const tick = time.fitFrom(time.tickAt(ready), { minutes, resumable });
    if (tick === Infinity) return [];
    return [{ machine, start: time.minuteAt(tick), end: time.endAt(tick + minutes) }];
  });
}

function faultOf(operation: Operation, finishes: readonly Finish[]): Fault | null {
  const { id, pin, resumable, deadline = Infinity } = operation;
  const [first] = finishes;
  if (!first) {
    const cause = resumable
      ? 'has no machine that ever works'
      : 'is longer than every working period, and not resumable';
    return { field: 'durations', cause: `operation "${id}" ${cause}` };
  }
  if (pin?.start !== undefined && first.start > pin.start)
    return {
      field: 'pin',
      cause: `operation "${id}" is pinned at ${pin.start}, but cannot start before ${first.start}`,
    };
  if (firstEndOf(finishes) <= deadline) return null;
  const cause = `the deadline of ${deadline} cannot be met: operation "${id}" cannot end before ${firstEndOf(finishes)}`;
  return { field: 'deadline', cause };
}

function impossibilityOf(shop: Shop, order: Order): Impossibility[] {
  const finishes = new Map<string, Finish[]>();
  let end = 0;
  for (const operation of inSequence(order)) {
    const own = finishesOf(shop, order, operation, finishes);
    const fault = faultOf(operation, own);
    if (fault) return [{ order: order.id, operation: operation.id, ...fault }];
    finishes.set(operation.id, own);
    end = Math.max(end, firstEndOf(own));
  }
  if (end <= (order.deadline ?? Infinity)) return [];
  const cause = `the deadline of ${order.deadline} cannot be met: even in an empty shop it cannot end before ${end}`;
  return [{ order: order.id, field: 'deadline', cause }];
}

/** The orders that must be made, and could not be even in an empty shop, each with its first cause. */
export function findImpossibilities(problem: ShopProblem): Impossibility[] {
  const shop = {
    places: new Map(problem.machines.map(({ id }, place) => [id, place])),
    times: problem.machines.map((machine) => new WorkingTime(machine)),
    transport: new TransportTimes(problem),
  };
  return problem.orders.flatMap((order) =>
    order.rejectionCost === undefined ? impossibilityOf(shop, order) : [],
  );
}
