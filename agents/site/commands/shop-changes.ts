import { changedEntries, type Times } from '@parley/kind';
import type { OperationRef, PlannedOperation, ShopPlan } from '../model/index.ts';

type Place = Omit<PlannedOperation, keyof OperationRef>;

/** Null is not in the plan. */
export type ShopChange =
  | (OperationRef & { readonly from: Place | null; readonly to: Place | null })
  | { readonly order: string; readonly rejected: boolean };

const placeOf = ({ order: _, operation: __, ...place }: PlannedOperation): Place => place;

export function shopChanges(before: ShopPlan, after: ShopPlan): ShopChange[] {
  const moves = changedEntries(
    before.operations,
    after.operations,
    ({ order, operation, machine, start, end, pauses = [] }) => [
      [order, operation, machine, start, end],
      pauses.map((pause) => [pause.start, pause.end]),
    ],
    ({ order, operation }) => [order, operation],
  ).map(({ entry: { order, operation }, from, to }) => ({
    order,
    operation,
    from: from ? placeOf(from) : null,
    to: to ? placeOf(to) : null,
  }));
  const [wasRejected, isRejected] = [new Set(before.rejected), new Set(after.rejected)];
  return [
    ...[...wasRejected, ...isRejected]
      .filter((order) => wasRejected.has(order) !== isRejected.has(order))
      .map((order) => ({ order, rejected: isRejected.has(order) })),
    ...moves.sort(
      (one, other) => ((one.to ?? one.from)?.start ?? 0) - ((other.to ?? other.from)?.start ?? 0),
    ),
  ];
}

function moveOf(from: Place | null, to: Place | null, times: Times): string {
  if (!to) return `is taken off ${from?.machine}`;
  const start = times.moment(to.start);
  if (!from) return `is added on ${to.machine}, at ${start}`;
  const delay = to.start - from.start;
  const starts = `starts ${times.span(Math.abs(delay))} ${delay > 0 ? 'later' : 'earlier'}, at ${start}`;
  if (from.machine !== to.machine)
    return `moves from ${from.machine} to ${to.machine}${delay === 0 ? '' : ` and ${starts}`}`;
  if (delay !== 0) return starts;
  return from.end === to.end
    ? 'pauses at other times'
    : `ends at ${times.moment(to.end)}, not ${times.moment(from.end)}`;
}

export const describeShopChange = (change: ShopChange, times: Times): string =>
  'rejected' in change
    ? `Order ${change.order} is ${change.rejected ? 'now' : 'no longer'} rejected.`
    : `Order ${change.order}, operation ${change.operation} ${moveOf(change.from, change.to, times)}.`;
