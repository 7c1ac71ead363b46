import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand } from './support/command.ts';
import { isLongRun } from './support/long-run.ts';
import { digestOf, expectAsRecorded } from './support/recorded.ts';
import { quickExample, testFolder, writeScenario } from './support/scenario.ts';
import { MADE_UP } from './traces/scenarios.ts';

const DEPOTS = 'test/promises/inputs/depots';

/** Between them: loans, markets, relays, supply windows, repairs, rolling, terminals' deals, a defined kind. */
const SHORT_RUNS = [
  ['supply-chain', 'ecnp', 1],
  ['transit', 'ecnp', 1],
  ['market', 'ecnp', 1],
  ['market', 'ecnp', 2, 'faults'],
  ['relay', 'ecnp', 1],
  ['rolling', 'ecnp', 1],
  ['depots', 'ecnp', 1],
  ['depots', 'cnp', 2, 'faults'],
];

const LONG_RUNS = [
  ['hospital', 'ecnp', 1],
  ['hospital', 'cnp', 2, 'faults'],
  ['factories', 'ecnp', 1],
  ['factories', 'cnp', 2, 'faults'],
  ['factories', 'central', 1],
  ['supply-chain', 'ecnp', 2, 'faults'],
  ['transit', 'ecnp', 2, 'faults'],
  ['transit', 'central', 1],
  ['region', 'ecnp', 3],
  ['region', 'isolated', 1],
  ['market', 'central', 1],
  ['relay', 'ecnp', 2, 'faults'],
];

const ALL_RUNS = [...SHORT_RUNS, ...LONG_RUNS];
const RUNS = (isLongRun ? ALL_RUNS : SHORT_RUNS).map((run) => [run.join('-'), ...run]);

function argumentsFor(name) {
  if (name === 'depots') return [`${DEPOTS}/scenario.yaml`, '--kinds', `${DEPOTS}/depot.mjs`];
  if (!MADE_UP[name]) return [quickExample(name)];
  const { wards, sites, terminals } = MADE_UP[name];
  const ids = Object.keys({ ...wards, ...sites, ...terminals });
  // What a department shares makes its part of the trace say more.
  const settings = Object.fromEntries(ids.map((id) => [id, { sharesPlan: true }]));
  return [writeScenario({ ...MADE_UP[name], settings })];
}

/** The order of keys is no part of behaviour. */
const withSortedKeys = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
    : value;

function lineOf({ type, atMs = 0, seq: _, ...rest }) {
  if (type === 'message') {
    const { type: name, from, to, ...more } = rest.message;
    return `${atMs} ${from} -> ${to} ${name} ${JSON.stringify(more, withSortedKeys)}`;
  }
  const text = JSON.stringify(rest, withSortedKeys);
  return `${atMs} ${type} ${type === 'plan' ? digestOf(text) : text}`;
}

it.each(RUNS)('%s runs as recorded', async (run, name, strategy, seed, faults) => {
  const out = testFolder();
  const flags = ['--strategy', strategy, '--seed', `${seed}`, ...(faults ? ['--faults'] : [])];
  const { status, stdout, stderr } = await runCommand(
    'simulate',
    ...argumentsFor(name),
    ...flags,
    '--out',
    out,
  );
  expect(status, stderr).toBe(0);
  const read = (file) => readFileSync(join(out, file), 'utf8');
  const frames = read('trace.jsonl').trim().split('\n');
  const result = JSON.stringify(JSON.parse(read('result.json')), withSortedKeys, 1);
  const lines = [...frames.map((frame) => lineOf(JSON.parse(frame))), result, stdout];
  expectAsRecorded(`test/traces/${run}.txt.gz`, lines.join('\n'));
});

it('every example has a trace', () => {
  expect(ALL_RUNS.map(([name]) => name)).toEqual(expect.arrayContaining(readdirSync('examples')));
});
