import {
  type Booking,
  cheapestInsertion,
  costAt,
  findQueueFault,
  insertAll,
  type Snapshot,
  type Work,
  withInsertion,
} from '../../solver/index.ts';
import type { FloorTask, Slot } from '../floor/floor-contract.ts';
import { corrected, isSameWork, snapshotOf, type Timeline } from './timeline.ts';

interface Offer {
  readonly queue: readonly Booking[];
  readonly slots: Slot[];
  readonly price: number;
}

export const slotOf = ({ order, operation, start, end, pauses }: Booking): Slot => ({
  order,
  operation,
  start,
  end,
  ...(pauses && { pauses }),
});

function placeOne(snapshot: Snapshot, work: Work): Offer | string {
  const insertion = cheapestInsertion(snapshot, work);
  if (!insertion) return `${work.order} cannot be fitted in before its deadline`;
  const slots = [insertion.booking, ...insertion.delayed].map(slotOf);
  return { queue: withInsertion(snapshot.queue, insertion), slots, price: insertion.cost };
}

function placeAll(snapshot: Snapshot, works: readonly Work[]): Offer | string {
  const queue = insertAll(snapshot, works);
  if (!queue) return 'the operations cannot all be fitted in before their deadlines';
  const costOf = (bookings: readonly Booking[]) =>
    bookings.reduce((sum, { curve, start }) => sum + costAt(curve, start), 0);
  return { queue, slots: queue.map(slotOf), price: costOf(queue) - costOf(snapshot.queue) };
}

function book(snapshot: Snapshot, wanted: readonly Booking[]): Offer | string {
  const { fromMinute } = snapshot;
  const hasStarted = ({ start }: Booking) => start < fromMinute;
  const finished = snapshot.queue.filter(({ end }) => end < fromMinute);
  const running = snapshot.queue.filter((booking) => booking.end >= fromMinute && hasStarted(booking));
  const kept = wanted.filter(hasStarted);
  const isKept = (booking: Booking) =>
    kept.some((other) => isSameWork(booking, other) && booking.start === other.start);
  if (running.length !== kept.length || !running.every(isKept)) return 'it would move work that has started';
  const queue = [...finished, ...wanted].sort((one, other) => one.start - other.start);
  return findQueueFault({ ...snapshot, queue }) ?? { queue, slots: [], price: 0 };
}

function queueFor(snapshot: Snapshot, task: FloorTask): Offer | string {
  if (task.type === 'place') {
    const [work, ...more] = task.works;
    return work && more.length === 0 ? placeOne(snapshot, work) : placeAll(snapshot, task.works);
  }
  if (!task.machine) return book(snapshot, task.queue);
  const queue = task.queue.toSorted((one, other) => one.start - other.start);
  return findQueueFault({ ...snapshot, machine: task.machine, queue }) ?? { queue, slots: [], price: 0 };
}

/** The machine's offer for a task, with its timeline as it would be, or why it refuses. */
export function offerFor(timeline: Timeline, task: FloorTask, minute: number) {
  const offer = queueFor(snapshotOf(timeline, minute), task);
  if (typeof offer === 'string') return offer;
  const { queue, slots, price } = offer;
  const machine = task.type === 'book' && task.machine;
  return {
    slots,
    price,
    timeline: machine ? corrected(timeline, machine, queue, minute) : { ...timeline, queue },
  };
}
