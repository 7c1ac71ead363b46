import { cheapestInsertion } from './cheapest-insertion.ts';
import type { Booking, Snapshot, Work } from './queue.ts';
import { withInsertion } from './with-insertion.ts';

/**
 * The whole queue after each work in turn has taken its cheapest place; null if one finds none. Idle time
 * is planned between operations to absorb later delays, unless it would leave some work without a place.
 */
export function insertAll(snapshot: Snapshot, works: readonly Work[], idleMinutes = 0): Booking[] | null {
  let queue = [...snapshot.queue];
  for (const work of works) {
    const now = { ...snapshot, queue };
    const insertion = cheapestInsertion(now, work, idleMinutes) ?? cheapestInsertion(now, work);
    if (!insertion) return idleMinutes > 0 ? insertAll(snapshot, works) : null;
    queue = withInsertion(queue, insertion);
  }
  return queue;
}
