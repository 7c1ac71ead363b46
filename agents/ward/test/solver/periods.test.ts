import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { evaluate, pastOf, withEmployment } from '../../model/index.ts';
import { findClashes, findCoverClash, solve, solveByWeeks } from '../../solver/index.ts';
import {
  bruteForce,
  daily,
  hard,
  inPeriods,
  legalLines,
  lineOf,
  nurse,
  randomRoster,
  randomSteering,
  randomWard,
  roster,
  steeredCost,
  ward,
} from './support.ts';

const messagesOf = (problem, lines) =>
  evaluate(problem, roster(lines)).violations.map(({ message }) => message);
const twoWeeks = (contract, rest) => ward(14, [nurse('Ann', contract)], { periodStarts: [7], ...rest });

it('starts totals again at a border, and lets runs cross it', () => {
  const problem = twoWeeks({ maxMinutes: hard(1440), maxConsecutiveShifts: hard(4) });
  expect(messagesOf(problem, { Ann: 'EEE....EEE....' })).toEqual([]);
  expect(messagesOf(problem, { Ann: '......EEEEE...' })).toEqual([
    'Ann works 32 hours in the period of days 7 to 13; the most allowed is 24 hours.',
    'Ann works 5 days in a row, ending on day 10; the most allowed is 4.',
  ]);
  const past = pastOf(problem, roster({ Ann: '......E' }), 7);
  expect(messagesOf({ ...problem, past }, { Ann: '.......EEEE...' })).toEqual([
    'Counted from day 7: Ann works 32 hours; the most allowed is 24 hours.',
    'Counted from day 7: Ann works 5 days in a row, ending on day 10; the most allowed is 4.',
  ]);
});

it('finds no roster illegal because a nurse joins or leaves, unless she works outside her days', () => {
  for (const seed of range(60)) {
    const whole = { ...randomWard(seed, { days: 14, nurses: 2, hardShare: 0.5 }), periodStarts: [6] };
    const until = seed % 14;
    const plan = randomRoster(seed, whole);
    const left = { ...whole, staff: whole.staff.map((one) => withEmployment(whole, one, { until })) };
    const brokenIn = (problem, assignments) =>
      evaluate({ ...problem, cover: [], unlistedWeight: 0 }, { assignments }).violations.map(
        ({ staff, rule }) => `${staff} ${rule}`,
      );
    const kept = plan.assignments.filter(({ day }) => day <= until);
    expect(brokenIn(whole, plan.assignments)).toEqual(expect.arrayContaining(brokenIn(left, kept)));
  }
  const problem = twoWeeks({ minMinutes: hard(2100), maxConsecutiveDaysOff: hard(2) });
  const hired = { ...problem, staff: [withEmployment(problem, problem.staff[0], { from: 11 })] };
  expect(evaluate(hired, roster({ Ann: '...........EE.' }))).toMatchObject({ feasible: true, cost: 0 });
  expect(evaluate(hired, roster({ Ann: '...........E..' }))).toMatchObject({ feasible: true, cost: 70 });
  expect(messagesOf(hired, { Ann: '..........EE..' })).toEqual([
    'Ann is given shift E on day 10, but is not on the staff that day.',
  ]);
});

it('tells two futures apart by the same cost after a past that crosses borders', () => {
  for (const seed of range(50)) {
    const whole = { ...randomWard(seed, { days: 28, nurses: 2, hardShare: 0 }), firstWeekday: 0 };
    const problem = inPeriods(seed, whole, [4 + (seed % 5), 12 + (seed % 7), 23]);
    const plan = randomRoster(seed, problem);
    const past = pastOf({ ...problem, past: pastOf(problem, plan, 7) }, plan, 14);
    const later = randomRoster(seed + 1000, problem).assignments.filter(({ day }) => day >= 14);
    const other = { assignments: [...plan.assignments.filter(({ day }) => day < 14), ...later] };
    const gain = (seen) => evaluate(seen, other).cost - evaluate(seen, plan).cost;
    expect(gain({ ...problem, past }), `seed ${seed}`).toBeCloseTo(gain(problem));
  }
});

it('agrees with enumeration: on bounds for the whole, and on the optimum within one period', async () => {
  let compared = 0;
  for (const seed of range(12)) {
    const problem = inPeriods(
      seed,
      randomWard(seed, { days: 6, nurses: 1, skills: false, hardShare: 0.1 }),
      [3],
    );
    const optimum = bruteForce(problem);
    const { cost, feasible, lowerBound, optimal } = await solve(problem, { seed, work: 200 });
    expect(feasible).toBe(optimum < Infinity);
    if (!feasible) continue;
    expect(findClashes(problem)).toEqual([]);
    expect(lowerBound ?? 0).toBeLessThanOrEqual(optimum + 1e-6);
    if (optimal) expect(cost).toBeCloseTo(optimum, 6);
    const assignments = legalLines(problem, problem.staff[0]).findLast(
      (line) => line[0]?.day < 3 && line.at(-1).day >= 3,
    );
    if (!assignments) continue;
    const drawn = { ...randomSteering(seed + 1, problem), start: { assignments } };
    const steering = { ...drawn, region: { ...drawn.region, days: seed % 2 ? [0, 1, 2] : [3, 4, 5] } };
    const found = await solve(problem, { seed, work: 200, ...steering });
    const best = bruteForce(problem, steering);
    if (best < Infinity) expect(steeredCost(problem, steering, found.plan)).toBeCloseTo(best, 6);
    compared += Number(best < Infinity);
  }
  expect(compared).toBeGreaterThan(3);
});

it('makes a repair that takes a change on both sides of a border', async () => {
  const rules = { minConsecutiveShifts: hard(2), maxTotalShifts: hard(3) };
  const cover = daily(14, 'E', 1).filter(({ day }) => [0, 1, 6, 7, 12, 13].includes(day));
  const problem = twoWeeks(rules, { cover, unlistedWeight: 'hard' });
  const start = roster({ Ann: 'EE..........EE' });
  const { plan } = await solve(problem, {
    seed: 1,
    work: 50,
    start,
    changeCost: 5,
    region: { days: range(5, 9) },
  });
  expect(lineOf(plan, 'Ann', 14)).toBe('EE....EE....EE');
});

it('plans a new period at no cost of change, from how the last one ended', async () => {
  const rules = { successions: [{ first: 'L', next: 'E', weight: 'hard' }], maxTotalShifts: hard(6) };
  const problem = twoWeeks(rules, { cover: daily(14, 'E', 1) });
  const start = roster({ Ann: 'EEEEE.L' });
  const { plan } = await solve(problem, { seed: 1, start, changeCost: 500, region: { days: range(7, 14) } });
  expect(lineOf(plan, 'Ann', 14)).toBe('EEEEE.L.EEEEEE');
});

it("keeps each period's totals when it plans week by week", async () => {
  const rules = { minTotalShifts: hard(5), maxTotalShifts: hard(5) };
  const problem = ward(30, [nurse('Ann', rules)], { periodStarts: [10, 20], cover: daily(30, 'E', 1) });
  const solution = await solveByWeeks(problem, (week) => solve(week, { seed: 1, work: 5 }));
  expect(solution).toMatchObject({ feasible: true, cost: 1500 });
});

it('names the period in which rules clash', async () => {
  const requests = [8, 9, 10, 11].map((day) => ({ staff: 'Ann', day, wanted: false, weight: 'hard' }));
  const [clash] = findClashes(twoWeeks({ minTotalShifts: hard(4) }, { requests }));
  expect(clash.message).toMatch(/day 11 off; at least 4 shifts in the period of days 7 to 13\.$/);

  const cover = daily(14, 'E', 1, { underWeight: 'hard' }).slice(6, 9);
  expect(await findCoverClash(twoWeeks({ maxMinutes: hard(960) }, { cover }))).toBeNull();
  expect(await findCoverClash(twoWeeks({ maxMinutes: hard(480) }, { cover }))).toMatchObject({
    proven: true,
    reason: 'Hard cover needs 16 hours in the period of days 7 to 13. The staff may work at most 8 hours.',
  });
});
