import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cheapestInsertion, findQueueFault, insertAll, withInsertion } from '../../solver/index.ts';
import {
  bookingOf,
  clockOf,
  delayPrice,
  forAll,
  frozen,
  lateAfter,
  machineWith,
  priceOf,
  snapshots,
  snapshotsOf,
  upTo,
  workLists,
  workOf,
  works,
} from './insertion-support.ts';

/** What it costs to replay `waiting` once the machine is free. `left` is the rest of an interrupted one. */
function replayCost(clock, waiting, firstFree, firstFamily) {
  let [free, family, cost] = [firstFree, firstFamily, 0];
  for (const booking of waiting) {
    const ready = Math.max(booking.start, clock.setUp(free, family, booking.family));
    const { end } = clock.place({ ...booking, minutes: booking.left ?? booking.minutes }, ready);
    if (end > booking.end) cost += delayPrice(booking, end);
    [free, family] = [end, booking.family];
  }
  return cost;
}

function cheapestByTrying({ machine, queue, fromMinute, overrunMinutes }, work) {
  const clock = clockOf(machine);
  const begun = queue.filter(({ start }) => start < fromMinute).length;
  const places = [];
  for (let position = begun; position <= queue.length; position++) {
    const before = queue[position - 1];
    places.push([Math.max(fromMinute, before?.end ?? 0), before?.family, queue.slice(position)]);
  }
  const running = queue[begun - 1];
  if (running?.interruptible && running.end > fromMinute) {
    let left = 0;
    for (let minute = fromMinute; minute < running.end; minute++) if (clock.isOpen(minute)) left++;
    places.push([fromMinute, running.family, [{ ...running, left }, ...queue.slice(begun)]]);
  }
  let least = Infinity;
  for (const [free, family, waiting] of places) {
    const earliest = Math.max(work.curve.points[0].minute, clock.setUp(free, family, work.family));
    for (let start = earliest; start < Math.max(earliest, 65) + 30; start++) {
      if (!clock.fits(work, start)) continue;
      const end = clock.pass(start, work.minutes);
      if (priceOf(work, end) >= least) continue;
      const delays = replayCost(clock, waiting, clock.pass(end, overrunMinutes), work.family);
      least = Math.min(least, priceOf(work, end) + delays);
    }
  }
  return least;
}

function inUnits(value, factor, key = '') {
  if (Array.isArray(value)) return value.map((each) => inUnits(each, factor));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, inUnits(each, factor, name)]),
    );
  }
  if (typeof value !== 'number' || key === 'cost') return value;
  return key === 'slopeAfter' ? value / factor : value * factor;
}

const timesOf = (queue) => queue.map(({ order, start, end }) => `${order} ${start}-${end}`);

describe('cheapestInsertion', () => {
  it('finds the price of trying every position and start', () => {
    const kinds = new Set();
    forAll(
      [snapshots, works, fc.constantFrom(0, 0, 2)],
      (plain, work, overrunMinutes) => {
        const snapshot = { ...plain, overrunMinutes };
        const insertion = cheapestInsertion(snapshot, frozen(work));
        kinds.add(insertion?.kind);
        expect(insertion?.cost ?? Infinity).toBeCloseTo(cheapestByTrying(snapshot, work), 6);
      },
      1000,
    );
    expect(kinds).toEqual(new Set(['hold', 'insert', 'interrupt', undefined]));
  });

  it('finds it in long, packed queues too, where most places are ruled out by a bound', () => {
    const endless = (work) => ({ ...work, curve: { ...work.curve, slopeAfter: work.curve.slopeAfter ?? 6 } });
    forAll(
      [snapshotsOf({ minLength: 24, maxLength: 30 }, fc.constantFrom(0, 0, 1)), works.map(endless)],
      (given, work) => {
        const snapshot = { ...given, queue: given.queue.map(endless), overrunMinutes: 0 };
        expect(cheapestInsertion(snapshot, work).cost).toBeCloseTo(cheapestByTrying(snapshot, work), 6);
      },
      60,
    );
  });

  it('books what it priced, legally, while time goes on and interruptions pile up', () => {
    forAll([snapshots, workLists, upTo(4)], (first, list, step) => {
      let snapshot = first;
      for (const work of list) {
        const insertion = cheapestInsertion(snapshot, work);
        if (!insertion) continue;
        const queue = frozen(withInsertion(snapshot.queue, insertion));
        let cost = priceOf(work, insertion.booking.end);
        for (const old of snapshot.queue) {
          const now = queue.find(({ order }) => order === old.order);
          if (old.start < snapshot.fromMinute) expect(now.start).toBe(old.start);
          expect(now.start).toBeGreaterThanOrEqual(old.start);
          if (now !== old) cost += delayPrice(old, now.end);
        }
        expect(insertion.cost).toBeCloseTo(cost, 6);
        expect(insertion.booking.start).toBeGreaterThanOrEqual(snapshot.fromMinute);
        expect(findQueueFault({ ...snapshot, queue })).toBeNull();
        snapshot = { ...snapshot, queue, fromMinute: snapshot.fromMinute + step };
      }
    });
  });

  it('gives a price that does not depend on the unit of time', () => {
    forAll([snapshots, works], (given, work) => {
      // Next to a break, a finer unit has starts that the coarser one lacks.
      const machine = { ...given.machine, calendar: undefined, downtime: [] };
      const queue = insertAll(
        { machine, queue: [], fromMinute: 0 },
        given.queue.map(({ pauses, ...each }) => each),
      );
      const snapshot = { ...given, machine, queue: queue ?? [] };
      const fine = cheapestInsertion(inUnits(snapshot, 60), inUnits(work, 60));
      expect(fine?.cost ?? Infinity).toBeCloseTo(cheapestInsertion(snapshot, work)?.cost ?? Infinity, 6);
    });
  });

  const queue = [
    bookingOf('A', 0, 10),
    bookingOf('B', 10, 10),
    bookingOf('C', 23, 10),
    bookingOf('D', 40, 10),
  ];
  const snapshot = { machine: machineWith(), queue, fromMinute: 2 };

  it('passes a delay on until idle time absorbs it', () => {
    const insertion = cheapestInsertion(snapshot, workOf('rush', 5, lateAfter(10, 9)));
    expect(insertion).toMatchObject({ kind: 'insert', cost: 5 + 2, booking: { start: 10 } });
    expect(timesOf(insertion.delayed)).toEqual(['B 15-25', 'C 25-35']);
  });

  it('prices an overrun but does not book it', () => {
    const insertion = cheapestInsertion(
      { ...snapshot, overrunMinutes: 2 },
      workOf('rush', 5, lateAfter(10, 9)),
    );
    expect(insertion.cost).toBe(7 + 4);
    expect(timesOf(insertion.delayed)).toEqual(['B 15-25', 'C 25-35']);
  });

  it('holds at the first free place when nothing is cheaper, and declines a deadline it cannot meet', () => {
    const insertion = cheapestInsertion(snapshot, workOf('calm', 5, lateAfter(99, 1)));
    expect(insertion).toMatchObject({ kind: 'hold', cost: 0, booking: { start: 33 } });
    expect(cheapestInsertion(snapshot, workOf('rush', 5, lateAfter(9, null)))).toBeNull();
  });

  it('interrupts running work, which resumes after a second setup', () => {
    const running = bookingOf('long', 3, 100, lateAfter(3, 1), { family: 'steel', interruptible: true });
    const busy = { machine: machineWith({ otherSetupMinutes: 3 }), queue: [running], fromMinute: 20 };
    expect(cheapestInsertion(busy, workOf('rush', 10, lateAfter(23, 5), { family: 'brass' }))).toMatchObject({
      kind: 'interrupt',
      cost: 16,
      booking: { start: 23, end: 33 },
      delayed: [{ start: 3, end: 119, pauses: [{ start: 20, end: 36 }] }],
    });
  });

  it('spans breaks only with resumable work', () => {
    const calendar = { cycleMinutes: 24, working: [{ start: 6, end: 14 }] };
    const idle = { machine: machineWith({ calendar }), queue: [], fromMinute: 0 };
    const work = workOf('long', 10, lateAfter(0, 1));
    expect(cheapestInsertion(idle, work)).toBeNull();
    const { booking } = cheapestInsertion(idle, { ...work, resumable: true });
    expect(booking).toMatchObject({ start: 6, end: 32, pauses: [{ start: 14, end: 30 }] });
  });

  it('declines on a machine that never works', () => {
    const machine = machineWith({ calendar: { cycleMinutes: 24, working: [] } });
    const work = workOf('any', 1, lateAfter(0, 1), { resumable: true });
    expect(cheapestInsertion({ machine, queue: [], fromMinute: 0 }, work)).toBeNull();
  });

  it('gives work of length 0 no machine time', () => {
    const insertion = cheapestInsertion(snapshot, workOf('check', 0, lateAfter(0, 1)));
    expect(insertion).toMatchObject({ kind: 'hold', cost: 2, booking: { start: 2, end: 2 } });
    const later = { ...snapshot, queue: withInsertion(queue, insertion) };
    expect(findQueueFault(later)).toBeNull();
    expect(cheapestInsertion(later, workOf('rush', 5, lateAfter(10, 9))).cost).toBe(7);
  });
});

describe('insertAll', () => {
  const empty = { machine: machineWith(), queue: [], fromMinute: 0 };

  it('builds a first schedule with planned idle time', () => {
    const list = [
      workOf('A', 5, lateAfter(0, 1)),
      workOf('B', 5, lateAfter(0, 2)),
      workOf('C', 5, lateAfter(0, 9)),
    ];
    expect(timesOf(insertAll(empty, list))).toEqual(['C 0-5', 'B 5-10', 'A 10-15']);
    expect(timesOf(insertAll(empty, list, 2))).toEqual(['C 0-5', 'B 7-12', 'A 14-19']);
  });

  it('gives up idle time for a deadline, and the schedule if that is not enough', () => {
    const list = ['A', 'B', 'C'].map((order) => workOf(order, 5, lateAfter(5, null)));
    expect(timesOf(insertAll(empty, list.slice(0, 2), 2))).toEqual(['A 0-5', 'B 5-10']);
    expect(insertAll(empty, list, 2)).toBeNull();
  });

  it('places every work legally and within its curve', () => {
    forAll([snapshots, workLists, upTo(3)], (snapshot, list, idleMinutes) => {
      const queue = insertAll(snapshot, list, idleMinutes);
      if (!queue) return;
      expect(queue).toHaveLength(snapshot.queue.length + list.length);
      expect(findQueueFault({ ...snapshot, queue })).toBeNull();
      for (const booking of queue.filter((each) => !snapshot.queue.includes(each))) {
        expect(priceOf(booking, booking.end)).toBeLessThan(Infinity);
      }
    });
  });
});
