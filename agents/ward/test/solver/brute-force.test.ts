import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { findClashes, solve } from '../../solver/index.ts';
import { bruteForce, legalLines, randomSteering, randomWard, regionAllows, steeredCost } from './support.ts';

const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.noBias(fc.nat()), check), { seed: 7, numRuns, endOnFailure: true });

test.each([
  { days: 7, nurses: 1, skills: false },
  { days: 3, nurses: 2, skills: true },
  { days: 4, nurses: 2, skills: false },
  { days: 3, nurses: 3, skills: false },
])('finds and proves the optimum of $nurses nurses on $days days', (size) =>
  forSeeds(10, async (seed) => {
    const problem = randomWard(seed, size);
    const optimum = bruteForce(problem);
    const solution = await solve(problem, { seed, work: 500 });
    expect(solution.feasible).toBe(optimum < Infinity);
    if (!solution.feasible) return;
    expect(solution.cost).toBeCloseTo(optimum, 6);
    expect(solution.optimal).toBe(true);
    expect(solution.lowerBound).toBeCloseTo(optimum, 6);
  }),
);

test('finds the optimum under a region, curves and a change cost', () =>
  forSeeds(30, async (seed) => {
    const problem = randomWard(seed, { days: 3, nurses: 2 });
    const first = await solve({ ...problem, cover: problem.cover.slice(4) }, { seed, work: 5 });
    if (!first.feasible) return;
    const steering = { ...randomSteering(seed + 1, problem), start: first.plan };
    const optimum = bruteForce(problem, steering);
    const { plan, optimal, lowerBound } = await solve(problem, { seed, work: 500, ...steering });
    const allows = regionAllows(problem, steering);
    for (const { id } of problem.staff) {
      for (const day of [0, 1, 2]) {
        expect(
          allows(
            id,
            day,
            plan.assignments.find((cell) => cell.staff === id && cell.day === day),
          ),
        ).toBe(true);
      }
    }
    expect(lowerBound).toBeNull();
    if (optimum === Infinity) return;
    expect(steeredCost(problem, steering, plan)).toBeCloseTo(optimum, 6);
    expect(optimal).toBe(true);
  }));

test('finds a clash exactly when a nurse has no legal line', () =>
  forSeeds(40, async (seed) => {
    const problem = randomWard(seed, { days: 6, nurses: 1, skills: false, hardShare: 0.9 });
    expect(findClashes(problem).length).toBe(legalLines(problem, problem.staff[0]).length === 0 ? 1 : 0);
  }));

test('no bound from a short search exceeds the cost that a longer one reaches', () =>
  forSeeds(8, async (seed) => {
    const problem = randomWard(seed, { days: 14, nurses: 6, hardShare: 0.1 });
    const short = await solve(problem, { seed, work: 60 });
    const long = await solve(problem, { seed: seed + 1, work: 400 });
    expect(evaluate(problem, long.plan).cost).toBe(long.cost);
    if (long.feasible) expect(short.lowerBound ?? 0).toBeLessThanOrEqual(long.cost + 1e-6);
    if (short.feasible) expect(long.lowerBound ?? 0).toBeLessThanOrEqual(short.cost + 1e-6);
  }));
