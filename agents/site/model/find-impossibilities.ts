import { inSequence } from './in-sequence.ts';
import { WorkingTime } from './machine/working-time.ts';
import type { Operation, Order, ShopProblem } from './problem.ts';
import { TransportTimes } from './transport.ts';

export interface Impossibility {
  readonly order: string;
  /** Left out if it is the order's own deadline. */
  readonly operation?: string;
  readonly field: 'durations' | 'deadline' | 'pin';
  readonly cause: string;
}

interface Finish {
  readonly machine: number;
  readonly start: number;
  readonly end: number;
}

interface Plant {
  readonly places: ReadonlyMap<string, number>;
  readonly times: readonly WorkingTime[];
  readonly transport: TransportTimes;
}

const firstEndOf = (finishes: readonly Finish[]): number => Math.min(...finishes.map(({ end }) => end));

/** The earliest that the operation can run on each machine that can hold it. */
function finishesOf(
  plant: Plant,
  order: Order,
  operation: Operation,
  earlier: Map<string, Finish[]>,
): Finish[] {
  const { durations, pin, after, resumable } = operation;
  return durations.flatMap(({ machine: id, minutes }) => {
    const machine = plant.places.get(id)!;
    const time = plant.times[machine]!;
    if ((pin?.machine ?? id) !== id || (minutes > 0 && !time.canEverDo({ minutes, resumable }))) return [];
    const arrivals = after.map(
      ({ operation: before, lag }) =>
        lag +
        Math.min(
          ...earlier.get(before)!.map((each) => each.end + plant.transport.between(each.machine, machine)),
        ),
    );
    const ready = Math.max(order.release, operation.release ?? 0, pin?.start ?? 0, ...arrivals);
    if (minutes === 0) return [{ machine, start: ready, end: ready }];
    const tick = time.fitFrom(time.tickAt(ready), { minutes, resumable });
    return [{ machine, start: time.minuteAt(tick), end: time.endAt(tick + minutes) }];
  });
}

function faultOf(
  operation: Operation,
  finishes: readonly Finish[],
): Pick<Impossibility, 'field' | 'cause'> | null {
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

function impossibilityOf(plant: Plant, order: Order): Impossibility[] {
  const finishes = new Map<string, Finish[]>();
  let end = 0;
  for (const operation of inSequence(order)) {
    const own = finishesOf(plant, order, operation, finishes);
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
  const plant = {
    places: new Map(problem.machines.map(({ id }, place) => [id, place])),
    times: problem.machines.map((machine) => new WorkingTime(machine)),
    transport: new TransportTimes(problem),
  };
  return problem.orders.flatMap((order) =>
    order.rejectionCost === undefined ? impossibilityOf(plant, order) : [],
  );
}
