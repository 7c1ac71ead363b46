import { lastEndOf, type Machine, type OperationRef, type Period } from '../../model/index.ts';
import { type Booking, pushQueueBack, type Snapshot } from '../../solver/index.ts';
import type { News } from '../floor/floor-reports.ts';

/** What the machine has done and promised. */
export interface Timeline {
  /** In start order. Of finished work it holds the last, which decides the next setup. */
  readonly queue: readonly Booking[];
  readonly breakdowns: readonly Period[];
  /** All that reported operations have run over, less what they have saved. */
  readonly overrunMinutes: number;
  /** How many finished bookings have left the queue. */
  readonly forgotten: number;
  /** The latest news of an operation's real times. */
  readonly lastNews?: News;
}

export const EMPTY_TIMELINE: Timeline = { queue: [], breakdowns: [], overrunMinutes: 0, forgotten: 0 };

export function withoutPast(timeline: Timeline, minute: number): Timeline {
  const finished = timeline.queue.filter(({ start, end }) => start < end && end < minute);
  const lastEnd = lastEndOf(finished);
  const queue = timeline.queue.filter(({ end }) => end >= lastEnd);
  if (queue.length === timeline.queue.length) return timeline;
  const breakdowns = timeline.breakdowns.filter(({ end }) => end > (queue[0]?.start ?? minute));
  const forgotten = timeline.forgotten + timeline.queue.length - queue.length;
  return { ...timeline, queue, breakdowns, forgotten };
}

/** New work is expected to run over as much as started work has on average. */
export function snapshotOf(machine: Machine, timeline: Timeline, minute: number): Snapshot {
  const { queue, breakdowns, overrunMinutes, forgotten } = timeline;
  const started = forgotten + queue.filter(({ start }) => start < minute).length;
  return {
    machine: { ...machine, downtime: [...machine.downtime, ...breakdowns] },
    queue,
    fromMinute: Math.max(0, minute),
    overrunMinutes: Math.max(0, Math.round(overrunMinutes / Math.max(1, started))),
  };
}

export const isSameWork = (one: OperationRef, other: OperationRef): boolean =>
  one.order === other.order && one.operation === other.operation;

/** The machine keeps its sequence and pushes it back. Its scheduler will book something better. */
export function afterNews(machine: Machine, timeline: Timeline, news: News, minute: number): Timeline {
  const { downtime, actual } = news;
  const planned = actual && timeline.queue.find((booking) => isSameWork(booking, actual));
  const reported: Timeline = {
    ...timeline,
    queue: timeline.queue.map((booking) => (booking === planned ? { ...booking, ...actual } : booking)),
    breakdowns: downtime ? [...timeline.breakdowns, downtime] : timeline.breakdowns,
    ...(actual && { lastNews: { actual } }),
    overrunMinutes: timeline.overrunMinutes + (actual && planned ? actual.minutes - planned.minutes : 0),
  };
  return { ...reported, queue: pushQueueBack(snapshotOf(machine, reported, minute)) };
}
