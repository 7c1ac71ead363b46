import { Budget, Random } from '@parley/anytime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { Model } from '../../solver/compiled/model.ts';
import { Draft } from '../../solver/search/draft.ts';
import { SearchContext } from '../../solver/search/search-context.ts';
import { randomRoster, randomWard } from './support.ts';

const forSeeds = (numRuns, check) =>
  fc.assert(fc.property(fc.noBias(fc.nat()), check), { seed: 11, numRuns, endOnFailure: true });

function setUp(seed, size) {
  const problem = randomWard(seed, size);
  const model = new Model(problem, { start: randomRoster(seed + 1, problem) });
  const random = new Random(seed);
  const context = new SearchContext(model, new Budget({ work: Infinity }), random);
  return { problem, model, random, context, draft: new Draft(model, model.starts) };
}

test('the cost that the search keeps agrees with evaluate after every move', () =>
  forSeeds(150, (seed) => {
    const { problem, model, random, context, draft } = setUp(seed, { days: 16, nurses: 3, hardShare: 0.15 });
    for (let move = 0; move < 8; move++) {
      const { feasible, cost } = evaluate(problem, model.grid.toRoster(draft.lines));
      expect(draft.cost < model.weighting.hardCover / 2).toBe(feasible);
      expect(draft.cost % model.weighting.hardCover).toBeCloseTo(cost, 4);
      const nurse = random.below(3);
      const days = context.window(2 + random.below(16), move % 2 === 0);
      context.respond(draft, nurse, context.finder(draft, nurse, days), 'fair');
    }
  }));

test.each([20, 120])(
  'at any precision a line has the value claimed, and no bound exceeds it (%i days)',
  (days) =>
    forSeeds(2400 / days, (seed) => {
      const { random, context, draft } = setUp(seed, { days, nurses: 2, hardShare: 0.1 });
      const finder = context.finder(draft, 0, context.window(Math.ceil(days / 2) + random.below(days), true));
      const { prices } = draft;
      const results = ['rough', 'fair', 'thorough'].map((precision) =>
        finder.find({ prices, cutoff: Infinity, precision }),
      );
      const best = Math.min(...results.map(({ value }) => value));
      for (const { line, value, bound } of results) {
        if (line) expect(finder.valueOf(line, prices)).toBeCloseTo(value, 3);
        expect(bound).toBeLessThanOrEqual(best + 1e-3);
      }
    }),
);
