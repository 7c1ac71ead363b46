import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { STARTER_FILES } from '../agents/ward/commands/starter.ts';
import { inFormat } from '../packages/cli/src/init/as-sheets.ts';
import { writeStarter } from '../packages/cli/src/init/init-command.ts';
import { writeNext } from '../packages/cli/src/next/write-next.ts';
import { commandsFor, readProblem } from '../packages/cli/src/problem-files.ts';
import { runCommand } from './support/command.ts';
import { testFolder } from './support/scenario.ts';

const quiet = { notify() {} };

const ward = (keys, cover = '  - { shift: E, required: 1 }') =>
  `kind: ward\n${keys}\nshifts: [{ id: E, hours: 8 }]\nstaff: [{ id: Ann }]\ncover:\n${cover}\n`;

async function grown(text, days, beside = {}) {
  const folder = testFolder();
  for (const [name, content] of Object.entries({ 'old.yaml': text, ...beside }))
    writeFileSync(join(folder, name), content);
  const out = join(folder, 'new.yaml');
  const said = await writeNext(join(folder, 'old.yaml'), out, days, quiet);
  return { ...said, ...(await readProblem(out, quiet)), text: readFileSync(out, 'utf8') };
}

const demandOf = ({ days, cover }) =>
  Array.from({ length: days }, (_, day) => cover.find((row) => row.day === day)?.required ?? '.').join('');

it.each([
  ['yaml', '.yaml', 13],
  ['xlsx', '.xlsx', 2],
  ['csv', '', 2],
])('grows the template as %s again and again', async (format, extension, times) => {
  const folder = testFolder();
  const { layout } = commandsFor({ kind: 'ward' }).format;
  await writeStarter(folder, await inFormat(STARTER_FILES, layout, format));
  const pathOf = (time) => join(folder, `medicine${time || ''}${extension}`);
  for (let time = 0; time < times; time++) await writeNext(pathOf(time), pathOf(time + 1), undefined, quiet);
  const [first, last] = await Promise.all(
    [0, times].map(async (time) => (await readProblem(pathOf(time))).problem),
  );
  expect(last).toMatchObject({ days: 7 * (times + 1), staff: first.staff });
  expect(last.periodStarts).toEqual(Array.from({ length: times }, (_, time) => 7 * (time + 1)));
  expect(last.cover).toHaveLength(first.cover.length * (times + 1));
});

it('changes only the lines that it must', async () => {
  const rows = '- shift: E # early\n  day: [0, 1]\n  required: 2\n# the end';
  const { text } = await grown(ward('days: 7 # a week', rows));
  const added = rows.replace('# the end', '- {shift: E, day: [7, 8], required: 2}\n$&');
  expect(text).toBe(ward('days: 14 # a week\nperiodDays: 7', added));
});

it('repeats the demand of single days by weekday, but not a holiday', async () => {
  const rows = ['required: 2', 'day: [5, 12], required: 1', 'day: 2026-03-04, required: 0'];
  const cover = rows.map((row) => `  - { shift: E, ${row} }`).join('\n');
  const { problem, notices } = await grown(ward('days: 14\nstart: 2026-03-02', cover));
  expect(demandOf(problem)).toBe(`2202212${'2222212'.repeat(3)}`);
  expect(notices).toContain('The demand of 2026-03-04 is taken for an exception, and is not repeated.');
});

it.each([
  ['days: 31\nstart: 2026-03-01', undefined, 61, [31]],
  ['days: 61\nstart: 2026-03-01\nperiodStarts: monthly', undefined, 92, [31, 61]],
  ['days: 28', 7, 35, [28]],
  ['days: 35\nperiodDays: 28', undefined, 56, [28]],
  ['days: 7', 14, 21, [7, 14]],
  ['days: 30\nperiodStarts: 10', undefined, 50, [10, 30]],
  ['days: 30\nperiodStarts: [10]', 35, 65, [10, 30]],
  ['days: 1820\nperiodDays: 910', undefined, 2730, [910, 1820]],
])('adds to %j, given %s days', async (keys, more, days, periodStarts) => {
  expect((await grown(ward(keys), more)).problem).toMatchObject({ days, periodStarts });
});

it('writes out a ward that names a grid, with its roster and its demand', async () => {
  const dates = [2, 3, 4, 5, 6, 7, 8].map((day) => `2026-03-0${day}`);
  const grid = `Name,${dates}\nAnn,E,E,E,,,leave,\nBob,E,,,E,E,E,\n`;
  const file = '# March\nkind: ward\nroster: march.csv\ncodes: { E: 07:00-15:00 }\n';
  const { problem, roster, text } = await grown(file, undefined, { 'march.csv': grid });
  expect(demandOf(problem)).toBe('211111.211111.');
  expect(roster.assignments).toHaveLength(7);
  expect(problem.requests).toMatchObject([{ staff: 'Ann', day: 5 }]);
  expect(text).toMatch(/^# March\nkind: ward\n/);
});

it('says what to do next, and overwrites nothing', async () => {
  const [path, out] = ['old.yaml', 'new.yaml'].map((name) => join(testFolder(), name));
  writeFileSync(path, ward('days: 7\nstart: 2026-03-02'));
  const { status, stdout } = await runCommand('next', path, out, '--weeks', '2');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Added 14 days: 2026-03-09 to 2026-03-22.*parley apply/s);
  await expect(writeNext(path, out, 7)).rejects.toThrow('this exists already');
  await expect(writeNext(path, path, 7)).rejects.toThrow('this is the input');
});

it('gives the central strategy periods and leavers too', async () => {
  const folder = testFolder();
  const text = ward('days: 4\nperiodDays: 2\nrules: { maxHours: 8 }').replace(
    '{ id: Ann }',
    '$&, { id: Bob, until: 0 }',
  );
  writeFileSync(join(folder, 'a.yaml'), text);
  writeFileSync(join(folder, 'all.yaml'), 'version: 1\nagents: [{ id: a, kind: ward, data: a.yaml }]\n');
  const { stdout } = await runCommand(
    'simulate',
    join(folder, 'all.yaml'),
    '--strategy',
    'central',
    '--json',
  );
  expect(JSON.parse(stdout).agents.a).toMatchObject({ cost: 100, violations: [] });
});
