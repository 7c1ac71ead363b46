import { describe, expect, test } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { solve } from '../../solver/index.ts';
import { daily, hard, nurse, roster, ward } from './support.ts';

const ruled = (contract, rest) => ward(7, [nurse('Ann', contract, rest)]);
const open = (rest) => ({ ...ruled({}), ...rest });
const wish = (rest) => open({ requests: [{ staff: 'Ann', day: 1, ...rest }] });

/** A rule, a ward with that rule at a given weight, a line, and the units by which the line breaks it. */
const CASES = [
  ['maxMinutes', (weight) => ruled({ maxMinutes: { value: 890, weight } }), 'EE.....', 2],
  ['minMinutes', (weight) => ruled({ minMinutes: { value: 961, weight } }), 'EE.....', 1],
  ['maxConsecutiveShifts', (weight) => ruled({ maxConsecutiveShifts: { value: 2, weight } }), '.EELL..', 2],
  ['minConsecutiveShifts', (weight) => ruled({ minConsecutiveShifts: { value: 3, weight } }), 'E..E..E', 2],
  ['minConsecutiveDaysOff', (weight) => ruled({ minConsecutiveDaysOff: { value: 2, weight } }), '.EE.EE.', 1],
  ['maxWeekends', (weight) => ruled({ maxWeekends: { value: 0, weight } }), '.....EE', 1],
  ['maxShifts', (weight) => ruled({ maxShifts: [{ shift: 'L', value: 1, weight }] }), 'LELEL..', 2],
  ['succession', (weight) => ruled({ successions: [{ first: 'L', next: 'E', weight }] }), 'ELE.L.E', 1],
  ['minRestMinutes', (weight) => ruled({ minRestMinutes: { value: 660, weight } }), 'ELE.L.E', 3],
  ['maxWeeklyMinutes', (weight) => ruled({ maxWeeklyMinutes: { value: 890, weight } }), 'E.....E', 2],
  ['minWeeklyMinutes', (weight) => ruled({ minWeeklyMinutes: { value: 961, weight } }), 'E.....E', 1],
  ['maxTotalShifts', (weight) => ruled({ maxTotalShifts: { value: 1, weight } }), 'EL.E...', 2],
  ['minTotalShifts', (weight) => ruled({ minTotalShifts: { value: 4, weight } }), 'EL.....', 2],
  ['maxConsecutiveDaysOff', (weight) => ruled({ maxConsecutiveDaysOff: { value: 3, weight } }), 'E.....E', 2],
  ['maxSameShift', (weight) => ruled({ maxSameShift: [{ shift: 'L', value: 2, weight }] }), 'EEELLL.', 1],
  ['minSameShift', (weight) => ruled({ minSameShift: [{ shift: 'L', value: 2, weight }] }), 'L.ELE.L', 1],
  ['wholeWeekends', (weight) => ruled({ wholeWeekends: { weight } }), '....EE.', 1],
  [
    'pattern',
    (weight) => ruled({ patterns: [{ days: [['L'], 'off', 'work'], weekday: 2, weight }] }),
    'L.L.L.E',
    1,
  ],
  [
    'nightShare',
    (weight) => ruled({ nightShare: { shifts: ['L'], least: 3, most: 4, weight } }),
    'EEL....',
    2,
  ],
  ['weekendShare', (weight) => ruled({ weekendShare: { least: 0, most: 1, weight } }), 'E....EL', 1],
  [
    'minCover',
    (weight) => open({ cover: daily(1, 'E', 3, { underWeight: 0, minimum: { value: 1, weight } }) }),
    'L......',
    1,
  ],
  ['onRequest', (weight) => wish({ shift: 'L', wanted: true, weight }), '.E.....', 1],
  ['offRequest', (weight) => wish({ wanted: false, weight }), '.E.....', 1],
  ['underCover', (underWeight) => open({ cover: daily(1, 'E', 1, { underWeight }) }), 'L......', 1],
  ['overCover', (overWeight) => open({ cover: daily(1, 'E', 0, { overWeight }) }), 'E......', 1],
  ['unlistedPost', (unlistedWeight) => open({ unlistedWeight }), 'E......', 1],
];

describe.each(CASES)('%s', (rule, wardWith, line, units) => {
  const start = roster({ Ann: line });

  test('costs its weight for each unit', () => {
    const evaluation = evaluate(wardWith(2.5), start);
    expect(evaluation).toMatchObject({ feasible: true, cost: 2.5 * units, penalties: [{ rule }] });
  });

  test('is a violation when hard', () => {
    expect(evaluate(wardWith('hard'), start)).toMatchObject({
      feasible: false,
      cost: 0,
      violations: [{ rule }],
    });
  });

  test('is repaired at any price when hard, and only if that pays when weighted', async () => {
    const options = { seed: 1, start, changeCost: 50 };
    expect((await solve(wardWith('hard'), options)).feasible).toBe(true);
    expect((await solve(wardWith(2.5), options)).plan).toEqual(start);
    expect((await solve(wardWith(200), options)).cost).toBe(0);
  });
});

test.each([
  [60, 7],
  [-60, 9],
])('a night has its true length when the clocks go forward by %i minutes', (forward, hours) => {
  const limit = { value: 420, weight: 1 };
  const problem = {
    ...ruled({ maxMinutes: limit, maxWeeklyMinutes: limit }),
    shifts: [{ id: 'N', start: 1320, minutes: 480 }],
    clockChanges: [{ at: 6 * 1440 + 120, forward }],
  };
  const { cost } = evaluate(problem, roster({ Ann: '.....N.' }));
  expect(cost).toBe(2 * (hours - 7));
});

test('rest is an hour shorter when the clocks go forward in it', () => {
  const problem = ruled({ minRestMinutes: hard(480) });
  const plan = roster({ Ann: '.....LE' });
  expect(evaluate(problem, plan).feasible).toBe(true);
  expect(
    evaluate({ ...problem, clockChanges: [{ at: 6 * 1440 + 120, forward: 60 }] }, plan).violations,
  ).toMatchObject([
    {
      message:
        'Ann has 7 hours to rest between shift L on day 5 and shift E on day 6; the least allowed is 8 hours.',
    },
  ]);
});

const brokenRules = (problem, plan) => evaluate(problem, plan).violations.map(({ rule }) => rule);

test('runs and successions continue from the history, whose own excess is not charged again', () => {
  const contract = {
    maxConsecutiveShifts: { value: 2, weight: 1 },
    minConsecutiveDaysOff: { value: 3, weight: 10 },
    successions: [{ first: 'L', next: 'E', weight: 100 }],
  };
  const cost = (history, line) => evaluate(ruled(contract, { history }), roster({ Ann: line })).cost;
  expect(cost(['E', 'E', 'E', 'L'], 'E......')).toBe(101);
  expect(cost(['E', 'E', 'E', 'L'], '.......')).toBe(0);
  expect(cost(['E', null], 'E......')).toBe(20);
  expect(cost([null], 'E......')).toBe(0);
  expect(cost(['E', null, 'E'], 'E......')).toBe(0);
});

test('an absence alone breaks no hard rule, and covers nothing', () => {
  const problem = {
    ...ruled({ minMinutes: hard(1440), maxMinutes: hard(960), minConsecutiveShifts: hard(3) }),
    cover: daily(7, 'E', 1).slice(2, 3),
    pins: [{ staff: 'Ann', day: 2, shift: 'E' }],
    requests: ['hard', 3].map((weight) => ({ staff: 'Ann', day: 2, wanted: true, weight })),
    absences: [{ staff: 'Ann', day: 2, missed: 'E' }],
  };
  const gaps = [{ day: 2, shift: 'E', missing: 1 }];
  expect(evaluate(problem, roster({ Ann: '.E.E...' }))).toMatchObject({ feasible: true, cost: 103, gaps });
  expect(brokenRules(problem, roster({ Ann: '.EEE...' }))).toContain('absence');
});

test.each([
  ['unknownStaff', { staff: 'Zoe' }, 'Zoe is given shift E on day 1, but is not on the staff list.'],
  ['unknownShift', { shift: 'X' }, 'Ann is given shift X on day 1, but the ward has no such shift.'],
  ['unknownDay', { day: 7 }, 'Ann is given shift E on day 7, but the roster runs from day 0 to day 6.'],
  ['oneShiftPerDay', { day: 0 }, 'Ann is given shift E on day 0, but already works shift L that day.'],
  ['skill', { skill: 'senior' }, 'Ann works shift E (senior) on day 1, but does not hold that skill.'],
  ['pin', { day: 3 }, 'Ann is pinned to a day off on day 3, but works shift E.'],
])('reports %s', (rule, change, message) => {
  const problem = open({ pins: [{ staff: 'Ann', day: 3, shift: null }] });
  const assignments = [...roster({ Ann: 'L' }).assignments, { staff: 'Ann', day: 1, shift: 'E', ...change }];
  expect(evaluate(problem, { assignments }).violations).toMatchObject([{ rule, message }]);
});
