import { expect, it } from 'vitest';
import { readWard, refusal, save } from '../../../../test/support/files.ts';

const WARD = `kind: ward
days: 14
shifts:
  - { id: E, start: "07:00", hours: 8 }
  - { id: N, start: "22:00", hours: 9 }
rules:
  minRestHours: 11.5
  maxWeeklyHours: { limit: 48, weight: 5 }
  minSameShift: { N: 2 }
  wholeWeekends: yes
  evenNights: { weight: 10 }
  evenWeekends: { tolerance: 1 }
  unwanted:
    - { pattern: [N, off, any], from: fri, weight: 20 }
    - { pattern: [[E, N], null] }
staff:
  - { id: Ann, maxHours: 80 }
  - { id: Bob, maxHours: 40, wholeWeekends: false, evenWeekends: { share: 2 } }
  - { id: Cem, maxHours: 80, maxShifts: { N: 0 }, unwanted: [{ pattern: [[E, N], off], weight: 0 }] }
cover:
  - { shift: E, required: 2, minimum: 1 }
  - { shift: E, day: 1, required: 0 }
  - { shift: N, required: 1, minimum: { limit: 1, weight: 50 } }
`;

const read = async () => (await readWard(save(WARD))).problem;

it('reads the finer rules, and lets a nurse override them', async () => {
  const { staff, cover } = await read();
  const [ann, bob, cem] = staff.map(({ contract }) => contract);
  expect(ann).toMatchObject({
    minRestMinutes: { value: 690, weight: 'hard' },
    maxWeeklyMinutes: { value: 2880, weight: 5 },
    minSameShift: [{ shift: 'N', value: 2, weight: 'hard' }],
    wholeWeekends: { weight: 'hard' },
    patterns: [
      { days: [['N'], 'off', 'work'], weekday: 4, weight: 20 },
      { days: [['E', 'N'], 'off'], weight: 'hard' },
    ],
  });
  expect(bob.wholeWeekends).toEqual({ weight: 0 });
  expect(cem.patterns.map(({ weight }) => weight)).toEqual([20, 0]);
  expect(cover.slice(0, 3).map(({ minimum }) => minimum)).toEqual([
    { value: 1, weight: 'hard' },
    { value: 1, weight: 50 },
    { value: 0, weight: 'hard' },
  ]);
});

it('shares nights and weekends by hours, among those who may work them', async () => {
  const { staff } = await read();
  const ranges = (key) => staff.map(({ contract }) => [contract[key].least, contract[key].most]);
  // 14 nights go two to one to Ann and Bob.
  expect(ranges('nightShare')).toEqual([
    [9, 10],
    [4, 5],
    [0, 0],
  ]);
  // Ann has 3.2 of the 8 early shifts at weekends, and 2.67 of the 4 nights.
  expect(ranges('weekendShare')).toEqual([
    [4, 7],
    [2, 2],
    [2, 5],
  ]);
});

it.each([
  [
    'start: "07:00", ',
    '',
    '7: rules.minRestHours: rest is measured by the clock, but shift "E" has no "start"',
  ],
  [
    '"22:00"',
    '"12:00"',
    '11: rules.evenNights: no shift is under way at 03:00; name the nights under "shifts"',
  ],
  ['off, any', 'off, amy', '14: rules.unwanted[0].pattern[2]: unknown shift "amy"; did you mean "any"?'],
  [
    'from: fri',
    'from: fryday',
    '14: rules.unwanted[0].from: unknown weekday "fryday"; did you mean "friday"?',
  ],
  ['minimum: 1', 'minimum: 3', '21: cover[0].minimum: must be at most "required", which is 2'],
  [
    'wholeWeekends: yes',
    'wholeWeekends: 30',
    '10: rules.wholeWeekends: must be true, false or { weight: 10 }, not 30',
  ],
])('refuses %j written as %j', async (from, to, message) => {
  expect(await refusal(readWard(save(WARD.replace(from, to))))).toBe(`file:${message}`);
});
