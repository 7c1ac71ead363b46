import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSheets } from '@parley/documents';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { prepareOut } from '../packages/cli/src/export/prepare-out.ts';
import { writeRun } from '../packages/cli/src/export/write-run.ts';
import { readPlan, readProblem } from '../packages/cli/src/problem-files.ts';
import { openScenario } from '../packages/cli/src/scenario.ts';
import { runCommand } from './support/command.ts';
import { daysOf, needs, sick, ward } from './support/hospital.ts';
import { settle, testFolder, writeScenario } from './support/scenario.ts';

/** The clocks go back in the night after day 0. */
const AUTUMN = { start: '2026-10-24', timeZone: 'Europe/Warsaw' };
const NIGHT = { id: 'N', start: '22:00', end: '06:00' };

function saveIn(folder, name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

async function exported(folder, data, plan, name) {
  const path = saveIn(folder, 'data.json', data);
  const file = await readProblem(path);
  const out = join(folder, name);
  await (await prepareOut(out, path, file))({ ...file, plan });
  return { file, out };
}

const NASTY = [
  '=1+1',
  '-',
  '@x',
  "'=q",
  '007',
  '1',
  '2',
  'a,b',
  'a;b',
  '"q"',
  '<b>&',
  'Total',
  'Legend',
  'Nurse',
  'leave',
  'off',
  'any',
  'e',
  'E',
  'E (x)',
  '../..',
  '__proto__',
  'Żółć 护士',
  '2026-10-24',
  'TRUE',
  'Mon',
  '#1',
];
const ids = (most) =>
  fc.uniqueArray(fc.oneof(fc.constantFrom(...NASTY), fc.stringMatching(/^[!-~]{1,6}$/)), {
    minLength: 1,
    maxLength: most,
  });
const dates = fc.constantFrom({}, AUTUMN);
const sorted = (items = []) => items.map((item) => JSON.stringify(Object.entries(item).sort())).sort();

const rosters = fc
  .tuple(ids(4), ids(3), ids(2), fc.integer({ min: 1, max: 9 }), dates)
  .chain(([staff, shifts, skills, days, when]) => {
    const post = { shift: fc.constantFrom(...shifts), skill: fc.constantFrom(...skills) };
    const own = { ...post, staff: fc.constantFrom(...staff), day: fc.nat(days - 1) };
    const cells = (more, optional) =>
      fc.uniqueArray(
        fc.record({ ...own, ...more }, { requiredKeys: ['staff', 'day', 'shift', ...optional] }),
        { selector: (each) => `${each.day} ${each.staff}`, maxLength: 20 },
      );
    const peer = fc.constantFrom('icu', '=x', 'a (b)');
    return fc.record({
      data: fc
        .uniqueArray(fc.record({ ...post, required: fc.nat(2) }), {
          selector: (row) => JSON.stringify([row.shift, row.skill]),
        })
        .map((cover) =>
          ward({
            ...when,
            days,
            skills,
            cover,
            shifts: shifts.map((id) => ({ ...NIGHT, id })),
            staff: staff.map((id, place) => ({ id, skills: skills.slice(place % 3), daysOff: [0] })),
          }),
        ),
      plan: fc.record({
        assignments: cells({ lentTo: peer }, []),
        borrowed: cells({ from: peer }, ['from']),
      }),
    });
  });

const minute = fc.nat(3000);

const shopPlans = fc.tuple(ids(3), ids(2), ids(2), dates).chain(([orders, steps, machines, when]) => {
  const operations = steps.map((id) => ({ id, durations: Object.fromEntries([[machines[0], 5]]) }));
  const period = { start: minute, end: minute };
  const names = {
    order: fc.constantFrom(...orders),
    operation: fc.constantFrom(...steps),
    machine: fc.constantFrom(...machines),
  };
  const row = fc.record(
    { ...names, ...period, pauses: fc.array(fc.record(period), { minLength: 1, maxLength: 2 }) },
    { requiredKeys: [...Object.keys(names), 'start', 'end'] },
  );
  return fc.record({
    data: fc.constant({ kind: 'shop', ...when, machines, orders: orders.map((id) => ({ id, operations })) }),
    plan: fc.record(
      { operations: fc.array(row), rejected: fc.subarray(orders, { minLength: 1 }) },
      { requiredKeys: ['operations'] },
    ),
  });
});

const timetables = fc.tuple(ids(3), dates).chain(([places, when]) =>
  fc.record({
    data: fc.constant({
      kind: 'terminal',
      ...when,
      horizon: 3001,
      waitingCost: 1,
      departureCost: 1,
      arrivals: places.map((destination) => ({ time: 0, destination, passengers: 1 })),
    }),
    plan: fc.record({
      departures: fc.array(
        fc.record({ destination: fc.constantFrom(...places), time: minute, passengers: fc.nat(99) }),
      ),
    }),
  }),
);

describe.each([
  ['xlsx', 10],
  ['csv', 20],
])('through %s', (format, runs) => {
  it.each([
    ['a roster', rosters],
    ['a shop plan', shopPlans],
    ['a timetable', timetables],
  ])('%s reads back as it was', async (_, cases) => {
    const folder = testFolder();
    const property = fc.asyncProperty(cases, async ({ data, plan }) => {
      const { file, out } = await exported(folder, data, plan, `plan.${format}`);
      const back = await readPlan(file, out, { notify: (notice) => expect.fail(notice) });
      if (data.kind !== 'ward') expect(back).toEqual(plan);
      else
        for (const list of ['assignments', 'borrowed'])
          expect(sorted(back[list])).toEqual(sorted(plan[list]));
      if (format === 'csv')
        for (const cell of parse(readFileSync(out), { bom: true }).flat())
          expect(cell).not.toMatch(/^[=+@-]/);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.PARLEY_RUNS ?? runs) });
  });
});

describe('the files of a roster', () => {
  const data = ward({
    ...AUTUMN,
    name: 'A, b',
    shifts: [NIGHT, { id: '=X', hours: 4 }],
    staff: ['../Ada', 'bea', 'Bea'],
    cover: needs(1, { shift: 'N' }),
  });
  const shiftsOf = (...cells) => ({
    assignments: cells.map((cell, day) => ({ staff: '../Ada', day, ...cell })),
  });
  const plan = shiftsOf({ shift: 'N' }, { shift: 'N', lentTo: 'icu' }, { shift: '=X' });

  it('have true totals, and no text of the user in a formula', async () => {
    const { out } = await exported(testFolder(), data, plan, 'roster.xlsx');
    const [roster, ...lists] = await readSheets(out);
    const rows = Object.fromEntries(roster.rows.map(({ cells: [label, ...cells] }) => [label, cells.join()]));
    expect(rows).toMatchObject({
      '../Ada': 'N,N @icu,=X,3,21,2,1',
      'N on duty': '1,0,0',
      'N needed': '1,1,1',
      'Gaps as planned': '0,1,1',
    });
    expect(lists.map(({ name }) => name)).toEqual(['Gaps', 'Loans']);
    const xml = strFromU8(unzipSync(readFileSync(out))['xl/worksheets/sheet1.xml']);
    expect(xml).not.toContain('=X');
    // Excel calls a sheet damaged whose parts are in another order.
    expect(xml).toMatch(
      /<sheetPr>.*<sheetViews>.*<\/conditionalFormatting><pageMargins[^>]*><pageSetup[^>]*><\/worksheet>/s,
    );
  });

  it('hold a calendar for each nurse, with true times and lasting ids', async () => {
    const folder = testFolder();
    const valuesOf = (key) =>
      readFileSync(join(folder, 'r._Ada.ics'), 'utf8').match(new RegExp(`(?<=^${key}[:;]).*`, 'gm'));
    await exported(folder, data, plan, 'r.ics');
    expect(new Set(readdirSync(folder).map((name) => name.toLowerCase())).size).toBe(4);
    expect(valuesOf('DTSTART')).toEqual(['20261024T200000Z', '20261025T210000Z', 'VALUE=DATE:20261026']);
    expect(valuesOf('DTEND').slice(0, 2)).toEqual(['20261025T050000Z', '20261026T050000Z']);
    expect(valuesOf('LOCATION')).toEqual(['A\\, b', 'icu', 'A\\, b']);
    const before = valuesOf('UID');
    await exported(folder, data, shiftsOf({ shift: '=X' }, { shift: 'N' }), 'r.ics');
    expect([new Set(before).size, valuesOf('UID')]).toEqual([3, before.slice(0, 2)]);
    await expect(exported(folder, ward({ staff: [] }), shiftsOf(), 'r.ics')).rejects.toThrow(
      'this file has no "start"',
    );
  });
});

it('draws setups, pauses, downtime and late orders, with names as text', async () => {
  const machine = '<script>&';
  const data = {
    kind: 'shop',
    ...AUTUMN,
    machines: [{ id: machine, downtime: [{ start: 30, end: 40 }], setupMinutes: 10 }],
    orders: [
      { id: '"><a', due: 50, operations: [{ durations: { [machine]: 50 }, family: 'f', resumable: true }] },
    ],
  };
  const plan = {
    operations: [
      { order: '"><a', operation: '1', machine, start: 10, end: 70, pauses: [{ start: 30, end: 40 }] },
    ],
  };
  const { out } = await exported(testFolder(), data, plan, 'plan.svg');
  const [parser, bars, texts] = [new SaxesParser(), [], []];
  parser.on(
    'opentag',
    ({ attributes }) =>
      attributes.class && bars.push(`${attributes.class} ${Math.round((attributes.width / 1200) * 70)}`),
  );
  parser.on('text', (text) => texts.push(text));
  parser.write(readFileSync(out, 'utf8')).close();
  expect(bars).toEqual(['downtime 10', 'setup 10', 'pause 10', 'late 20', 'late 30', 'late 20']);
  expect(texts).toEqual(
    expect.arrayContaining([machine, '"><a', '2026-10-24', '20 min late, due 2026-10-24 00:50']),
  );
});

describe('a roster that exists', () => {
  it('is changed by solve only where it pays, and keeps its leave', async () => {
    const folder = testFolder();
    const path = saveIn(
      folder,
      'ward.json',
      ward({ staff: ['Ada', 'Bea'], cover: needs(1), requests: [{ staff: 'Bea', day: 0, wanted: false }] }),
    );
    const start = saveIn(folder, 'old.csv', 'Who;Mon;Tue;Wed\nada;;e;leave\nBea;E;;\n');
    const { stdout } = await runCommand(
      'solve',
      path,
      '--start',
      start,
      '--work',
      '50',
      '--json',
      '--out',
      join(folder, 'new.csv'),
    );
    expect(JSON.parse(stdout)).toMatchObject({ feasible: true, cost: 1, changes: 1 });
    expect(readFileSync(join(folder, 'new.csv'), 'utf8')).toBe('Nurse,0,1,2\nAda,,E,leave\nBea,E,,E\n');
  });

  it.each(['ecnp', 'central'])(
    'is where a ward starts under %s, and the run is written out',
    async (strategy) => {
      const staff = [
        { id: 'Ada', planned: ['E', 'off', 'E'] },
        { id: 'Bea', planned: ['off', 'E'], daysOff: [2] },
      ];
      const home = ward({ staff, cover: needs(1), requests: [{ staff: 'Ada', day: 0, wanted: false }] });
      const events = [
        sick('home', 'Ada', 2),
        { at: 60, agent: 'home', type: 'demand', day: 2, shift: 'E', required: 2 },
      ];
      const scenario = { ...AUTUMN, wards: { home, next: ward({ staff: ['Cy'] }) }, events };
      const result = await settle(scenario, { strategy });
      expect(daysOf(result.agents.home.initialPlan, 'Ada')).toEqual([0, 2]);
      const out = testFolder();
      await writeRun(out, result, await openScenario(writeScenario(scenario)));
      const [{ rows }] = await readSheets(join(out, 'home.plan.xlsx'));
      expect(rows.slice(3, 9).map(({ cells }) => cells.slice(0, 4).join())).toEqual([
        'Ada,E,,absent',
        'Bea,,E,leave',
        'Borrowed from next: Cy,,,E',
        'E on duty,1,1,1',
        'E needed,1,1,2',
        'Gaps as planned,0,0,1',
      ]);
      expect(readFileSync(join(out, 'calendars', 'next.Cy.ics'), 'utf8')).toContain('LOCATION:home');
    },
  );
});

it('writes a run’s demand from a data file in the scenario’s code page', async () => {
  const home = ward({ staff: ['Анна'], cover: needs(2) });
  const path = writeScenario({ wards: { home }, encoding: 'windows-1251' });
  const scenario = await openScenario(path);
  const inWindows1251 = JSON.stringify(home).replace('Анна', '\xc0\xed\xed\xe0');
  writeFileSync(scenario.agents[0].dataPath, inWindows1251, 'latin1');
  const out = testFolder();
  await writeRun(out, await settle({ wards: { home } }), scenario);
  const [{ rows }] = await readSheets(join(out, 'home.plan.xlsx'));
  expect(rows.map(({ cells }) => cells.slice(0, 4).join())).toEqual(
    expect.arrayContaining(['Анна,E,E,E', 'E needed,2,2,2']),
  );
});
