import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommand, startCommand } from './support/command.ts';
import { needs, ward } from './support/hospital.ts';
import { groupsOf, testFolder, writeScenario } from './support/scenario.ts';

function writeWard(data) {
  const path = join(testFolder(), 'ward.json');
  writeFileSync(path, JSON.stringify(data, null, 1));
  return path;
}

const short = ward({ staff: ['Ada'], cover: needs(2) });
const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), 'utf8'));

/** Too large to prove optimal, so that its solve is still running when it is interrupted. */
const large = ward({
  days: 140,
  shifts: [...'EDLN'].map((id) => ({ id, hours: 8 })),
  rules: {
    minHours: 600,
    maxHours: 640,
    maxConsecutiveShifts: 5,
    minConsecutiveDaysOff: 2,
    maxWeekends: 8,
    maxShifts: { N: 15 },
  },
  staff: Array.from({ length: 60 }, (_, nurse) => `n${nurse}`),
  cover: Array.from({ length: 560 }, (_, place) => ({
    day: place >> 2,
    shift: 'EDLN'[place % 4],
    required: 5 + ((place * place) % 7),
  })),
  requests: Array.from({ length: 900 }, (_, place) => ({
    staff: `n${place % 60}`,
    day: (place * 37) % 139,
    shift: 'EDLN'[place % 4],
    wanted: true,
  })),
});

describe('parley solve', () => {
  it('gives too few staff a legal roster, lists the gaps and writes the plan', async () => {
    const out = join(testFolder(), 'new', 'plan.json');
    const { status, stdout } = await runCommand('solve', writeWard(short), '--json', '--out', out);
    const result = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(result).toMatchObject({ feasible: true, cost: 300, lowerBound: 300, violations: [] });
    expect(result.gaps).toHaveLength(3);
    expect(readJson(out)).toEqual({
      assignments: [0, 1, 2].map((day) => ({ staff: 'Ada', day, shift: 'E' })),
    });
  });

  it('prints a grid for people', async () => {
    const { stdout } = await runCommand('solve', writeWard(short), '--work', '50');
    expect(stdout).toMatch(/Ada +E +E +E/);
    expect(stdout).toContain('A legal roster with 3 shifts uncovered. It costs 300, the least possible.');
  });

  it('names a nurse whose rules clash, with status 1', async () => {
    const data = ward({ staff: ['Ada', { id: 'Bea', minHours: 24, daysOff: [1] }], cover: needs(1) });
    const { status, stdout } = await runCommand('solve', writeWard(data), '--work', '50');
    expect(status).toBe(1);
    expect(stdout).toMatch(/Broken hard rules\n.*Bea/);
  });
});

describe('Ctrl-C', () => {
  async function interrupt(...args) {
    const { child, done } = startCommand(...args, '--json');
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    const { status, stdout } = await done;
    return { status, ...JSON.parse(stdout) };
  }

  it('makes solve give the best roster so far', async () => {
    const result = await interrupt('solve', writeWard(large), '--time-limit', '3600', '--threads', '1');
    expect(result).toMatchObject({ status: 0, feasible: true });
    expect(result.plan.assignments.length).toBeGreaterThan(4000);
  });

  it('makes simulate give the plans so far', async () => {
    const result = await interrupt(
      'simulate',
      writeScenario({ wards: { a: large, b: short }, settings: { a: { effort: 100 } } }),
    );
    expect(result).toMatchObject({ status: 0, settled: false, violations: [] });
    expect(result.agents.a.plan.assignments.length).toBeGreaterThan(4000);
  });
});

describe('parley simulate', () => {
  it('gives one result for one seed, byte for byte', async () => {
    const wards = { a: short, b: ward({ staff: ['Bea'] }), c: ward({ staff: ['Cy'] }) };
    const path = writeScenario({
      wards,
      events: [{ at: 0, agent: 'a', type: 'absence', staff: 'Ada', from: 1 }],
    });
    const run = async (seed) =>
      (await runCommand('simulate', path, '--faults', '--json', '--seed', seed)).stdout;
    const first = await run('5');
    expect(JSON.parse(first)).toMatchObject({ settled: true, violations: [] });
    expect(await run('5')).toBe(first);
    expect(await run('6')).not.toBe(first);
  });

  it('writes each plan inside the folder, whatever its ward is called', async () => {
    const out = testFolder();
    await runCommand('simulate', writeScenario({ wards: { '../up': short } }), '--out', out);
    expect(readdirSync(out)).toEqual([
      ...['csv', 'json', 'xlsx'].map((format) => `%2e%2e%2fup.plan.${format}`),
      'report.html',
      'result.json',
      'trace.jsonl',
    ]);
    expect(readJson(out, 'result.json').agents['../up'].plan).toEqual(readJson(out, '%2e%2e%2fup.plan.json'));
  });
});

describe('bad input', () => {
  const withEvent = (event) => [
    'simulate',
    writeScenario({ wards: { a: short }, events: [{ at: 0, agent: 'a', ...event }] }),
  ];

  it.each([
    ['a missing file', () => ['solve', 'nowhere.yaml'], /nowhere\.yaml: /],
    [
      'a misspelt key',
      () => ['solve', writeWard({ ...short, requets: [] })],
      /ward\.json:\d+: requets: .*"requests"/,
    ],
    [
      'a repeated id',
      () => ['solve', writeWard(ward({ staff: ['Ada', 'Ada'] }))],
      /ward\.json:\d+: staff\[1\]\.id: /,
    ],
    [
      'unknown staff',
      () => withEvent({ type: 'absence', staff: 'Adda', from: 0 }),
      /scenario\.json:\d+: events\[0\]\.staff: .*mean "Ada"/,
    ],
    ['a bad number', () => ['solve', writeWard(short), '--threads', 'two'], /--threads.*whole number/],
    [
      'an unknown strategy',
      () => ['simulate', 'any.yaml', '--strategy', 'best'],
      /ecnp, cnp, isolated, central/,
    ],
    [
      'a plan over its input',
      () => ((path) => ['solve', path, '--out', path])(writeWard(short)),
      /would overwrite/,
    ],
  ])('gives status 2 and the cause for %s', async (_, argumentsOf, message) => {
    const { status, stdout, stderr } = await runCommand(...argumentsOf(), '--json');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it.each([
  [{ type: 'demand', day: 0, shift: 'X', required: 1 }, /events\[0\]\.shift: unknown shift "X"/],
  [{ type: 'absence', staff: 'Ada', from: 3 }, /events\[0\]\.from: .*last day, day 2/],
  [{ type: 'absence', staff: 'Ada', from: 2, to: 1 }, /events\[0\]\.to: /],
  [{ type: 'pin', staff: 'Ada', day: 3 }, /events\[0\]\.day: .*last day, day 2/],
])('a ward refuses the event %j', (event, message) =>
  expect(groupsOf({ wards: { a: short }, events: [{ at: 0, agent: 'a', ...event }] })).rejects.toThrow(
    message,
  ),
);

it('a ward refuses an unknown friend', () =>
  expect(groupsOf({ wards: { a: short }, settings: { a: { friends: ['z'] } } })).rejects.toThrow(
    /friends\[0\]: "z"/,
  ));
