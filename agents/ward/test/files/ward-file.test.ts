import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { readWard, save, WARD } from '../../../../test/support/files.ts';

const BARE = {
  kind: 'ward',
  days: 14,
  shifts: [
    { id: 'E', hours: 8 },
    { id: 'N', hours: 8 },
  ],
  staff: [{ id: 'A' }],
  cover: [],
};
const read = async (text) => (await readWard(save(text))).problem;
const readWith = (keys) => read(JSON.stringify({ ...BARE, ...keys }));

it('reads YAML and JSON alike', async () => {
  expect(await read(JSON.stringify(parse(WARD), null, '\t'))).toEqual(await read(WARD));
});

it('has a name, and defaults for the rest', async () => {
  const { name, problem } = await readWard(save(`${WARD}name: 4\nversion: 1\nrules:\n`));
  expect(name).toBe('4');
  expect(problem).toMatchObject({ firstWeekday: 0, unlistedWeight: 1, absences: [] });
  expect(problem.cover[0]).toEqual({
    day: 0,
    shift: 'early',
    skill: 'registered',
    required: 1,
    underWeight: 100,
    overWeight: 1,
  });
});

it.each([
  [
    { start: '7:00', end: '15:30' },
    { start: 420, minutes: 510 },
  ],
  [
    { start: '22:00', end: '06:00' },
    { start: 1320, minutes: 480 },
  ],
  [
    { start: '16:00', end: '24:00' },
    { start: 960, minutes: 480 },
  ],
  [
    { start: '08:00', end: '08:00' },
    { start: 480, minutes: 1440 },
  ],
  [
    { start: '00:00', minutes: 450 },
    { start: 0, minutes: 450 },
  ],
  [{ hours: 7.5 }, { minutes: 450 }],
])('reads the shift %j', async (written, shift) => {
  expect((await readWith({ shifts: [{ id: 'S', ...written }] })).shifts).toEqual([{ id: 'S', ...shift }]);
});

it("lays a nurse's rules over her contract's, and those over the ward's", async () => {
  const { staff } = await readWith({
    rules: {
      maxHours: 80,
      maxWeekends: 1,
      maxShifts: { E: 9, N: 4 },
      barred: [{ first: 'N', next: ['E', 'N'] }],
    },
    contracts: [{ id: 'part', maxHours: 37.5, minHours: { limit: 20, weight: 3 }, minConsecutiveShifts: 2 }],
    staff: [
      {
        id: 'A',
        contract: 'part',
        minConsecutiveShifts: 1,
        maxConsecutiveShifts: 4,
        minConsecutiveDaysOff: { limit: 2, weight: 7 },
        maxShifts: { N: { limit: 1, weight: 5 } },
        barred: [{ first: 'N', next: 'N', weight: 2 }],
      },
      { id: 'B' },
    ],
  });
  expect(staff[0].contract).toEqual({
    maxMinutes: { value: 2250, weight: 'hard' },
    minMinutes: { value: 1200, weight: 3 },
    maxWeekends: { value: 1, weight: 'hard' },
    minConsecutiveShifts: { value: 1, weight: 'hard' },
    maxConsecutiveShifts: { value: 4, weight: 'hard' },
    minConsecutiveDaysOff: { value: 2, weight: 7 },
    maxShifts: [
      { shift: 'E', value: 9, weight: 'hard' },
      { shift: 'N', value: 1, weight: 5 },
    ],
    successions: [
      { first: 'N', next: 'E', weight: 'hard' },
      { first: 'N', next: 'N', weight: 2 },
    ],
  });
  expect(staff[1].contract.maxMinutes.value).toBe(4800);
});

it('lets the narrower cover row win, in any order, and keeps the weights of the wider', async () => {
  const { cover, unlistedWeight, firstWeekday } = await readWith({
    days: 8,
    firstWeekday: 'Friday',
    overWeight: 'hard',
    cover: [
      { shift: 'E', day: 2, required: 5, overWeight: 0 },
      { shift: 'E', day: ['sat', 'Sunday'], required: 1 },
      { shift: 'E', required: 3, underWeight: 40 },
    ],
  });
  expect(cover.map(({ required }) => required)).toEqual([3, 1, 5, 3, 3, 3, 3, 3]);
  expect(cover[2]).toMatchObject({ underWeight: 40, overWeight: 0 });
  expect([firstWeekday, unlistedWeight, cover[1].overWeight]).toEqual([4, 'hard', 'hard']);
});

it('reads skills, history, days off, requests and pins', async () => {
  const { staff, requests, pins } = await readWith({
    skills: ['rn', 'aide'],
    staff: [
      { id: 'A', skills: ['rn', { id: 'aide', cost: 5 }], history: ['N', 'off', null], daysOff: 'tue' },
    ],
    requests: [
      { staff: 'A', day: 3, shift: 'E', wanted: true },
      { staff: 'A', day: 4, wanted: true, weight: 'hard' },
    ],
    pins: [
      { staff: 'A', day: [5, 6], shift: 'N' },
      { staff: 'A', day: 8, shift: 'off' },
    ],
  });
  expect(staff[0]).toMatchObject({
    skills: [{ id: 'rn' }, { id: 'aide', cost: 5 }],
    history: ['N', null, null],
  });
  expect(requests).toEqual([
    { staff: 'A', day: 1, wanted: false, weight: 'hard' },
    { staff: 'A', day: 8, wanted: false, weight: 'hard' },
    { staff: 'A', day: 3, shift: 'E', wanted: true, weight: 1 },
    { staff: 'A', day: 4, wanted: true, weight: 'hard' },
  ]);
  expect(pins.map(({ day, shift }) => [day, shift])).toEqual([
    [5, 'N'],
    [6, 'N'],
    [8, null],
  ]);
});

it.each(['__proto__', 'constructor', '007', '12', '1e3', '1.10', '0x1F', 'true', 'off', 'Null', '<b>'])(
  'keeps the id %s as it was typed',
  async (id) => {
    const problem = await read(WARD.replace(/Bilal|night|registered|full-time/g, id));
    expect([problem.staff[1].id, problem.shifts[1].id, problem.pins[0].staff]).toEqual([id, id, id]);
    expect(problem.staff[0]).toMatchObject({ skills: [{ id }], contract: { maxShifts: [{ shift: id }] } });
    expect(problem.staff[1].history[0]).toBe(id);
  },
);

it('follows aliases and merge keys, however often they are used', async () => {
  const others = Array.from({ length: 150 }, (_, index) => `  - { <<: *first, id: n${index} }\n`).join('');
  const { staff } = await read(
    WARD.replace('  - { id: Bilal', `  - &first { id: Bilal`).replace('cover:', `${others}cover:`),
  );
  expect(staff.at(-1)).toMatchObject({ id: 'n149', history: ['night', null] });
});

it('takes no-break spaces for spaces, and a blank name for none', async () => {
  const pasted = `${WARD}name:\n`.replaceAll(' ', '\u00A0');
  expect(await readWard(save(pasted))).toEqual(await readWard(save(WARD)));
});
