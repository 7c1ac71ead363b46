import { describe, expect, it } from 'vitest';
import { findQueueFault, insertAll, pushQueueBack } from '../../solver/index.ts';
import {
  bookingOf,
  downtimes,
  forAll,
  frozen,
  machineWith,
  snapshots,
  upTo,
  workLists,
} from './insertion-support.ts';

/** A legal queue that may hold interruptions, a little later. */
function busier(snapshot, list, minutes) {
  const queue = insertAll(snapshot, list) ?? snapshot.queue;
  return frozen({ ...snapshot, queue, fromMinute: snapshot.fromMinute + minutes });
}

describe('pushQueueBack', () => {
  it('leaves a legal queue as it is', () => {
    forAll([snapshots, workLists, upTo(9)], (first, list, minutes) => {
      const snapshot = busier(first, list, minutes);
      expect(pushQueueBack(snapshot)).toEqual(snapshot.queue);
    });
  });

  it('makes the same sequence legal after a breakdown and an overrun, with nothing earlier', () => {
    forAll([snapshots, workLists, upTo(9), downtimes, upTo(5)], (first, list, minutes, down, overrun) => {
      const { machine, queue, fromMinute } = busier(first, list, minutes);
      const longer = (booking) =>
        booking.start < fromMinute && booking.end >= fromMinute
          ? { ...booking, minutes: booking.minutes + overrun }
          : booking;
      const breakdown = { start: fromMinute + (down.start % 10), end: fromMinute + (down.start % 10) + 5 };
      const snapshot = frozen({
        machine: { ...machine, downtime: [...machine.downtime, breakdown] },
        queue: queue.map(longer),
        fromMinute,
      });
      const pushed = pushQueueBack(snapshot);
      expect(findQueueFault({ ...snapshot, queue: pushed })).toBeNull();
      expect(pushed.map(({ order }) => order)).toEqual(queue.map(({ order }) => order));
      for (const [index, { start }] of queue.entries()) {
        if (start < fromMinute) expect(pushed[index].start).toBe(start);
        else expect(pushed[index].start).toBeGreaterThanOrEqual(start);
      }
    });
  });

  const queue = [bookingOf('A', 0, 10), bookingOf('B', 10, 10), bookingOf('C', 30, 5)];

  it('pauses running work for a breakdown, even if it is not resumable', () => {
    const machine = machineWith({ downtime: [{ start: 4, end: 9 }] });
    expect(pushQueueBack({ machine, queue, fromMinute: 4 })).toMatchObject([
      { start: 0, end: 15, pauses: [{ start: 4, end: 9 }] },
      { start: 15, end: 25 },
      { start: 30, end: 35 },
    ]);
  });

  it('follows a late start, and an overrun that is reported after the planned end', () => {
    const startsAfter = (change, fromMinute) =>
      pushQueueBack({
        machine: machineWith(),
        queue: queue.with(0, { ...queue[0], ...change }),
        fromMinute,
      }).map(({ start }) => start);
    expect(startsAfter({ start: 12 }, 12)).toEqual([12, 22, 32]);
    expect(startsAfter({ minutes: 16 }, 13)).toEqual([0, 16, 30]);
  });

  it('lets the next booking keep the setup time already spent', () => {
    const machine = machineWith({ otherSetupMinutes: 6, downtime: [{ start: 14, end: 20 }] });
    const setUp = [queue[0], bookingOf('B', 16, 5, undefined, { family: 'brass' })];
    expect(pushQueueBack({ machine, queue: setUp, fromMinute: 14 })[1].start).toBe(22);
  });

  it('names a booking that no working period can hold', () => {
    const machine = machineWith({ calendar: { cycleMinutes: 24, working: [{ start: 0, end: 8 }] } });
    expect(() => pushQueueBack({ machine, queue, fromMinute: 0 })).toThrow('operation turn of order A');
  });
});

describe('findQueueFault', () => {
  const machine = machineWith({ otherSetupMinutes: 3, downtime: [{ start: 20, end: 25 }] });
  const paused = (start, end) => ({
    ...bookingOf('B', 15, 10),
    end: 25 + end - start,
    pauses: [{ start, end }],
  });

  it.each([
    [bookingOf('B', 9, 5), 'Operation turn of order B overlaps turn of order A at minute 9.'],
    [
      bookingOf('B', 12, 5, undefined, { family: 'brass' }),
      'needs 3 minutes of setup before minute 12, but has 2',
    ],
    [bookingOf('B', 18, 5), 'when the machine does not work'],
    [{ ...bookingOf('B', 10, 5), end: 14 }, 'takes 5 minutes, but is booked for 4'],
    [paused(20, 25), 'is not resumable'],
    [paused(18, 25), 'is not interruptible'],
    [paused(10, 25), 'out of order'],
  ])('names fault %#', (booking, sentence) => {
    expect(findQueueFault({ machine, queue: [bookingOf('A', 0, 10), booking], fromMinute: 0 })).toContain(
      sentence,
    );
  });
});
