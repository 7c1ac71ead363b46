import type { Booking, Insertion } from './queue.ts';

/** The queue with the new booking and the delays that it causes, in start order. */
export function withInsertion(queue: readonly Booking[], { booking, delayed }: Insertion): Booking[] {
  const byOrder = new Map<string, Map<string, Booking>>();
  for (const each of delayed) {
    byOrder.set(each.order, (byOrder.get(each.order) ?? new Map()).set(each.operation, each));
  }
  const moved = queue.map((each) => byOrder.get(each.order)?.get(each.operation) ?? each);
  return [...moved, booking].sort((a, b) => a.start - b.start);
}
