import { expect, it } from 'vitest';
import { readWard, save } from '../../../../test/support/files.ts';
import { rosterLists } from '../../files/export/roster-tables.ts';
import { contractIn } from '../../model/index.ts';
import { roster } from '../solver/support.ts';

const read = async (keys, bob = '', weight = 10) => {
  const text = `kind: ward
${keys}
shifts: [{ id: N, start: "22:00", hours: 8 }]
rules: { minHours: 40, maxHours: 80, evenNights: { weight: ${weight} } }
staff: [{ id: Ann }, { id: Bob, ${bob} }]
cover: [{ shift: N, required: 1 }]
`;
  return (await readWard(save(text))).problem;
};

function totalsOf({ staff, periodStarts }, place) {
  return [0, ...periodStarts].map((_, period) => {
    const { minMinutes, nightShare } = contractIn(staff[place].contract, period);
    return [minMinutes.value / 60, minMinutes.weight, nightShare.least, nightShare.most];
  });
}

it.each([
  ['days: 28\nperiodDays: 28', undefined],
  ['days: 70\nperiodDays: 28', [28, 56]],
  ['days: 40\nperiodStarts: [20, 0, 10]', [10, 20]],
  ['days: 40\nperiodStarts: 10\nperiodDays: 14', [10, 24, 38]],
  ['days: 60\nstart: 2026-01-01\nperiodStarts: 2026-01-20', [19]],
  ['days: 60\nstart: 2028-01-15\nperiodStarts: Monthly', [17, 46]],
])('reads the periods of %j', async (keys, starts) => {
  expect((await read(keys)).periodStarts).toEqual(starts);
});

it('gives each period its own shares, and scales the minimum of one that is only begun', async () => {
  expect(totalsOf(await read('days: 31\nperiodStarts: 10\nperiodDays: 14'), 0)).toEqual([
    [40, 'hard', 5, 5],
    [40, 'hard', 7, 7],
    [20, 10, 3, 4],
  ]);
});

it("scales a hire's and a leaver's totals, and leaves the rest of the nights to her colleague", async () => {
  const problem = await read('days: 48\nperiodDays: 12\nstart: 2026-03-02', 'from: 2026-03-20, until: 35');
  expect(totalsOf(problem, 1)).toEqual([
    [0, 10, 0, 0],
    [20, 10, 4, 4],
    [40, 'hard', 6, 6],
    [0, 10, 0, 0],
  ]);
  expect(totalsOf(problem, 0).map(([, , least]) => least)).toEqual([12, 8, 6, 12]);
  const always = await read('days: 12\nstart: 2026-03-02', 'from: 2019-05-01, until: 2031-01-31');
  expect(always.staff[1].contract).toEqual(always.staff[0].contract);
});

it('lets a hard share allow for all that a leaver may work', async () => {
  const problem = await read('days: 24\nperiodDays: 12', 'until: 17', 'hard');
  expect(totalsOf(problem, 0).map((totals) => totals.slice(2))).toEqual([
    [6, 6],
    [6, 12],
  ]);
});

it.each([
  ['days: 7\nperiodStarts: monthly', '', 'periodStarts: calendar months need "start"'],
  ['days: 7\nperiodStarts: monday', '', 'for weeks, give "periodDays"'],
  ['days: 7\nperiodStarts: 9', '', 'day 9 is out of range'],
  ['days: 7', 'from: 5, until: 4', 'staff[1].until: must not be before "from"'],
  ['days: 7', 'from: soon', `staff[1].from: must be a day's number or a date, not "soon"`],
  ['days: 7', 'until: 2026-03-04', 'looks like a date, which needs "start"'],
])('refuses %j %s', async (keys, bob, cause) => {
  await expect(read(keys, bob)).rejects.toThrow(cause);
});

it("lists each period's totals beside an exported roster", async () => {
  const problem = await read('days: 4\nperiodDays: 2');
  const lists = rosterLists({ ...problem, staff: ['Ann'], plan: roster({ Ann: 'NN.N' }), gaps: [] });
  expect(lists.find(({ name }) => name === 'Periods').rows).toEqual([
    [0, 1, 'Ann', 2, 16, 2],
    [2, 3, 'Ann', 1, 8, 1],
  ]);
});
