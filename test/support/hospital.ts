import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate } from '@parley/simulator';
import { onTestFinished } from 'vitest';
import { KINDS } from '../../packages/cli/src/kinds.ts';
import { loadCasts, openScenario } from '../../packages/cli/src/scenario.ts';

export function testFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'parley-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A made-up ward of three days and one shift. `staff` may be bare ids. */
export const ward = ({ staff, ...rest }) => ({
  kind: 'ward',
  days: 3,
  shifts: [{ id: 'E', start: '07:00', end: '15:00' }],
  cover: [],
  staff: staff.map((nurse) => (typeof nurse === 'string' ? { id: nurse } : nurse)),
  ...rest,
});

export const needs = (required, more = {}) => [{ shift: 'E', required, ...more }];

/** Writes a scenario and its wards. `settings` holds each agent's further keys. */
export function writeHospital({ wards, settings = {}, ...scenario }) {
  const folder = testFolder();
  const agents = Object.entries(wards).map(([id, data], place) => {
    writeFileSync(join(folder, `ward-${place}.json`), JSON.stringify(data, null, 1));
    return { id, kind: 'ward', data: `ward-${place}.json`, ...settings[id] };
  });
  const path = join(folder, 'scenario.json');
  writeFileSync(path, JSON.stringify({ version: 1, agents, ...scenario }, null, 1));
  return path;
}

export const solver = ({ kind, job }) => KINDS[kind].solveJob(job, () => false);

export const castsOf = async (hospital) => loadCasts(await openScenario(writeHospital(hospital)));

/** Simulates in this process, and adds the messages on the wire to the result. */
export async function runHospital(hospital, options = {}) {
  const wire = [];
  const casts = options.casts ?? (await castsOf(hospital));
  const onMessage = (message) => wire.push(message);
  return { ...(await simulate({ casts, strategy: 'ecnp', seed: 1, solver, onMessage, ...options })), wire };
}

export const loansIn = ({ agents }) =>
  Object.entries(agents).flatMap(([id, { plan }]) =>
    plan.assignments
      .filter((each) => each.ward !== id)
      .map((each) => `${each.staff} ${each.day}${each.shift} ${each.ward}`),
  );
