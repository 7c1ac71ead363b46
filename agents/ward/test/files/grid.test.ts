import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@parley/documents';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { readPlan, readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { workbookBytes } from '../../../../packages/documents/src/sheets/workbook-bytes.ts';
import { refusal, save, withoutFolder } from '../../../../test/support/files.ts';
import { evaluate } from '../../model/index.ts';

const quiet = { notify() {} };
const CODES = 'codes: { D: 7-19, N: "19:00-07:00", DN: D+N, U: leave, W: off }';
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, step) => from + step);
const csv = (rows) => rows.map((row) => row.join(',')).join('\n');
const padded = (cells, length) => Array.from({ length }, (_, day) => cells[day] ?? '');

const APRIL = [
  ['Dienstplan April 2026'],
  ['Nr', 'Name', 30, 31, ...range(1, 30), 'Soll'],
  ['', '', ...range(0, 31).map((day) => ['Mo', 'Di', 'Mi', 'Do', 'Fr', 'Sa', 'So'][day % 7])],
  ['', 'Tagdienst', ...new Array(32).fill(2)],
  [1, 'Ada', ...padded(['D', 'N', 'W', 'DN', 'U', 'U'], 32), 160],
  [2, 'Bea', ...padded(['', 'U', 'd', 'D', 'N'], 32), 80],
  ['', 'Summe', ...new Array(32).fill(1)],
];

async function wardFrom(rows, keys = 'roster: grid.csv', notices = []) {
  save(csv(rows), 'grid.csv');
  const notify = (notice) => notices.push(withoutFolder(notice));
  return readProblem(save(`kind: ward\n${CODES}\n${keys}`, 'ward.yaml'), { notify });
}

const cellsOf = ({ assignments }) => assignments.map(({ staff, day, shift }) => `${staff} ${day} ${shift}`);

describe('a ward from its grid', () => {
  it('has the dates, people, history, leave and demand of the sheet', async () => {
    const keys = 'roster: { file: grid.csv, demand: { tagdienst: D } }\nstaff: [{ id: ADA, daysOff: 9 }]';
    const { dates, problem, roster } = await wardFrom(APRIL, keys);
    expect([dates.start, problem.days, problem.firstWeekday]).toEqual(['2026-04-01', 30, 2]);
    expect(problem.shifts.at(-1)).toEqual({ id: 'DN', start: 420, minutes: 1440 });
    expect(problem.staff.map(({ id, history }) => [id, ...history])).toEqual([
      ['ADA', 'D', 'N'],
      ['Bea', null, null],
    ]);
    expect(problem.requests.map(({ day }) => day).sort()).toEqual([2, 3, 9]);
    expect(cellsOf(roster)).toEqual(['ADA 1 DN', 'Bea 0 D', 'Bea 1 D', 'Bea 2 N']);
    const needs = problem.cover
      .filter(({ day }) => day < 3)
      .map(({ day, shift, required }) => `${day} ${shift} ${required}`);
    expect(needs.sort()).toEqual(['0 D 2', '1 D 1', '1 DN 1', '2 D 2', '2 N 1']);
  });

  it.each([
    ['', ['28/02/2026', '01/03/2026', '02/03/2026'], '2026-02-28'],
    ['', ['03/01/2026', '03/02/2026', '03/03/2026'], '2026-03-01'],
    ['', [46082, 46083, 46084], '2026-03-01'],
    ['Rota 2026', ['Sat 28 Feb', 'Sun 1 Mar', 'Mon 2 Mar'], '2026-02-28'],
    ['Planning mars-avril 2026', ['lun. 30', 'mar. 31', 'mer. 1'], '2026-03-30'],
    ['График на декабрь 2026', ['1.', '2.', '3.'], '2026-12-01'],
    ['Ward 7 - 05/2027', [4, 5, 6], '2027-05-04'],
    ['', ['Sat', 'Sun', 'Mon'], 5],
  ])('finds day 0 under %j and %j', async (title, days, first) => {
    const { dates, problem } = await wardFrom([[title], ['Who', ...days], ['Ada', 'D', '', 'N']]);
    expect([dates?.start ?? problem.firstWeekday, problem.days]).toEqual([first, 3]);
  });

  it('asks for a month that the title leaves open', async () => {
    const rows = [['listopad 2026'], ['', 1, 2, 3], ['Ada', 'D']];
    expect(await refusal(wardFrom(rows))).toMatch(
      /^grid.csv:2: .* may be 2026-11-01 or 2026-10-01; give the "month"/,
    );
    expect((await wardFrom(rows, 'roster: { file: grid.csv, month: 2026-10 }')).dates.start).toBe(
      '2026-10-01',
    );
  });

  it('lists every unknown code with its cells, and a mapping that loads once it is filled in', async () => {
    const message = await refusal(readProblem(save(csv(APRIL), 'grid.csv'), quiet));
    expect(message).toContain('grid.csv: unknown code "D" in C5, E6, F6\n');
    expect(message.match(/unknown code/g)).toHaveLength(5);
    const blank = message.slice(message.indexOf('kind: ward'));
    expect(await refusal(readProblem(save(blank.replace('D+N', '')), quiet))).toContain(
      'unknown code "U" in G5, H5, D6',
    );
    const filled = blank
      .replace(/ D:/, ' D: 7-19')
      .replace(/ N:/, ' N: 19-7')
      .replace('U:', 'U: leave')
      .replace('W:', 'W: off');
    expect((await readProblem(save(filled), quiet)).roster.assignments).toHaveLength(4);
  });

  it.each([
    [
      [
        ['', 1, 2, 4, 5],
        ['Ada', 'D'],
      ],
      'grid.csv:1: column D: "4" follows "2"',
    ],
    [
      [
        ['', 1, 2],
        ['Ada', 'D'],
        ['ada', 'N'],
      ],
      'grid.csv:3: a second row for "ada"',
    ],
    [
      [
        ['', 1, 2],
        ['Ada', 'D'],
        ['', 'N'],
      ],
      'grid.csv:3: this row has no name',
    ],
    [[['Ada', 'D', 'N']], 'grid.csv: not a roster grid'],
  ])('refuses %j', async (rows, message) => expect(await refusal(wardFrom(rows))).toContain(message));

  it('refuses a shift under no day', async () => {
    const rows = [
      ['', 1, '', 2],
      ['Ada', 'D', 'N', 'D'],
    ];
    expect(await refusal(wardFrom(rows))).toContain('grid.csv:2: column C: "N" stands under no day');
  });

  it('reads a cell that is merged over several days as standing in each', async () => {
    const rows = [
      ['Who', 0, 1, 2],
      ['Ada', { value: 'U', columnSpan: 2 }, null, 'D'],
    ];
    save(await writeXlsxFile(rows).toBuffer(), 'grid.xlsx');
    expect((await wardFrom([], 'roster: grid.xlsx')).problem.requests.map(({ day }) => day)).toEqual([0, 1]);
  });

  it("takes history from last month's grid, which must reach day 0", async () => {
    const keys = (start) => `history: grid.csv\nstart: ${start}\ndays: 7\nstaff: [{ id: Bea }]\ncover: []`;
    const { problem, roster } = await wardFrom(APRIL, keys('2026-04-04'));
    expect([problem.staff[0].history, roster]).toEqual([[null, null, 'D', 'D', 'N'], undefined]);
    expect(await refusal(wardFrom(APRIL, keys('2026-05-02')))).toContain('a history must reach 2026-05-01');
  });
});

describe('a grid as a plan', () => {
  const WARD = { kind: 'ward', days: 2, shifts: [{ id: 'E', hours: 8 }], skills: ['a', 'b', 'c'] };

  it('gets the skills that cost least', async () => {
    const skills = fc.uniqueArray(fc.record({ id: fc.constantFrom('a', 'b', 'c'), cost: fc.nat(30) }), {
      selector: ({ id }) => id,
    });
    const post = fc.record({
      skill: fc.constantFrom('a', 'b', 'c', undefined),
      required: fc.nat(2),
      underWeight: fc.nat(60),
      overWeight: fc.nat(9),
    });
    const cases = [
      fc.array(skills, { minLength: 1, maxLength: 4 }),
      fc.uniqueArray(post, { selector: ({ skill }) => skill }),
    ];
    const property = fc.asyncProperty(...cases, async (held, posts) => {
      const staff = held.map((own, nurse) => ({ id: `n${nurse}`, skills: own }));
      const file = await readProblem(
        save(JSON.stringify({ ...WARD, staff, cover: posts.map((each) => ({ ...each, shift: 'E' })) })),
      );
      const plan = await readPlan(
        file,
        save(csv([['', 0, 1], ...staff.map(({ id }) => [id, 'E'])]), 'plan.csv'),
      );
      const choices = staff.reduce(
        (plans, { id, skills: own }) =>
          plans.flatMap((each) =>
            [{}, ...own].map((skill) => [...each, { staff: id, day: 0, shift: 'E', skill: skill.id }]),
          ),
        [[]],
      );
      const least = Math.min(...choices.map((assignments) => evaluate(file.problem, { assignments }).cost));
      expect(evaluate(file.problem, plan)).toMatchObject({ feasible: true, cost: least });
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('is refused for other dates, for a part of the days, or with a stranger', async () => {
    const file = await wardFrom(APRIL);
    const planOf = (rows) => readPlan(file, save(csv(rows), 'plan.csv'), quiet);
    expect(await planOf(APRIL)).toEqual(file.roster);
    expect(await refusal(planOf([['Juni 2026'], ['', ...range(1, 30)], ['Ada', 'D']]))).toContain(
      'shows 2026-06-01 to 2026-06-30, but the ward starts on 2026-04-01',
    );
    expect(
      await refusal(
        planOf([
          ['', 1, 2],
          ['Ada', 'D'],
        ]),
      ),
    ).toContain('but the ward plans 2026-04-01 to 2026-04-30');
    expect(await refusal(planOf([...APRIL, [3, 'Adda', 'D']]))).toBe(
      'plan.csv:8: unknown nurse "Adda"; did you mean "Ada"?',
    );
  });
});

it('reads or refuses a damaged grid, and never fails otherwise', async () => {
  const file = await wardFrom(APRIL);
  const junk = fc.oneof(
    fc.string(),
    fc.integer(),
    fc.nat(32),
    fc.constantFrom(
      '',
      '"',
      '\n',
      'D (',
      'D @',
      'Legend',
      'Borrowed from x: y',
      '31.02.2026',
      'May 1999',
      '__proto__',
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(6), fc.nat(36), fc.nat(3), fc.array(junk, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 4,
  });
  const property = fc.asyncProperty(edits, fc.nat(9), fc.nat(), async (changes, form, cut) => {
    const rows = APRIL.map((row) => [...row]);
    for (const [row, column, count, cells] of changes) rows[row].splice(column, count, ...cells);
    const bytes = form < 2 ? await workbookBytes([{ name: 'Plan', rows }]) : Buffer.from(csv(rows));
    const path = save(form % 5 === 0 ? bytes.subarray(0, cut % bytes.length) : bytes, 'grid.csv');
    const ward = save(`kind: ward\n${CODES}\nroster: grid.csv\n`);
    for (const read of [
      () => readPlan(file, path, quiet),
      () => readProblem(path, quiet),
      () => readProblem(ward, quiet),
    ])
      await read().catch((error) => expect(error).toBeInstanceOf(InputError));
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PARLEY_RUNS ?? 25) });
});

describe.skipIf(!process.env.PARLEY_DATA)('the real ward sheets', () => {
  /** Straight from the XML, without the reader under test. */
  function cellsIn(path) {
    const parts = unzipSync(readFileSync(path));
    const strings = [...strFromU8(parts['xl/sharedStrings.xml']).matchAll(/<si>(.*?)<\/si>/gs)].map(
      ([, xml]) => xml.replace(/<[^>]*>/g, '').trim(),
    );
    const rows = [];
    for (const [, letters, row, attributes, value] of strFromU8(parts['xl/worksheets/sheet1.xml']).matchAll(
      /<c r="([A-Z]+)(\d+)"([^>]*)><v>(.*?)<\/v>/g,
    )) {
      rows[row] ??= [];
      rows[row][[...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1] =
        attributes.includes('t="s"') ? strings[value] : value;
    }
    return rows;
  }

  it.each([
    ['example.xlsx', '2020-11-01', 4, 19],
    ['marzec_2021_wersja_bazowa.xlsx', '2021-03-01', 0, 24],
  ])('%s loads with a mapping of its codes alone', async (name, start, before, people) => {
    const path = join(process.env.PARLEY_DATA, 'benchmarks/nurse/ward-sheets', name);
    const codes = {
      R: '7-15',
      P: '15-19',
      P1: '15-21',
      D: '7-19',
      N: '19-7',
      RP: 'R+P',
      PN: 'P+N',
      DN: 'D+N',
      U: 'leave',
      L4: 'leave',
    };
    const file = await readProblem(save(JSON.stringify({ kind: 'ward', roster: path, codes })), quiet);
    const { dates, problem, roster } = file;
    const rows = cellsIn(path)
      .slice(6)
      .filter((row) => row[0]);
    expect([dates.start, problem.days, rows.length]).toEqual([start, 31, people]);
    expect(problem.staff.map(({ id }) => id)).toEqual(rows.map(([label]) => label));
    for (const [place, { id, history }] of problem.staff.entries()) {
      const cells = padded(rows[place].slice(1), before + 31);
      const own = (list, day) => list.find((each) => each.staff === id && each.day === day);
      const days = range(0, 30).map(
        (day) => own(roster.assignments, day)?.shift ?? (own(problem.requests, day) ? 'leave' : ''),
      );
      expect(days).toEqual(cells.slice(before).map((cell) => (codes[cell] === 'leave' ? 'leave' : cell)));
      expect(history).toEqual(
        cells.slice(0, before).map((cell) => (cell === '' || codes[cell] === 'leave' ? null : cell)),
      );
    }
    expect(await readPlan(file, path, quiet)).toEqual(roster);
    expect(evaluate(problem, roster)).toMatchObject({ feasible: true, cost: 0 });
  });
});
