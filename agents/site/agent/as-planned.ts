import type { Operation, Order, PlannedOperation, ShopProblem } from '../model/index.ts';
import { minutesIn, runsOf } from '../model/machine/runs.ts';
import { type OrderFact, progressOf } from './facts.ts';
import { routeOf } from './route.ts';

/** All that an order is made from at the site that holds it. */
export interface OrderSources {
  readonly terms: Order;
  readonly facts?: readonly OrderFact[];
  /** By operation: the work that has begun. */
  readonly begun: ReadonlyMap<string, PlannedOperation>;
  /** The earliest that it can start here. */
  readonly release: number;
  /** No more of it is wanted. */
  readonly isClosed: boolean;
}

export const transportMinutes = ({ transport }: ShopProblem, from: string, to: string): number =>
  transport.find((each) => each.from === from && each.to === to)?.minutes ?? 0;

/** What has happened is never against the rules, so a rule that it does not keep is dropped. */
function asBegun(
  problem: ShopProblem,
  sources: OrderSources,
  operation: Operation,
  slot: PlannedOperation,
): Operation {
  const { machine, start } = slot;
  const { release, pin, ...rest } = operation;
  const isKept = ({ operation: id, lag }: Operation['after'][number]) => {
    const earlier = sources.begun.get(id);
    return (
      earlier !== undefined &&
      earlier.end + lag + transportMinutes(problem, earlier.machine, machine) <= start
    );
  };
  const begun = {
    ...rest,
    after: operation.after.filter(isKept),
    durations: operation.durations.filter((each) => each.machine === machine),
    ...(release !== undefined && release <= start && { release }),
    ...(pin?.machine === machine && (pin.start ?? start) === start && { pin }),
  };
  if (!progressOf(sources.facts, operation.id) && begun.durations.length > 0) return begun;
  // The pin holds an operation that starts this very minute, which would otherwise count as not yet started.
  const durations = [{ machine, minutes: minutesIn(runsOf(slot)) }];
  return { ...begun, durations, resumable: true, pin: { machine, start } };
}

function asWaiting({ machines }: ShopProblem, sources: OrderSources, operation: Operation): Operation {
  const { pin, ...free } = operation;
  const more = progressOf(sources.facts, operation.id)?.extraMinutes ?? 0;
  const durations = operation.durations
    .filter(({ machine }) => machines.some(({ id }) => id === machine))
    .map(({ machine, minutes }) => ({ machine, minutes: minutes + more }));
  return { ...free, durations, ...(durations.some(({ machine }) => machine === pin?.machine) && { pin }) };
}

/** It has no dates to keep, and costs nothing more. */
function remainsOf({ id, release, operations }: Order): Order {
  const free = operations.map(({ deadline: _, ...each }) => ({
    ...each,
    startTargets: [],
    endTargets: [],
    inventoryCost: 0,
  }));
  return { id, release, tardinessCost: 0, earlinessCost: 0, operations: free };
}

/**
 * The order as the site plans it. Of a closed order, the work that has begun is finished. If that is not all of it,
 * or `isCancelled`, the order counts as cancelled. An operation that no machine here can do is left with no durations.
 */
export function asPlanned(
  problem: ShopProblem,
  sources: OrderSources,
  isCancelled: boolean,
): { order: Order; isCancelled: boolean } {
  const { terms, facts, begun, isClosed } = sources;
  const route = routeOf(terms, facts);
  const release = Math.min(sources.release, ...[...begun.values()].map(({ start }) => start));
  const operations = route.flatMap((operation) => {
    const slot = begun.get(operation.id);
    if (slot) return asBegun(problem, sources, operation, slot);
    const own = release < sources.release && { release: Math.max(sources.release, operation.release ?? 0) };
    return isClosed ? [] : asWaiting(problem, sources, { ...operation, ...own });
  });
  const { rejectionCost: _, ...accepted } = terms;
  const order = { ...(begun.size > 0 ? accepted : terms), release, operations };
  return isClosed && (isCancelled || operations.length < Math.max(1, route.length))
    ? { order: remainsOf(order), isCancelled: true }
    : { order, isCancelled: false };
}
