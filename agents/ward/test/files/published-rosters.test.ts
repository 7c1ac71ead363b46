import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPlan, readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { hasSharedData, sharedPath } from '../../../../test/support/shared-data.ts';
import { evaluate } from '../../model/index.ts';

const curtois = (...parts) => sharedPath('benchmarks', 'nurse', 'curtois', ...parts);

describe.skipIf(!hasSharedData)('the published Curtois rosters', () => {
  it.each(hasSharedData ? readdirSync(curtois('solutions')) : [])('%s is legal at its cost', async (name) => {
    const [, instance, cost] = name.match(/^(Instance\d+)\D+(\d+)\./);
    const file = await readProblem(curtois(`${instance}.txt`));
    const evaluation = evaluate(file.problem, await readPlan(file, curtois('solutions', name)));
    expect(evaluation.violations).toEqual([]);
    expect(evaluation.cost).toBe(Number(cost));
  });
});
