import { expect, it } from 'vitest';
import { readWard, refusal, SCENARIO, save, WARD } from '../../../../test/support/files.ts';

const refuse = (text) => refusal(readWard(save(text)));

it.each([
  ['contract: ', 'contrakt: ', '11: staff[0].contrakt: unknown key; did you mean "contract"?'],
  ['days: 7', 'dyas: 7', '2: dyas: unknown key; did you mean "days"?'],
  ['kind:', 'knid:', '1: knid: unknown key; did you mean "kind"?'],
  ['daysOff: [2]', 'maxHours:20', '13: staff[1]["maxHours:20"]: unknown key; put a space after the colon'],
  [', required: 2', '', '16: cover[1].required: missing'],
  ['days: 7', 'days: 7\ndays: 8', '3: repeated key "days"; the first is on line 2'],
  ['kind: ward', '```yaml\nkind: ward', '1: not valid YAML or JSON: remove the ``` lines around the text'],
  ['kind: ward', 'kind: shop', '1: kind: unknown value "shop"; expected "ward"'],
  [
    'days: 7',
    'version: 2\nweeks: 1',
    '2: version: this file is version 2, but this Parley reads only version 1; update Parley',
  ],
  ['Bilal, day: 3', 'Bilel, day: 3', '18: requests[0].staff: unknown staff "Bilel"; did you mean "Bilal"?'],
  ['shift: night', 'shift: nigth', '16: cover[1].shift: unknown shift "nigth"; did you mean "night"?'],
  [
    'night: 3',
    'nights: 3',
    '8: contracts[0].maxShifts.nights: unknown shift "nights"; did you mean "night"?',
  ],
  ['night, off', 'night, of', '13: staff[1].history[1]: unknown shift "of"; did you mean "off"?'],
  [
    '[registered]',
    '[registerd]',
    '12: staff[0].skills[0]: unknown skill "registerd"; did you mean "registered"?',
  ],
  [
    'contract: full-time',
    'contract: bank',
    '11: staff[0].contract: unknown contract "bank"; expected "full-time"',
  ],
  ['id: Agnès', 'id: Bilal', '13: staff[1].id: repeated id "Bilal"; the first is on line 10'],
  ['id: Agnès', 'id:', '10: staff[0].id: must not be empty'],
  [
    'day: 4, shift: early',
    'day: 4, shift: ',
    '20: pins[0].shift: unknown shift ""; expected one of "early", "night", "off"',
  ],
  ['day: sat', 'day: sut', '16: cover[1].day: unknown day "sut"; did you mean "sat"?'],
  ['[2]', '[2, 7]', '13: staff[1].daysOff[1]: day 7 is out of range; days run from 0 to 6'],
  ['day: 3', 'day: -1', '18: requests[0].day: day -1 is out of range; days run from 0 to 6'],
  ['required: 2', 'required: -2', '16: cover[1].required: must be at least 0, not -2'],
  ['required: 2', 'required: 1.5', '16: cover[1].required: must be a whole number, not 1.5'],
  ['days: 7', 'days: 1e9', '2: days: must be at most 4000, not 1e9'],
  ['37.5', '.inf', '8: contracts[0].maxHours: must be a number, not .inf'],
  [
    '37.5',
    '{ limit: 9, weight: soft }',
    '8: contracts[0].maxHours.weight: must be "hard" or a number from 0 to 1000000, not "soft"',
  ],
  ['"15:00"', '15.30', '4: shifts[0].end: must be a 24-hour clock time such as "07:00", not 15.30'],
  [', end: "15:00"', '', '4: shifts[0]: needs a length: give "end", "hours" or "minutes"'],
  [
    '"15:00"',
    '"15:00", hours: 7',
    '4: shifts[0]: has lengths of 480 and 420 minutes; give only one of "end", "hours" and "minutes"',
  ],
  [
    'requests:',
    '  - { shift: night, day: saturday, required: 1 }\nrequests:',
    '17: cover[2]: repeated cover for day 5, shift "night"; the first is on line 16',
  ],
  [
    'pins:',
    'pins:\n  - { staff: Bilal, day: 4, shift: off }',
    '21: pins[1]: repeated pin for "Bilal" on day 4; the first is on line 20',
  ],
  ['day: 4', 'day: 2', '20: pins[0]: pins a shift for "Bilal" on day 2, which is listed in daysOff'],
  ['pins:', '---\npins:', '20: a second YAML document starts here; a file holds one'],
  ['[2]', '&loop [*loop]', '13: alias "loop" has no complete anchor before it'],
])('refuses %j changed to %j', async (from, to, message) => {
  expect(await refuse(WARD.replace(from, to))).toBe(`file:${message}`);
});

it('gives the line of a syntax error, in YAML and in JSON', async () => {
  expect(await refuse(WARD.replace('    contract', '\tcontract'))).toMatch(
    /^file:11: not valid YAML or JSON/,
  );
  expect(await refuse('{\n"kind": "ward"\n"days": 7\n}')).toMatch(/^file:3: not valid YAML or JSON/);
});

it('says so when given another kind of file', async () => {
  expect(await refuse(SCENARIO)).toBe('file:1: this is a scenario file, not a ward file');
  expect(await refuse('Dear all,\nthe roster is late.')).toMatch('file:1: not a ward file');
});

it('reports several faults in file order, ten at most', async () => {
  const pins = Array.from({ length: 99 }, (_, index) => `  - { staff: x${index}, day: 0, shift: off }\n`);
  const lines = (await refuse(WARD.replace('day: 3', 'day: 30') + pins.slice(0, 20).join(''))).split('\n');
  expect(lines.slice(0, 3).map((line) => line.split(':')[1])).toEqual(['18', '21', '22']);
  expect(lines.slice(10)).toEqual(['… and more']);
  expect((await refuse(WARD + pins.join(''))).split('\n')).toHaveLength(11);
});

it('refuses an alias bomb and endless nesting', async () => {
  const levels = Array.from(
    { length: 12 },
    (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`,
  );
  expect(await refuse(`a0: &a0 x\n${levels.join('\n')}`)).toBe(
    'file:8: more than 1000000 values, with each alias written out',
  );
  expect(await refuse(`a: ${'['.repeat(50)}${']'.repeat(50)}`)).toBe(
    'file:1: nested more than 32 levels deep',
  );
  await refuse('['.repeat(20_000));
  expect(await refuse('['.repeat(3_000_000))).toBe('file: more than 1000000 values');
});
