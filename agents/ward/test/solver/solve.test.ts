import { describe, expect, test } from 'vitest';
import { createBoard, findClashes, solve } from '../../solver/index.ts';
import { daily, hard, lineOf, nurse, randomWard, roster, ward } from './support.ts';

const pair = ward(4, [nurse('Ann'), nurse('Bob')], { cover: daily(4, 'E', 1), unlistedWeight: 1 });
const lines = ({ plan }) => ['Ann', 'Bob'].map((id) => lineOf(plan, id, 4));

function tightWard(days, nurses) {
  const contract = {
    minMinutes: hard(Math.floor(days * 0.6) * 480),
    maxMinutes: hard(Math.floor(days * 0.6 + 1) * 480),
    maxConsecutiveShifts: hard(5),
    minConsecutiveShifts: hard(2),
    minConsecutiveDaysOff: hard(2),
    maxWeekends: hard(days / 14),
    maxShifts: [{ shift: 'L', ...hard(days / 7) }],
    successions: [{ first: 'L', next: 'E', weight: 'hard' }],
  };
  return ward(
    days,
    Array.from({ length: nurses }, (_, index) => nurse(`n${index}`, contract)),
    {
      shifts: [
        { id: 'E', minutes: 480 },
        { id: 'L', minutes: 615 },
      ],
      cover: [...daily(days, 'E', Math.ceil(nurses / 2)), ...daily(days, 'L', 1)],
    },
  );
}

test('too few staff gives a legal roster with its gaps, and a proof', async () => {
  const staff = ['Ann', 'Bob'].map((id) => nurse(id, { maxMinutes: hard(960) }));
  const solution = await solve(ward(7, staff, { cover: daily(7, 'E', 1) }), { seed: 1 });
  expect(solution).toMatchObject({ feasible: true, cost: 300, lowerBound: 300, optimal: true });
  expect(solution.gaps).toHaveLength(3);
  expect(solution.workDone).toBeLessThan(100);
});

test('hard cover gives way before a nurse’s own hard rules', async () => {
  const problem = ward(3, [nurse('Ann', { maxMinutes: hard(960) })], {
    cover: daily(3, 'E', 1, { underWeight: 'hard' }),
  });
  expect(await solve(problem, { seed: 1 })).toMatchObject({
    violations: [{ rule: 'underCover' }],
    lowerBound: null,
  });
});

test('borrows the cheaper of two skilled nurses', async () => {
  const staff = [5, 2].map((cost, index) =>
    nurse(['Ann', 'Bob'][index], {}, { skills: [{ id: 'icu', cost }] }),
  );
  const problem = ward(4, staff, { cover: daily(4, 'L', 1, { skill: 'icu' }), unlistedWeight: 'hard' });
  const solution = await solve(problem, { seed: 1 });
  expect([solution.cost, lines(solution)]).toEqual([8, ['....', 'LLLL']]);
});

test('prices each post between its two weights', async () => {
  const problem = tightWard(28, 7);
  const { prices } = await solve(problem, { seed: 1, work: 1500 });
  expect(prices).toHaveLength(problem.cover.length);
  expect(prices.every(({ price }) => price > -1.001 && price < 100.001)).toBe(true);
});

test('a ward without staff has only gaps', async () => {
  expect(await solve({ ...pair, staff: [] }, { seed: 1 })).toMatchObject({ cost: 400, optimal: true });
});

test('a year with tight totals is legal from the first moment', async () => {
  expect((await solve(tightWard(364, 4), { seed: 1, work: 1 })).violations).toEqual([]);
});

describe('steering', () => {
  const start = roster({ Ann: 'E...', Bob: '...E' });

  test('changes only the region’s nurses and days', async () => {
    const solution = await solve(pair, { seed: 1, start, region: { staff: ['Bob'], days: [0, 1] } });
    expect(lines(solution)).toEqual(['E...', '.E.E']);
    expect(solution).toMatchObject({ optimal: true, lowerBound: null });
  });

  test('neither gives nor takes a shift that has begun', async () => {
    const region = { staff: ['Ann'], fromMinute: 1440 + 421 };
    const solution = await solve(pair, { seed: 1, start: roster({ Ann: 'LL..' }), region });
    expect(lines(solution)).toEqual(['L.EE', '....']);
  });

  test('leaves alone the cells that the region excepts', async () => {
    const region = { staff: ['Ann'], except: [{ staff: 'Ann', day: 0 }] };
    const solution = await solve(pair, { seed: 1, start: roster({ Ann: 'LL..' }), region });
    expect(lines(solution)).toEqual(['LEEE', '....']);
  });

  test('counts changes from the published roster', async () => {
    const published = roster({ Ann: 'EE..', Bob: '..EE' });
    const options = { seed: 1, start: roster({ Ann: 'EEEE' }), published, changeCost: 10 };
    expect(lines(await solve(pair, options))).toEqual(['EE..', '..EE']);
  });

  test('keeps the start among equally good rosters', async () => {
    const problem = tightWard(14, 6);
    const { plan } = await solve(problem, { seed: 1 });
    expect((await solve(problem, { seed: 2, work: 100, start: plan })).plan).toEqual(plan);
  });

  test('follows a curve, also on a post without a row, and leaves it out of the cost', async () => {
    const curves = [{ day: 0, shift: 'L', least: 1, worths: [150], beyond: -1 }];
    const solution = await solve(pair, { seed: 1, start, curves, region: { days: [0] }, changeCost: 10 });
    expect([solution.cost, lines(solution)]).toEqual([302, ['L...', 'L..E']]);
  });

  test('takes an absent nurse off her shift and finds another', async () => {
    const problem = { ...pair, absences: [{ staff: 'Ann', day: 0, missed: 'E' }] };
    expect(lines(await solve(problem, { seed: 1, start, region: { days: [0] } }))).toEqual(['....', 'E..E']);
  });

  test('keeps a breach that the region cannot repair as small as it can', async () => {
    const problem = { ...pair, staff: [nurse('Ann', { maxConsecutiveShifts: hard(1) }), nurse('Bob')] };
    const solution = await solve(problem, {
      seed: 1,
      start: roster({ Ann: 'EEEE' }),
      region: { days: [2, 3] },
    });
    expect(solution.violations).toMatchObject([{ rule: 'maxConsecutiveShifts', day: 1 }]);
    expect([lines(solution)[0].slice(0, 3), solution.gaps]).toEqual(['EE.', []]);
  });
});

describe('clashes', () => {
  const contract = { minMinutes: hard(1440), maxConsecutiveShifts: hard(2), maxWeekends: hard(0) };
  const problem = {
    ...pair,
    staff: [nurse('Ann', contract), nurse('Bob')],
    pins: [{ staff: 'Ann', day: 0, shift: null }],
  };
  const message =
    'No roster for Ann can keep these rules together: a day off pinned on day 0; at most 2 shifts in a row; at least 24 hours.';

  test('name the nurse and only the rules that clash', () => {
    const rules = [{ rule: 'pin', day: 0 }, { rule: 'maxConsecutiveShifts' }, { rule: 'minMinutes' }];
    expect(findClashes(problem)).toMatchObject([{ staff: 'Ann', rules, message }]);
    expect(findClashes({ ...problem, pins: [] })).toEqual([]);
  });

  test('head the violations, while the others still cover the ward', async () => {
    const { violations, gaps } = await solve(problem, { seed: 1 });
    expect(violations).toMatchObject([{ rule: 'clash', staff: 'Ann', message }, { rule: 'minMinutes' }]);
    expect(gaps).toEqual([]);
  });

  test('are found over a whole year', () => {
    const year = tightWard(364, 1);
    const staff = [nurse('Ann', { ...year.staff[0].contract, maxConsecutiveShifts: hard(2) })];
    const [clash] = findClashes({ ...year, staff });
    expect(clash.rules.map(({ rule }) => rule)).toContain('minMinutes');
  });
});

describe('budgets', () => {
  const problem = randomWard(3, { days: 28, nurses: 12, hardShare: 0 });

  test('seed and work fix the result, whatever ran before', async () => {
    const first = await solve(problem, { seed: 5, work: 300 });
    await solve(tightWard(28, 5), { seed: 1, work: 50 });
    expect(await solve(problem, { seed: 5, work: 300, onProgress: () => {} })).toEqual(first);
  });

  test('stops when asked, with the best roster so far', async () => {
    const reports = [];
    const options = {
      onProgress: (progress) => reports.push(progress),
      shouldStop: () => reports.length > 0,
    };
    const solution = await solve(problem, { seed: 1, work: Infinity, ...options });
    expect(solution.cost).toBeCloseTo(reports[0].cost);
  });

  test('makes the roster legal even if asked to stop from the outset', async () => {
    const pins = [{ staff: pair.staff[0].id, day: 0, shift: pair.shifts[0].id }];
    expect((await solve({ ...pair, pins }, { seed: 1, shouldStop: () => true })).feasible).toBe(true);
  });

  test('returns the start if the deadline has passed', async () => {
    const start = roster({ Ann: 'E...' });
    expect((await solve(pair, { seed: 1, start, deadlineMs: 0 })).plan).toEqual(start);
  });

  test('a lane takes over the roster and the proof of another', async () => {
    const small = tightWard(14, 6);
    const board = createBoard(small);
    const first = await solve(small, { seed: 1, team: { lane: 0, board } });
    const second = await solve(small, { seed: 2, team: { lane: 1, board } });
    expect(second).toMatchObject({ cost: first.cost, lowerBound: first.cost, optimal: true });
    expect(second.workDone).toBeLessThan(first.workDone);
  });
});
