import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Random } from '@parley/anytime';
import { Simulation } from '@parley/simulator';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { simulate, solve } from '../dist/index.js';
import { kindsFrom } from '../packages/cli/src/defined/kinds-from.ts';
import { loadDepartments } from '../packages/cli/src/loading/load-departments.ts';
import { openScenario } from '../packages/cli/src/scenario.ts';
import { writeDesks } from './support/desk-scenario.ts';
import threadedDesk, { desk, UNDONE_COST } from './support/desks.mjs';
import { testFolder } from './support/scenario.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const pair = [
  { jobs: 2, room: 1 },
  { jobs: 0, room: 1 },
];

it.each([
  ['its own thread', desk],
  ['solver threads', threadedDesk],
])('under faults, a kind that plans in %s leaves no job undone that anyone has room for', async (_, kind) => {
  for (let seed = 1; seed <= Number(process.env.PARLEY_FAULTY_RUNS ?? 6); seed++) {
    const random = new Random(seed);
    const desks = Array.from({ length: 4 }, () => ({ jobs: random.below(6), room: 1 + random.below(4) }));
    const events = desks.map(({ room }, place) => ({
      at: random.below(3),
      agent: `d${place}`,
      room: random.below(4) - room,
    }));
    const options = { kinds: [kind], seed, faults: true, strategy: seed % 3 === 0 ? 'cnp' : 'ecnp' };
    const { settled, violations, agents } = await simulate(writeDesks(desks, events), options);
    const rooms = desks.map(({ room }, place) => room + events[place].room);
    const loads = Object.values(agents).map(({ plan }) => plan.load);
    const jobs = sum(desks.map((each) => each.jobs));
    expect({ seed, settled, violations, jobs: sum(loads) }).toEqual({
      seed,
      settled: true,
      violations: [],
      jobs,
    });
    expect(sum(loads.map((load, place) => Math.max(0, load - rooms[place])))).toBe(
      Math.max(0, jobs - sum(rooms)),
    );
  }
});

it.each([
  ['in isolation', {}, { strategy: 'isolated' }],
  ['that it would have to release', { mustRelease: () => true }, {}],
  [
    'that breaks a rule',
    {
      plan: (at) => ({
        ...desk.plan(at),
        violations: at.takenOn.map(() => ({ rule: 'own', message: 'no' })),
      }),
    },
    {},
  ],
])('makes no deal %s', async (_, change, options) => {
  const result = await simulate(writeDesks(pair), { kinds: [{ ...desk, ...change }], ...options });
  expect(result).toMatchObject({ settled: true, cost: UNDONE_COST, negotiations: { awarded: 0 } });
});

/** A desk that takes on any work must be opened for it, which costs more than one job saves. */
const withOpeningCost = (at) => {
  const { plan, cost } = desk.plan(at);
  return { plan, cost: cost + (at.takenOn.length > 0 ? 1.5 * UNDONE_COST : 0) };
};

it.each([
  ['one by one', undefined, 2, 0],
  ['as a bundle', ({ handedOver }) => (handedOver.length === 0 ? [['job', 'job']] : []), 0, 2],
])('offers tasks that pay only together %s', async (_, bundles, kept, taken) => {
  const kinds = [{ ...desk, plan: withOpeningCost, bundles }];
  const path = writeDesks([
    { jobs: 2, room: 0 },
    { jobs: 0, room: 1 },
    { jobs: 0, room: 2 },
  ]);
  for (const faults of [false, true]) {
    const { settled, violations, cost, agents } = await simulate(path, { kinds, faults });
    expect({ settled, violations, cost }).toEqual({ settled: true, violations: [], cost: taken ? 152 : 200 });
    expect(Object.values(agents).map(({ plan }) => plan.load)).toEqual([kept, 0, taken]);
  }
});

it('plans in a solver thread if the kind names its module', async () => {
  const { agents } = await simulate(writeDesks(pair), { kinds: [threadedDesk] });
  expect(agents.d1.plan).toEqual({ load: 1, isMainThread: false });
});

it('names the place of a failure in a solver thread', async () => {
  await expect(simulate(writeDesks([{ jobs: -1, room: 0 }]), { kinds: [threadedDesk] })).rejects.toThrow(
    /agent "d0": plan\(\) threw: fewer than no jobs, at .*desks\.mjs/,
  );
});

it.each([
  ["throw new Error('no licence');", /plan\(\) cannot be loaded from its solverModule, .*: no licence/],
  ['export default [];', /cannot be loaded .*: its default export does not hold the kind/],
  [
    "export default { name: 'desk', plan: async () => ({ plan: null, cost: 0 }) };",
    /agent "d0": plan\(\) returned a wrong value: the value is not plain JSON/,
  ],
])('names the fault of a solver module that says: %s', async (source, message) => {
  const path = join(testFolder(), 'solver.mjs');
  writeFileSync(path, source);
  const kinds = [{ ...desk, solverModule: pathToFileURL(path).href }];
  await expect(simulate(writeDesks(pair), { kinds })).rejects.toThrow(message);
});

it.each([
  ['a bid', [pair[0], { jobs: 0, room: 60 }], [], UNDONE_COST],
  ['its own plan after an event', pair, [{ at: 5, agent: 'd1', room: 60 }], 1],
])('goes on, and says so, when a solver thread fails on %s', async (_, desks, events, cost) => {
  expect(await simulate(writeDesks(desks, events), { kinds: [threadedDesk] })).toMatchObject({
    settled: true,
    cost,
    violations: [
      { agent: 'd1', rule: 'plan-failed', message: expect.stringContaining('too large to share') },
    ],
  });
});

const otherLibrary = (validate) => ({ '~standard': { validate } });

it.each([
  [{ name: 'ward' }, /name: "ward" is taken/],
  [{ tasks: undefined }, /options\.kinds: tasks: must be a function/],
  [{ onEvent: undefined }, /both event and onEvent/],
  [{ data: z.object({ jobs: z.int().max(1) }) }, /d0\.json:2: jobs: must be at most 1/],
  [
    { data: otherLibrary(() => ({ issues: [{ message: 'odd', path: [{ key: 'room' }] }] })) },
    /d0\.json:3: room: odd/,
  ],
  [{ data: otherLibrary(() => ({ value: { since: new Date() } })) }, /d0\.json: .*"since" is not plain JSON/],
  [{ plan: () => ({ plan: null, cost: Number.NaN }) }, /agent "d0": plan\(\) returned a wrong value: cost/],
  [{ plan: ({ data }) => data.jobs++ }, /plan\(\) threw: .*read only.*defined-kinds\.test\.ts/],
  [{ bundles: () => [[]] }, /bundles\(\) returned a wrong value/],
  [{ solverModule: 'desk.mjs' }, /solverModule: must be the module's import.meta.url/],
  [{ tasks: () => ['other'] }, /tasks\(\) returned a wrong value/],
])('refuses a faulty definition: %#', async (change, message) => {
  await expect(simulate(writeDesks(pair), { kinds: [{ ...desk, ...change }] })).rejects.toThrow(message);
});

it('refuses an event that the events before it have made impossible', async () => {
  const loss = { at: 5, agent: 'd0', room: -1 };
  await expect(simulate(writeDesks(pair, [loss, loss]), { kinds: [desk] })).rejects.toThrow(
    /events\[1\]: there is not that much room/,
  );
});

it('checks a reported event against the present data and the events to come, however many went before', async () => {
  const kinds = kindsFrom('test', [desk]);
  const scenario = await openScenario(writeDesks([{ jobs: 0, room: 0 }]), kinds);
  const groups = await loadDepartments(scenario, { kinds });
  const simulation = new Simulation({ groups, strategy: 'ecnp', seed: 1 });
  let reports = 0;
  const change = (room, at) => simulation.report('d0', { id: String(reports++), at, event: { room } });
  await simulation.run();
  change(2, 0);
  await simulation.run();
  while (reports <= 1000) change(0);
  expect([change('-1').outcome, change(-1, 5).outcome]).toEqual(['stored', 'stored']);
  expect(change(-1, 6).cause).toMatch(/not that much room/);
});

it('refuses wrong options by name', async () => {
  await expect(simulate(writeDesks(pair), { kinds: [desk], strategy: 'central' })).rejects.toThrow(
    /no central planner/,
  );
  await expect(simulate('any.yaml', { seed: -1 })).rejects.toThrow(/options: seed/);
  await expect(solve('any.yaml', { work: 1, timeLimitSeconds: 1 })).rejects.toThrow(/not both/);
});
