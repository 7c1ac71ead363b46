import { InputError, readScenario } from '@parley/documents';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import {
  FLEXIBLE,
  JOB_SHOP,
  JUST_IN_TIME,
  SETUPS,
  SHOP,
  TABLE,
  TARDINESS,
} from '../../agents/site/test/files/shop-samples.ts';
import { readProblem } from '../../packages/cli/src/problem-files.ts';
import { CURTOIS, kinds, readWard, SCENARIO, save, WARD } from '../support/files.ts';

const SCRAPS = [
  ...'[]{},:|#?\n\t"',
  '',
  '- ',
  ': ',
  '&a ',
  '*a ',
  '!!set ',
  '<<: ',
  '---\n',
  'null',
  '__proto__',
  '-1',
  '1e999',
];
const scrap = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...SCRAPS).map((text) => Buffer.from(text)) },
  fc.uint8Array({ maxLength: 3 }),
);
const splices = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(12), scrap), {
  minLength: 1,
  maxLength: 3,
});

function splice(bytes, [position, removed, inserted]) {
  const start = position % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
}

function* slots(value) {
  if (typeof value !== 'object' || value === null) return;
  for (const key of Object.keys(value)) {
    yield [value, key];
    yield* slots(value[key]);
  }
}

async function expectReadOrRefused(read, content) {
  const path = save(content);
  await read(path).catch((error) => {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message.slice(0, path.length)).toBe(path);
  });
}

const scenario = (path) => readScenario(path, kinds);
const problem = (path) => readProblem(path, { notify() {} });
const RUNS = { seed: 2, numRuns: 50 };

it.each([
  ['Curtois', readWard, CURTOIS],
  ['YAML ward', readWard, WARD],
  ['JSON ward', readWard, JSON.stringify(parse(WARD))],
  ['scenario', scenario, SCENARIO],
  ['shop', problem, SHOP],
  ['CSV', problem, TABLE],
  ['job shop', problem, JOB_SHOP],
  ['flexible job shop', problem, FLEXIBLE],
  ['just-in-time', problem, JUST_IN_TIME],
  ['weighted tardiness', problem, TARDINESS],
  ['setups', problem, SETUPS],
])('reads or refuses a %s file with damaged bytes', async (_, read, text) => {
  const property = (damage) => expectReadOrRefused(read, damage.reduce(splice, Buffer.from(text)));
  await fc.assert(fc.asyncProperty(splices, property), RUNS);
});

it.each([
  ['ward', readWard, WARD],
  ['shop', problem, SHOP],
  ['scenario', scenario, SCENARIO],
])('reads or refuses a %s file with any one value replaced', async (_, read, text) => {
  const property = (position, replacement) => {
    const document = parse(text);
    const places = [...slots(document)];
    const [parent, key] = places[position % places.length];
    parent[key] = replacement;
    return expectReadOrRefused(read, JSON.stringify(document));
  };
  await fc.assert(fc.asyncProperty(fc.noBias(fc.nat(9999)), fc.jsonValue({ maxDepth: 2 }), property), RUNS);
});
