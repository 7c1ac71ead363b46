import { describe, expect, it } from 'vitest';
import { describeFailure, faultyRun } from '../bench/faults/faulty-run.ts';
import { runCommand } from './support/command.ts';
import { order, site } from './support/factory.ts';
import { needs, sick, ward } from './support/hospital.ts';
import { groupsOf, runScenario, writeScenario } from './support/scenario.ts';
import { withAgents } from './support/with-agents.ts';

const RUNS = 200;

it('made-up scenarios of every kind break no invariant and settle, under every kind of fault', {
  timeout: 600_000,
}, async () => {
  const outcomes = [];
  for (let seed = 0; seed < RUNS; seed++) outcomes.push(await faultyRun(seed));
  expect(outcomes.filter(({ problems }) => problems.length > 0).map(describeFailure)).toEqual([]);

  const runsWith = (what) => outcomes.filter(({ counts }) => counts[what] > 0);
  const familiesIn = (some) => new Set(some.map(({ family }) => family));
  expect(familiesIn(runsWith('deals'))).toEqual(familiesIn(outcomes));
  expect(runsWith('crashes').length).toBeGreaterThan(RUNS / 2);
  expect(runsWith('Lapsed').length).toBeGreaterThan(2);
  expect(runsWith('Release').length).toBeGreaterThan(2);
});

describe('with a safeguard switched off', () => {
  const dealingsIn = (state) => Object.values(state).filter((part) => part?.tenders);

  /** Each message goes out under two serials, and a contractor forgets the calls that it has answered. */
  const withoutDeduplication = (agent) => ({
    ...agent,
    react(draft, input, turn) {
      for (const dealings of dealingsIn(draft))
        dealings.tenders = dealings.tenders.filter(({ phase }) => phase !== 'confirmed');
      agent.react(draft, input, { ...turn, send: (message) => [message, message].forEach(turn.send) });
    },
  });

  /** The summary still lists what each bid rests on, but the agent acts as if it were free. */
  const withoutHolds = (agent) => ({
    ...agent,
    react(draft, input, turn) {
      const backings = dealingsIn(draft)
        .flatMap(({ tenders, calls }) => [
          ...tenders.map((each) => each.backing),
          ...calls.map((each) => each.award),
        ])
        .filter(Boolean);
      const hidden = backings.map((backing) => [...backing.resources]);
      for (const backing of backings) backing.resources = [];
      agent.react(draft, input, turn);
      for (const [place, backing] of backings.entries()) backing.resources = hidden[place];
    },
  });

  it('a run without de-duplication fails, and names the seed that replays it', async () => {
    const run = (seed) => faultyRun(seed, { adjust: (options) => withAgents(options, withoutDeduplication) });
    let outcome = await run(0);
    while (outcome.problems.length === 0 && outcome.seed < 20) outcome = await run(outcome.seed + 1);
    expect(describeFailure(outcome)).toContain(`npm run faults -- --seed ${outcome.seed}\n  awarded-once: `);
    expect(await run(outcome.seed)).toEqual(outcome);
  });

  it('a department that takes a change and says nothing of it is caught', async () => {
    const deaf = (agent) => ({
      ...agent,
      react: (draft, input, turn) => agent.react(draft, input, { ...turn, log() {} }),
    });
    const scenario = {
      wards: { a: ward({ staff: ['Ada'], cover: needs(1) }) },
      events: [sick('a', 'Ada', 1)],
    };
    const { violations } = await runScenario(
      scenario,
      withAgents({ groups: await groupsOf(scenario) }, deaf),
    );
    expect(violations.map(({ rule }) => rule)).toContain('changes-kept');
  });

  it('a ward without holds is caught promising one nurse to two others', async () => {
    const full = ward({ staff: ['Ada'], cover: needs(1) });
    const scenario = {
      wards: { a: full, b: ward({ staff: ['Bea'] }), c: full },
      // So quick that it prices the second call before the first is awarded.
      settings: { b: { effort: 0.01 } },
      events: ['a', 'c'].map((id) => sick(id, 'Ada', 1)),
    };
    const groups = await groupsOf(scenario);
    const rulesBroken = async (wrap) => {
      const rules = [];
      for (const seed of [1, 2, 3]) {
        const { violations } = await runScenario(
          scenario,
          withAgents({ groups, seed, strategy: 'cnp' }, wrap),
        );
        rules.push(...violations.map(({ rule }) => rule));
      }
      return rules;
    };
    expect(await rulesBroken((agent) => agent)).toEqual([]);
    expect(await rulesBroken(withoutHolds)).toContain('held-once');
  });
});

it('parley simulate says how to replay a faulty run that breaks a rule', async () => {
  const path = writeScenario({
    sites: { a: site(['M1'], [order('J1', [{ M1: 10 }], { deadline: 10 })]) },
    events: [{ at: 2, agent: 'a', type: 'breakdown', machine: 'M1', duration: 5 }],
  });
  const { status, stderr } = await runCommand('simulate', path, '--faults', '--seed', '7');
  expect(status).toBe(1);
  expect(stderr).toContain(`parley simulate ${path} --strategy ecnp --seed 7 --faults\n`);
});
