import { expect, it } from 'vitest';
import { CURTOIS, readWard, refusal, save } from '../../../../test/support/files.ts';

const hard = (value) => ({ value, weight: 'hard' });

it('reads every section', async () => {
  const { problem } = await readWard(save(CURTOIS));
  expect(problem).toMatchObject({ days: 2, firstWeekday: 0, unlistedWeight: 0 });
  expect(problem.shifts).toEqual([
    { id: 'E', minutes: 480 },
    { id: 'N', minutes: 600 },
  ]);
  expect(problem.staff[0].contract).toEqual({
    maxShifts: [
      { shift: 'E', ...hard(2) },
      { shift: 'N', ...hard(1) },
    ],
    maxMinutes: hard(1200),
    minMinutes: hard(480),
    maxConsecutiveShifts: hard(2),
    minConsecutiveShifts: hard(1),
    minConsecutiveDaysOff: hard(1),
    maxWeekends: hard(1),
    successions: [{ first: 'N', next: 'E', weight: 'hard' }],
  });
  expect(problem.requests).toEqual([
    { staff: 'Bob', day: 1, wanted: false, weight: 'hard' },
    { staff: 'Ann', day: 0, shift: 'E', wanted: true, weight: 2 },
    { staff: 'Ann', day: 1, shift: 'N', wanted: false, weight: 3 },
  ]);
  expect(problem.cover[1].required).toBe(0);
  expect(problem.cover[3]).toEqual({ day: 1, shift: 'N', required: 1, underWeight: 90, overWeight: 2 });
});

it('accepts empty sections, stray spaces and sparse cover', async () => {
  const text = CURTOIS.replace('Bob,1\n', '').replace('0,N,-0,100,1\n', '').replaceAll(',', ' , ');
  const { problem } = await readWard(save(text));
  expect([problem.requests.length, problem.cover.length]).toEqual([2, 3]);
});

it.each([
  ['Ann,0,E', 'Anne,0,E', '13: SECTION_SHIFT_ON_REQUESTS staff: unknown staff "Anne"; did you mean "Ann"?'],
  ['N,600,E', 'N,600,X', '6: SECTION_SHIFTS shift: unknown shift "X"; expected one of "E", "N"'],
  ['SECTION_DAYS_OFF', 'Ann,,9,0,2,1,1,0\nSECTION_DAYS_OFF', '10: SECTION_STAFF id: repeated id "Ann"'],
  ['E=2|N=0', 'E=2|N', '9: SECTION_STAFF max shifts: expected shift=number, not "N"'],
  ['Bob,1', 'Bob,2', '11: SECTION_DAYS_OFF day: must be a whole number from 0 to 1, not "2"'],
  ['E,480', 'E,-480', '5: SECTION_SHIFTS minutes: must be a whole number from 1 to 1440, not "-480"'],
  ['\n2\n', '\n99999999\n', '3: SECTION_HORIZON days: must be a whole number from 1 to 4000, not "99999999"'],
  [
    '1,N,1,90',
    '1,E,1,90',
    '20: SECTION_COVER row: repeated cover for day 1, shift "E"; the first is on line 19',
  ],
  ['DAYS_OFF', 'DAY_OFF', '10: unknown section "SECTION_DAY_OFF"; did you mean "SECTION_DAYS_OFF"?'],
  ['SHIFT_OFF', 'SHIFT_ON', '14: SECTION_SHIFT_ON_REQUESTS: repeated section'],
  [/SECTION_COVER.*/s, '', '15: the file ends without SECTION_COVER; is it cut off?'],
  [',90,2\n', '', '20: SECTION_COVER row: expected 5 comma-separated fields, found 3; is the file cut off?'],
])('refuses %j changed to %j', async (from, to, message) => {
  expect(await refusal(readWard(save(CURTOIS.replace(from, to))))).toBe(`file:${message}`);
});

it('refuses the file cut off at any point but the one that leaves a valid, empty cover section', async () => {
  for (let length = 0; length < CURTOIS.trimEnd().length; length++) {
    const text = CURTOIS.slice(0, length);
    if (!text.trimEnd().endsWith('SECTION_COVER')) await refusal(readWard(save(text)));
  }
});

it('obeys a named format', async () => {
  expect(await refusal(readWard(save('kind: ward'), 'curtois'))).toMatch('file:1: expected SECTION_HORIZON');
  expect(await refusal(readWard(save(CURTOIS), 'json'))).toMatch('not a JSON ward file');
});
