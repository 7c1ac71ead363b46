import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

const PARLEY = fileURLToPath(new URL('../../dist/parley.js', import.meta.url));
const DAYS = 2;
const LOAN_COST = 10;

/** North is short from the start. The others have enough nurses between them for all that happens. */
export const WARDS = {
  north: { staff: ['Nadia'], required: 2 },
  south: { staff: ['Sabine', 'Samuel'], required: 1 },
  east: { staff: ['Edith', 'Emilio'], required: 0 },
};

const EVENTS = [
  { at: 60, agent: 'south', type: 'absence', staff: 'Sabine', from: 1, to: 1 },
  { at: 120, agent: 'north', type: 'absence', staff: 'Nadia', from: 0, to: 0 },
  { at: 180, agent: 'north', type: 'demand', day: 1, shift: 'E', required: 3 },
];

export { until } from './monitor.ts';

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'parley-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Writes the scenario into a new folder, with the data files of `present` alone. */
export function writeScenario({
  name = randomUUID(),
  present = Object.keys(WARDS),
  loanCost = LOAN_COST,
} = {}) {
  const folder = newFolder();
  for (const id of present) {
    const ward = {
      kind: 'ward',
      days: DAYS,
      shifts: [{ id: 'E', start: '07:00', end: '15:00' }],
      staff: WARDS[id].staff.map((nurse) => ({ id: nurse })),
      cover: [{ shift: 'E', required: WARDS[id].required }],
    };
    writeFileSync(join(folder, `${id}.json`), JSON.stringify(ward));
  }
  const agents = Object.keys(WARDS).map((id) => ({ id, kind: 'ward', data: `${id}.json`, effort: 0.02 }));
  const path = join(folder, 'scenario.json');
  writeFileSync(
    path,
    JSON.stringify({ version: 1, name, agents, loans: { cost: loanCost }, events: EVENTS }),
  );
  return path;
}

/** Starts the built command. `ended` gives its exit status and all that it printed. */
export function parley(parameters, environment = {}) {
  const child = spawn(process.execPath, [PARLEY, ...parameters], { env: { ...process.env, ...environment } });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  const kill = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill('SIGKILL'));
  return { printed, ended, kill };
}

/** Every loan as its lender's plan has it. */
export const loansIn = ({ agents }) =>
  Object.entries(agents).flatMap(([from, { plan }]) =>
    plan.assignments.filter(({ ward }) => ward !== from).map((loan) => ({ from, ...loan })),
  );

/** Settled, with every event taken, every post filled and both sides agreed on every loan. */
export function expectSoundResult(result) {
  expect(result).toMatchObject({ settled: true, violations: [], missing: [] });
  const inWords = ({ from, ward, day, staff }) => `${staff} from ${from} in ${ward} on day ${day}`;
  const borrowed = Object.entries(result.agents).flatMap(([ward, report]) =>
    report.borrowed.map((loan) => ({ ...loan, ward })),
  );
  expect(borrowed.map(inWords).sort()).toEqual(loansIn(result).map(inWords).sort());
  const shifts = Object.values(result.agents).flatMap(({ plan }) => plan.assignments);
  const daysOf = (nurse) => shifts.filter(({ staff }) => staff === nurse).map(({ day }) => day);
  expect(daysOf('Nadia')).toEqual([1]);
  expect(daysOf('Sabine')).not.toContain(1);
  expect(result.agents.south.absences).toHaveLength(1);
  const inNorth = Array.from({ length: DAYS }, (_, day) =>
    shifts.filter((shift) => shift.ward === 'north' && shift.day === day),
  );
  expect(inNorth.map(({ length }) => length)).toEqual([2, 3]);
}
