import { simulate } from '@parley/simulator';
import { expect, it } from 'vitest';
import { caseOf } from '../../../bench/faults/cases.ts';
import { optionsFor, writeMadeUp } from '../../../bench/support/made-up-scenario.ts';
import { testFolder } from '../../../test/support/scenario.ts';
import { checkResult } from '../src/check/check-result.ts';
import { readLiveDepartment } from '../src/check/live-department.ts';
import { scorePlan } from '../src/check/score-plan.ts';
import { comparePlans } from '../src/diff/compare-plans.ts';
import { ask } from '../src/explain/ask.ts';
import { openScenario } from '../src/scenario.ts';

const SEEDS = Array.from({ length: Number(process.env.PARLEY_FAULTY_RUNS ?? 20) }, (_, seed) => seed);

/** Simulates a seeded case, and gives what a broker would have stored of it. */
async function runOf(seed) {
  const path = writeMadeUp(caseOf(seed).scenario, testFolder());
  const snapshots = new Map();
  const observerOf =
    ({ agent: { id } }) =>
    ({ record, archive }, account) => {
      const entries = [...(snapshots.get(id)?.bundle.entries ?? []), ...archive];
      snapshots.set(id, { type: 'snapshot', record, messages: [], bundle: { first: 0, entries }, account });
    };
  const result = await simulate({ ...(await optionsFor(path)), strategy: 'ecnp', seed, observerOf });
  const bus = {
    readLatest: async (id, from) =>
      from === 'snapshot' ? [{ ...snapshots.get(id), account: snapshots.get(id).account() }] : [],
    readArchive: async () => [],
    readStatus: async () => null,
  };
  return { scenario: await openScenario(path), result, bus };
}

const questionsFor = ({ kind, problem }) => {
  if (kind === 'ward') return [{ day: String(problem.days - 1) }, { staff: problem.staff[0].id }];
  if (kind === 'terminal') return [{ destination: problem.destinations[0].id }];
  return problem.orders.slice(-1).map(({ id }) => ({ order: id }));
};

it.each(SEEDS)('after the changes of seed %i, every department checks as it reports', async (seed) => {
  const { scenario, result, bus } = await runOf(seed);
  for (const { id } of scenario.agents) {
    const { present, initial } = await readLiveDepartment(scenario, id, bus);
    const { cost, plan, violations } = result.agents[id];
    const checked = checkResult(present, scorePlan(present));
    expect({ id, ...checked }).toMatchObject({
      id,
      cost: expect.closeTo(cost, 5),
      plan,
      feasible: violations.length === 0,
    });
    expect(comparePlans(initial, present).result.new.cost).toBe(checked.cost);
    for (const question of [{}, ...questionsFor(present)])
      expect((await ask(present, question)(present, Date.now() + 200)).result.cost).toBe(checked.cost);
  }
});
