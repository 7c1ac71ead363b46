import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FLEXIBLE, JUST_IN_TIME, SETUPS, TABLE } from '../agents/site/test/files/shop-samples.ts';
import { convertFile } from '../packages/cli/src/convert/convert-file.ts';
import { inFormat } from '../packages/cli/src/init/as-sheets.ts';
import { writeStarter } from '../packages/cli/src/init/init-command.ts';
import { commandsFor, FILE_COMMANDS, readProblem } from '../packages/cli/src/problem-files.ts';
import { runCommand } from './support/command.ts';
import { CURTOIS, WARD } from './support/files.ts';
import { testFolder } from './support/scenario.ts';

const quiet = { notify() {} };

function saved(content, name = 'source') {
  const path = join(testFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

async function converted(path, name) {
  const out = join(path, '..', name);
  await convertFile(path, out, quiet);
  return out;
}

const ward = ([ann, bob, early, night, skill, contract]) => ({
  kind: 'ward',
  name: ann,
  days: 7,
  start: '2026-03-25',
  timeZone: 'Europe/Warsaw',
  shifts: [
    { id: early, start: '07:00', end: '15:00' },
    { id: night, start: '22:00', hours: 9.5 },
  ],
  skills: [skill],
  rules: {
    wholeWeekends: true,
    minRestHours: { limit: 11, weight: 2.5 },
    barred: [{ first: night, next: [early, night] }],
  },
  contracts: [
    {
      id: contract,
      maxShifts: { [night]: { limit: 3, weight: 9 } },
      unwanted: [{ pattern: [[early, night], null] }],
    },
  ],
  staff: [
    {
      id: ann,
      contract,
      skills: [{ id: skill, cost: 2 }],
      history: [night, null],
      evenNights: { tolerance: 1 },
    },
    { id: bob, skills: [skill], daysOff: ['2026-03-26', 'sun'], wholeWeekends: false },
  ],
  cover: [
    { shift: early, skill, required: 2, minimum: 1 },
    { shift: night, day: [1, 5], required: 1, underWeight: 'hard' },
  ],
  requests: [{ staff: bob, day: '2..3', shift: night, wanted: true }],
  pins: [{ staff: ann, day: 0, shift: null }],
});

const shop = ([saw, lathe, order, cut, turn, family]) => ({
  kind: 'shop',
  machines: [
    {
      id: saw,
      hours: ['sat, sun 08:00-12:00'],
      downtime: [{ start: 5, end: '01:00' }],
      setups: [{ to: family, minutes: 4 }],
    },
    { id: lathe, cycle: { minutes: 100, working: [{ start: 0, end: 80 }] } },
  ],
  transport: [{ from: saw, to: lathe, minutes: 3 }],
  orders: [
    { id: family, operations: [] },
    {
      id: order,
      due: 600,
      tardinessCost: 1.234,
      operations: [
        { id: cut, durations: { [saw]: 30, [lathe]: 40 }, family, release: 7, pin: saw },
        {
          id: turn,
          durations: { [lathe]: 9 },
          after: [{ operation: cut, lag: 2 }],
          endWindows: [{ to: 90 }],
          resumable: true,
        },
      ],
    },
  ],
});

const terminal = ([town, pier, vehicle]) => ({
  kind: 'terminal',
  horizon: 3,
  departureCost: [1.5, 2, 1200],
  source: { feed: 'feed.zip', stop: pier, date: '2026-03-25' },
  destinations: [town, { id: pier, vehicleCapacity: 9 }],
  arrivals: [{ time: 1, destination: pier, passengers: 4, vehicle }],
  published: [{ time: 2, destination: town }],
});

const NASTY = [
  '007',
  '7.0',
  '=1+1',
  '-1',
  "'+",
  '@a',
  '1,5',
  'a, b',
  'a;b',
  'a|b',
  '"q"',
  '[x]',
  '(y) z',
  'k: v',
  '#4',
  'null',
  'No',
  '1e3',
  '<&>',
  'Żaneta',
  'Ольга',
  '看護師',
];

describe.each([
  ['ward', ward],
  ['shop', shop],
  ['terminal', terminal],
])('a %s with any ids', (_, documentOf) => {
  it.each(['out.yaml', 'out.json', 'out.xlsx', 'out.csv', 'tables'])('comes back from %s', async (name) => {
    const property = async (ids) => {
      const path = saved(documentOf(ids));
      expect(await readProblem(await converted(path, name), quiet)).toEqual(await readProblem(path, quiet));
    };
    const ids = fc.shuffledSubarray(NASTY, { minLength: 6, maxLength: 6 });
    await fc.assert(fc.asyncProperty(ids, property), {
      seed: 8,
      numRuns: 3,
      endOnFailure: true,
    });
  });
});

it.each([
  ['Curtois', CURTOIS],
  ['flexible job shop', FLEXIBLE],
  ['just-in-time', JUST_IN_TIME],
  ['setups', SETUPS],
  ['order table', TABLE],
])('a %s file comes back from YAML', async (_, text) => {
  const path = saved(text);
  const { problem } = await readProblem(await converted(path, 'out.yaml'));
  expect(problem).toEqual((await readProblem(path)).problem);
});

it('a Curtois file comes back through a workbook', async () => {
  const back = await converted(await converted(saved(CURTOIS), 'out.xlsx'), 'back.txt');
  expect(await readProblem(back)).toEqual(await readProblem(saved(CURTOIS)));
});

it('keeps contracts and dates as they were written', async () => {
  const path = saved(ward(['Ann', 'Bob', 'E', 'N', 'rn', 'full']));
  const text = readFileSync(await converted(await converted(path, 'out.xlsx'), 'back.yaml'), 'utf8');
  expect(text).toMatch(/contract: full/);
  expect(text).toMatch(/daysOff: \["2026-03-26", sun\]/);
});

it('writes a shop that is no more than its orders as one plain table', async () => {
  expect(readFileSync(await converted(saved(TABLE), 'out.csv'), 'utf8')).toMatch(/^order,operation,machine,/);
});

it('names what would be lost, and leaves nothing behind', async () => {
  const path = saved(WARD);
  const { status, stderr } = await runCommand('convert', path, join(path, '../out.txt'));
  expect(status).toBe(2);
  expect(stderr).toMatch(/would be lost:\n {2}skills\n {2}shifts: start \("early"\).*cover: skill.*pins/s);
  expect(readdirSync(join(path, '..'))).toEqual(['source']);
});

it('never overwrites its input, or mixes its tables with others', async () => {
  const path = saved(WARD, 'ward.yaml');
  symlinkSync(path, join(path, '../link.json'));
  await expect(converted(path, 'link.json')).rejects.toThrow('this is the input');
  await expect(converted(await converted(path, 'tables'), 'tables/staff.csv')).rejects.toThrow(
    'this is the input',
  );
  await expect(converted(path, 'tables')).rejects.toThrow('this exists already');
  expect(readFileSync(path, 'utf8')).toBe(WARD);
});

it.each([
  ['wards', 'medicine'],
  ['factories', 'north'],
  ['terminals', 'pier'],
])('the templates for %s hold the starter data', async (template, name) => {
  const starter = FILE_COMMANDS.find((each) => each.starter.name === template).starter.files;
  const expected = await readProblem(saved(starter[`${name}.yaml`]));
  for (const [format, file] of [
    ['xlsx', `${name}.xlsx`],
    ['csv', name],
  ]) {
    const folder = testFolder();
    await writeStarter(folder, await inFormat(starter, commandsFor(expected).format.layout, format));
    expect(readFileSync(join(folder, 'scenario.yaml'), 'utf8')).toContain(`data: ${file},`);
    expect(await readProblem(join(folder, file), { notify: expect.unreachable })).toEqual(expected);
  }
});
