import { sum } from 'd3-array';
import { lastEndOf, type Machine, type OperationRef } from '../../model/index.ts';
import type { Booking, Snapshot } from '../../solver/index.ts';

/** When the machine can work, and what it has done and promised. */
export interface Timeline {
  readonly machine: Machine;
  /** In start order. Of finished work it holds the last, which decides the next setup. */
  readonly queue: readonly Booking[];
  /** All that reported operations have run over, less what they have saved. */
  readonly overrunMinutes: number;
  /** How many finished bookings have left the queue. */
  readonly forgotten: number;
}

export const newTimeline = (machine: Machine): Timeline => ({
  machine,
  queue: [],
  overrunMinutes: 0,
  forgotten: 0,
});

export function withoutPast(timeline: Timeline, minute: number): Timeline {
  const finished = timeline.queue.filter(({ start, end }) => start < end && end < minute);
  const lastEnd = lastEndOf(finished);
  const queue = timeline.queue.filter(({ end }) => end >= lastEnd);
  if (queue.length === timeline.queue.length) return timeline;
  return { ...timeline, queue, forgotten: timeline.forgotten + timeline.queue.length - queue.length };
}

/** New work is expected to run over as much as started work has on average. */
export function snapshotOf(
  { machine, queue, overrunMinutes, forgotten }: Timeline,
  minute: number,
): Snapshot {
  const started = forgotten + queue.filter(({ start }) => start < minute).length;
  return {
    machine,
    queue,
    fromMinute: Math.max(0, minute),
    overrunMinutes: Math.max(0, Math.round(overrunMinutes / Math.max(1, started))),
  };
}

export const isSameWork = (one: OperationRef, other: OperationRef): boolean =>
  one.order === other.order && one.operation === other.operation;

/** The machine takes its scheduler's word for its hours, and for the work that has begun. */
export function corrected(
  timeline: Timeline,
  machine: Machine,
  queue: readonly Booking[],
  minute: number,
): Timeline {
  const overrun = sum(
    queue.filter(({ start }) => start <= minute),
    (booking) =>
      booking.minutes - (timeline.queue.find((each) => isSameWork(each, booking)) ?? booking).minutes,
  );
  return { ...timeline, machine, queue, overrunMinutes: timeline.overrunMinutes + overrun };
}
