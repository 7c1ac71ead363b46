import { expect, it } from 'vitest';
import { evaluate, pastOf } from '../../model/index.ts';
import { solve, solveByWeeks } from '../../solver/index.ts';
import { randomRoster, randomWard } from './support.ts';

const DAYS = 21;
const SUNDAY = 6;
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const before = (day, { assignments }) => assignments.filter((each) => each.day < day);
const from = (day, { assignments }) => assignments.filter((each) => each.day >= day);

/** Summed up in two steps, as a ward does week after week. */
function cutWard(seed, hardShare) {
  const problem = randomWard(seed, { days: DAYS, nurses: 3, hardShare });
  const needsMonday = problem.staff.some(({ contract }) => contract.minWeeklyMinutes);
  const [early, late] = [1 + (seed % 6), 8 + (seed % 14)].map((day) => {
    const weekday = (day + problem.firstWeekday) % 7;
    return needsMonday || weekday === SUNDAY ? Math.min(DAYS, day + 7 - weekday) : day;
  });
  const plan = randomRoster(seed, problem);
  const past = pastOf({ ...problem, past: pastOf(problem, plan, early) }, plan, late);
  return { problem, plan, cut: late, rest: { ...problem, past } };
}

it('tells two futures apart by the same cost as the whole roster does', () => {
  for (const seed of seeds(100)) {
    const { problem, plan, cut, rest } = cutWard(seed, 0);
    const other = { assignments: [...before(cut, plan), ...from(cut, randomRoster(seed + 1000, problem))] };
    const gain = (seen) => evaluate(seen, other).cost - evaluate(seen, plan).cost;
    expect(gain(rest), `seed ${seed}`).toBeCloseTo(gain(problem));
  }
});

it('plans the open days alone, on their own day numbers', async () => {
  for (const seed of seeds(14)) {
    const { plan, cut, rest } = cutWard(seed, 0.2);
    const solution = await solve(rest, { seed, work: 5, start: plan });
    expect(before(cut, solution.plan)).toEqual([]);
    expect(solution.cost).toBeCloseTo(evaluate(rest, solution.plan).cost);
  }
});

it("plans a week without any later week's demand or wishes", async () => {
  const byWeeks = (problem) => solveByWeeks(problem, (week) => solve(week, { seed: 1, work: 3 }));
  for (const seed of seeds(4)) {
    const problem = randomWard(seed, { days: DAYS, nurses: 2, hardShare: 0 });
    const other = randomWard(seed + 100, { days: DAYS, nurses: 2, hardShare: 0 });
    const monday = 14 - problem.firstWeekday;
    const mixed = (key) => [
      ...problem[key].filter(({ day }) => day < monday),
      ...other[key].filter(({ day }) => day >= monday),
    ];
    const { plan, cost } = await byWeeks(problem);
    const changed = await byWeeks({ ...problem, cover: mixed('cover'), requests: mixed('requests') });
    expect(before(monday, changed.plan)).toEqual(before(monday, plan));
    expect(cost).toBe(evaluate(problem, plan).cost);
  }
});
