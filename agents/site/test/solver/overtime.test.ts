import { expect, test } from 'vitest';
import { openMinutesOf } from '../../model/check/open-minutes.ts';
import { evaluate, findImpossibilities } from '../../model/index.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { cheapestInsertion, pushQueueBack, solve } from '../../solver/index.ts';
import {
  bookingOf,
  clockOf,
  forAll,
  lateAfter,
  machines,
  machineWith,
  upTo,
  workOf,
} from './insertion-support.ts';
import { operationOf, orderOf, shopOf, slotOf } from './shops.ts';

const mill = {
  id: 'mill',
  calendar: { cycleMinutes: 24, working: [{ start: 8, end: 16 }] },
  overtime: [{ start: 40, end: 42 }],
};
const long = (id, more) => orderOf(id, [operationOf({ mill: 10 })], more);

test('working time with overtime is what a clock finds minute by minute', () =>
  forAll(
    [machines, upTo(60), upTo(14, 1)],
    (machine, from, minutes) => {
      const [time, { isOpen }] = [new WorkingTime(machine), clockOf(machine)];
      const span = Array.from({ length: 120 }, (_, place) => from + place);
      const open = span.filter(isOpen);
      expect(open.map((_, place) => time.minuteAt(time.tickAt(from) + place))).toEqual(open);
      expect(openMinutesOf(machine)({ start: from, end: from + 120 })).toBe(open.length);
      const first = open.find((start, place) => open[place + minutes - 1] === start + minutes - 1);
      const tick = time.fitFrom(time.tickAt(from), { minutes, resumable: false });
      expect(tick === Infinity ? undefined : time.minuteAt(tick)).toBe(first);
    },
    300,
  ));

test('work that is longer than a shift gets the shift with overtime, whatever else is due', () => {
  const rush = orderOf('rush', [operationOf({ mill: 4 })], { release: 30, due: 36, tardinessCost: 9 });
  const problem = shopOf('cost', [mill], [rush, long('long', { due: 90, earlinessCost: 1 })]);
  const { feasible, plan } = solve(problem, { seed: 1, work: 5 });
  expect(feasible).toBe(true);
  expect([slotOf(plan, 'long').start, slotOf(plan, 'rush').start]).toEqual([32, 56]);
  expect(findImpossibilities(problem)).toEqual([]);
  const down = shopOf('cost', [{ ...mill, downtime: [{ start: 41, end: 42 }] }], problem.orders);
  expect(evaluate(down, plan).violations).toMatchObject([{ rule: 'working-time', order: 'long' }]);
  expect(findImpossibilities(down)).toMatchObject([{ order: 'long' }]);
});

test('overtime for one long operation does not hold two', () => {
  const problem = shopOf('cost', [mill], [long('a'), long('b')]);
  expect(solve(problem, { seed: 1, work: 5 }).violations).toMatchObject([{ rule: 'pause' }]);
});

test('a machine bids its overtime once, and pushes nothing out of it', () => {
  const machine = machineWith(mill);
  const bid = (queue, minutes, fromMinute) =>
    cheapestInsertion({ machine, queue, fromMinute }, workOf('new', minutes, lateAfter(0, 1)))?.booking.start;
  const queue = [bookingOf('long', 32, 10, lateAfter(999, 1))];
  expect([bid([], 10, 0), bid([], 10, 33), bid(queue, 10, 0), bid(queue, 2, 30)]).toEqual([
    32,
    undefined,
    undefined,
    56,
  ]);
  const broken = { ...machine, downtime: [{ start: 31, end: 34 }] };
  expect(pushQueueBack({ machine: broken, queue, fromMinute: 31 })).toMatchObject([{ start: 34, end: 58 }]);
});
