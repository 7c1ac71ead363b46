import { byOrder } from '../compiled/steps.ts';
import type { Booking, Insertion } from './queue.ts';

/** The queue with the new booking and the delays that it causes, in start order. */
export function withInsertion(queue: readonly Booking[], { booking, delayed }: Insertion): Booking[] {
  const later = byOrder(delayed);
  const moved = queue.map((each) => later.get(each.order)?.get(each.operation) ?? each);
  return [...moved, booking].sort((a, b) => a.start - b.start);
}
