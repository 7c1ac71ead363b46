import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { simulate } from '@parley/simulator';
import { expect, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { coordinatorOf } from '../../packages/cli/src/coordination/coordinator-of.ts';
import { SOLVERS } from '../../packages/cli/src/kinds.ts';
import { loadDepartments } from '../../packages/cli/src/loading/load-departments.ts';
import { openScenario } from '../../packages/cli/src/scenario.ts';

/** A concurrent test hands in its own `onTestFinished`. */
export function testFolder(whenFinished = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'parley-test-'));
  whenFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a scenario and its departments. `settings` holds each agent's further keys, and `hq` the coordinator's. */
export function writeScenario({ wards, sites, terminals, settings = {}, hq, ...scenario }, whenFinished) {
  const folder = testFolder(whenFinished);
  const agents = Object.entries({ ...wards, ...sites, ...terminals }).map(([id, data], place) => {
    writeFileSync(join(folder, `data-${place}.json`), JSON.stringify(data, null, 1));
    return {
      id,
      kind: data.kind === 'shop' ? 'scheduler' : data.kind,
      data: `data-${place}.json`,
      // Test cases are tiny, and a search that cannot prove its result uses all of its budget.
      effort: 0.3,
      ...settings[id],
    };
  });
  if (hq) agents.push({ id: 'hq', kind: 'coordinator', ...hq });
  const events = scenario.events?.map((event, place) => {
    if (typeof event.data !== 'object') return event;
    writeFileSync(join(folder, `revision-${place}.json`), JSON.stringify(event.data, null, 1));
    return { ...event, data: `revision-${place}.json` };
  });
  const path = join(folder, 'scenario.json');
  writeFileSync(path, JSON.stringify({ version: 1, agents, ...scenario, events }, null, 1));
  return path;
}

/** An example's scenario with a small share of the solvers' usual work. */
export function quickExample(name) {
  const scenario = parse(readFileSync(join('examples', name, 'scenario.yaml'), 'utf8'));
  const agents = scenario.agents.map((agent) =>
    agent.data ? { ...agent, data: resolve('examples', name, agent.data), effort: 0.03 } : agent,
  );
  const path = join(testFolder(), 'scenario.json');
  writeFileSync(path, JSON.stringify({ ...scenario, agents }));
  return path;
}

export const solver = async ({ kind, job }) =>
  SOLVERS.find((each) => each.kind === kind)?.solveJob(job, () => false);

export const groupsOf = async (scenario) => loadDepartments(await openScenario(writeScenario(scenario)));

/** Simulates in this process, and adds the messages on the wire to the result. */
export async function runScenario(scenario, options = {}) {
  const wire = [];
  const opened = options.groups ? undefined : await openScenario(writeScenario(scenario));
  const groups = options.groups ?? (await loadDepartments(opened));
  const coordinator = opened && coordinatorOf(opened);
  const onMessage = (message) => wire.push(message);
  return {
    ...(await simulate({ groups, coordinator, strategy: 'ecnp', seed: 1, solver, onMessage, ...options })),
    wire,
  };
}

export async function settle(scenario, options) {
  const result = await runScenario(scenario, options);
  expect(result).toMatchObject({ settled: true, violations: [] });
  return result;
}
