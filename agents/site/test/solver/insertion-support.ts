import fc from 'fast-check';
import { costAt } from '../../solver/index.ts';

export const upTo = (max, min = 0) => fc.integer({ min, max });
export const forAll = (arbitraries, check, numRuns = 60) =>
  fc.assert(fc.property(...arbitraries, check), { seed: 3, numRuns });

export function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export const machineWith = (more = {}) => ({
  id: 'mill',
  downtime: [],
  setups: [],
  otherSetupMinutes: 0,
  ...more,
});

/** Free until `due`, and then `slopeAfter` a minute. */
export const lateAfter = (due, slopeAfter) => ({
  points: [...new Set([0, due])].map((minute) => ({ minute, cost: 0 })),
  slopeAfter,
});

export const workOf = (order, minutes, curve, more = {}) => ({
  order,
  operation: 'turn',
  minutes,
  resumable: false,
  interruptible: false,
  curve,
  ...more,
});

export const bookingOf = (order, start, minutes, curve = lateAfter(start, 1), more = {}) => ({
  ...workOf(order, minutes, curve, more),
  start,
  end: start + minutes,
});

const calendarOf = (cycleMinutes, ...periods) => ({
  cycleMinutes,
  working: periods.map(([start, end]) => ({ start, end })),
});
const CALENDARS = [
  undefined,
  undefined,
  calendarOf(12, [2, 10]),
  calendarOf(20, [0, 4], [6, 13], [16, 20]),
  calendarOf(7, [0, 7]),
];
const FAMILIES = ['a', 'b', undefined];

export const downtimes = fc
  .tuple(upTo(50), upTo(6, 1))
  .map(([start, length]) => ({ start, end: start + length }));

export const machines = fc
  .record({
    calendar: fc.constantFrom(...CALENDARS),
    downtime: fc.array(downtimes, { maxLength: 3 }),
    overtime: fc.array(downtimes, { maxLength: 3 }),
    // Long ones break the triangle inequality.
    setups: fc.uniqueArray(
      fc.record({ from: fc.constantFrom('a', 'b', null), to: fc.constantFrom('a', 'b'), minutes: upTo(9) }),
      { selector: ({ from, to }) => `${from} ${to}` },
    ),
    otherSetupMinutes: upTo(2),
  })
  .map(machineWith);

const curves = fc
  .record({
    first: upTo(20),
    pieces: fc.array(fc.tuple(upTo(14, 1), upTo(5, -5)), { maxLength: 3 }),
    slopeAfter: fc.option(upTo(6), { freq: 4 }),
  })
  .map(({ first, pieces, slopeAfter }) => {
    const points = [{ minute: first, cost: 250 }];
    for (const [length, slope] of pieces.toSorted((a, b) => a[1] - b[1])) {
      points.push({ minute: points.at(-1).minute + length, cost: points.at(-1).cost + length * slope });
    }
    return { points, slopeAfter: slopeAfter && Math.max(slopeAfter, ...pieces.map(([, slope]) => slope)) };
  });

export const works = fc.record({
  order: fc.constant('new'),
  operation: fc.constant('turn'),
  minutes: upTo(6, 1),
  family: fc.constantFrom(...FAMILIES),
  resumable: fc.boolean(),
  interruptible: fc.boolean(),
  curve: curves,
});

export const workLists = fc
  .array(works, { maxLength: 6 })
  .map((list) => list.map((work, index) => ({ ...work, order: `new ${index}` })));

/** The oracle: a machine stepped through minute by minute. */
export function clockOf({ calendar, downtime, overtime = [], setups, otherSetupMinutes }) {
  const within = (periods, minute) => periods.some(({ start, end }) => start <= minute && minute < end);
  const isOpen = (minute) =>
    !within(downtime, minute) &&
    (!calendar || within(overtime, minute) || within(calendar.working, minute % calendar.cycleMinutes));
  const pass = (from, minutes) => {
    let minute = from;
    for (let left = minutes; left > 0; minute++) if (isOpen(minute)) left--;
    return minute;
  };
  const fits = ({ minutes, resumable }, start) =>
    isOpen(start) && (resumable || pass(start, minutes) === start + minutes);
  const setUp = (minute, from, to) => {
    const listed = setups.find((setup) => setup.from === (from ?? null) && setup.to === to);
    return pass(minute, to === undefined ? 0 : (listed?.minutes ?? (from === to ? 0 : otherSetupMinutes)));
  };
  const place = (work, from) => {
    let start = from;
    while (!fits(work, start)) start++;
    const end = pass(start, work.minutes);
    const pauses = [];
    for (let minute = start; minute < end; minute++) {
      if (isOpen(minute)) continue;
      if (pauses.at(-1)?.end === minute) pauses.at(-1).end++;
      else pauses.push({ start: minute, end: minute + 1 });
    }
    return { ...work, start, end, ...(pauses.length > 0 && { pauses }) };
  };
  return { isOpen, pass, fits, setUp, place };
}

export const snapshotsOf = (lengths, idleMinutes) =>
  fc
    .record({
      machine: machines,
      planned: fc.array(fc.tuple(works, idleMinutes, upTo(12)), { ...lengths, size: 'max' }),
      fromMinute: upTo(20),
    })
    .map(({ machine, planned, fromMinute }) => {
      const clock = clockOf(machine);
      const queue = [];
      for (const [work, idle, lead] of planned) {
        const last = queue.at(-1);
        const booking = clock.place(work, clock.setUp(last?.end ?? 0, last?.family, work.family) + idle);
        const shift = booking.start - lead - work.curve.points[0].minute;
        const points = work.curve.points.map(({ minute, cost }) => ({ minute: minute + shift, cost }));
        queue.push({ ...booking, order: `old ${queue.length}`, curve: { ...work.curve, points } });
      }
      return frozen({ machine, queue, fromMinute });
    });

export const snapshots = snapshotsOf({ maxLength: 7 }, fc.constantFrom(0, 0, 0, 1, 3, 8));

export const priceOf = ({ curve, minutes }, end) => costAt(curve, end - minutes);

export const delayPrice = (booking, end) =>
  priceOf(booking, end) === Infinity
    ? Infinity
    : Math.max(0, priceOf(booking, end) - priceOf(booking, booking.end));
