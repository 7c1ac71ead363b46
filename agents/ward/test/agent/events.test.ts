import { describe, expect, it } from 'vitest';
import { loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { groupsOf, settle } from '../../../../test/support/scenario.ts';
import { at, DAY, lineOf, linesOf, nurse, STRATEGIES, saidBy, TWO_SHIFTS } from './support.ts';

const pair = ward({ staff: [nurse('Ada', 'EEE'), nurse('Bea', '---')], cover: needs(1) });
const alone = ward({ staff: [nurse('Ada', 'EEE')], cover: needs(1) });
const calm = ward({ staff: ['Cy'] });

describe.each(STRATEGIES)('under %s', (strategy) => {
  const run = (wards, events, more = {}) => settle({ wards, events, ...more }, { strategy });
  const after = async (a, ...events) => (await run({ a }, events)).agents.a;

  it('an absence during a shift corrects the record, and calls a colleague in', async () => {
    const a = await after(pair, sick('a', 'Ada', 0, { at: 430 }));
    expect([linesOf(a), a.cost]).toEqual([{ Ada: '-EE', Bea: 'E--' }, 0]);
    expect(saidBy(a)).toContain('Bea is called in for what is left of shift E on day 0');
  });

  it('what is left of a shift is borrowed', async () => {
    expect(loansIn(await run({ a: alone, calm }, [sick('a', 'Ada', 0, { at: 430 })]))).toEqual(['Cy 0E a']);
  });

  it('an absence for a shift that is over shows its gap, until the stand-in is put on record', async () => {
    const late = sick('a', 'Ada', 0, { at: 1000 });
    expect((await after(pair, late)).gaps).toEqual([{ day: 0, shift: 'E', missing: 1 }]);
    const a = await after(pair, late, at(1010, 'assign', { staff: 'Bea', day: 0, shift: 'E' }));
    expect([lineOf(a, 'Bea'), a.cost]).toEqual(['E--', 0]);
  });

  it('a return gives her the coming shifts back, and ends their loans', async () => {
    const events = [sick('a', 'Ada', 0, { to: 9 }), at(600, 'return', { staff: 'Ada', from: 2 })];
    const result = await run({ a: alone, calm }, events, { loans: { cost: 5 } });
    expect([lineOf(result.agents.a, 'Ada'), loansIn(result), result.cost]).toEqual([
      '--E',
      ['Cy 0E a', 'Cy 1E a'],
      10,
    ]);
  });

  it('an assignment is pinned, and the rest is repaired round it', async () => {
    const a = await after(pair, at(0, 'assign', { staff: 'Ada', day: 1, shift: 'off' }));
    expect([linesOf(a), a.pins]).toEqual([{ Ada: 'E-E', Bea: '-E-' }, [{ staff: 'Ada', day: 1 }]]);
  });

  it('an assignment moves her other shifts if her rules ask for it', async () => {
    const rules = { barred: [{ first: 'L', next: 'E' }] };
    const a = await after(
      { ...pair, shifts: TWO_SHIFTS, rules },
      at(0, 'assign', { staff: 'Ada', day: 1, shift: 'L' }),
    );
    expect([linesOf(a), a.gaps]).toEqual([{ Ada: 'EL-', Bea: '-EE' }, []]);
  });

  it('a swap exchanges two cells', async () => {
    expect(linesOf(await after(pair, at(0, 'swap', { staff: 'Ada', with: 'Bea', day: 1 })))).toEqual({
      Ada: 'E-E',
      Bea: '-E-',
    });
  });

  describe.runIf(isLongRun)('less often', () => {
    it('a return leaves a later absence alone', async () => {
      const events = [
        sick('a', 'Ada', 0),
        sick('a', 'Ada', 2, { at: 361 }),
        at(362, 'return', { staff: 'Ada', from: 0 }),
      ];
      expect(linesOf(await after(pair, ...events))).toEqual({ Ada: 'EE-', Bea: '--E' });
    });

    it('a swap for a past day corrects the record, even against a rule', async () => {
      const strict = { ...pair, staff: [nurse('Ada', 'EEE'), nurse('Bea', '---', { daysOff: [0] })] };
      const a = await after(strict, at(2 * DAY, 'swap', { staff: 'Ada', with: 'Bea', day: 0 }));
      expect([linesOf(a), a.excused]).toMatchObject([{ Ada: '-EE', Bea: 'E--' }, [{ rule: 'offRequest' }]]);
    });

    it('a swap hands a loan on, and an assignment calls a lent nurse home', async () => {
      const wards = {
        a: ward({ staff: ['Ada', 'Bea'] }),
        b: ward({ staff: [{ id: 'Cy', daysOff: [1] }], cover: needs(1, { day: 1 }) }),
      };
      const [lent] = loansIn(await run(wards, []))[0].split(' ');
      const other = lent === 'Ada' ? 'Bea' : 'Ada';
      expect(loansIn(await run(wards, [at(0, 'swap', { staff: 'Ada', with: 'Bea', day: 1 })]))).toEqual([
        `${other} 1E b`,
      ]);
      const called = await run(wards, [at(0, 'assign', { staff: lent, day: 1, shift: 'E' })]);
      expect([lineOf(called.agents.a, lent), loansIn(called)]).toEqual(['-E-', [`${other} 1E b`]]);
      expect(saidBy((await run(wards, [at(0, 'pin', { staff: lent, day: 1 })])).agents.a)).toMatch(
        /too late.*lent to b/,
      );
    });

    it('an unpinned cell is planned again, be the pin a person’s or the file’s', async () => {
      const unpin = at(10, 'unpin', { staff: 'Ada', day: 1 });
      const filed = ward({ staff: ['Ada'], cover: needs(1), pins: [{ staff: 'Ada', day: 1, shift: 'off' }] });
      for (const a of [
        await after(alone, at(0, 'assign', { staff: 'Ada', day: 1, shift: 'off' }), unpin),
        await after(filed, unpin),
      ])
        expect([lineOf(a, 'Ada'), a.pins]).toEqual(['EEE', []]);
    });

    it('a borrower covers for a lent nurse who goes home', async () => {
      const wards = {
        a: calm,
        b: ward({ staff: [{ id: 'Bea', daysOff: [0] }], cover: needs(1, { day: 0 }) }),
        c: ward({ staff: ['Di'] }),
      };
      const [staff] = loansIn(await run(wards, []))[0].split(' ');
      const result = await run(wards, [sick(staff === 'Cy' ? 'a' : 'c', staff, 0, { at: 500 })]);
      expect(loansIn(result)).toEqual([`${staff === 'Cy' ? 'Di' : 'Cy'} 0E b`]);
    });
  });
});

it('says why an event does nothing', async () => {
  const staff = [nurse('Ada', 'EEE'), nurse('Bea', '---', { daysOff: [1], maxHours: 8 }), nurse('Cy', '---')];
  const cases = [
    [{ type: 'assign', staff: 'Bea', day: 1, shift: 'E' }, /no legal roster.*fixed day off/],
    [{ type: 'swap', staff: 'Ada', with: 'Bea', day: 1 }, /no legal roster.*daysOff/],
    [{ type: 'assign', staff: 'Bea', day: 0, shift: 'E' }],
    [{ type: 'assign', staff: 'Bea', day: 2, shift: 'E' }, /16 hours.*maxHours/],
    [{ type: 'swap', staff: 'Bea', with: 'Cy', day: 1 }, /both off/],
    [{ type: 'pin', staff: 'Ada', day: 0 }, /too late/],
    [{ type: 'unpin', staff: 'Ada', day: 1 }, /not pinned/],
    [{ type: 'return', staff: 'Ada', from: 1 }, /not absent/],
    [{ type: 'absence', staff: 'Cy', from: 1, to: 2 }],
    [{ type: 'absence', staff: 'Cy', from: 2 }, /absent on day 2 already/],
    [{ type: 'assign', staff: 'Cy', day: 2, shift: 'E' }, /report her return/],
    [{ type: 'demand', day: 2, shift: 'E', required: 1 }, /1 nurse already/],
  ];
  const events = cases.map(([event]) => ({ at: 500, agent: 'a', ...event }));
  const { changes } = (await settle({ wards: { a: { ...pair, staff } }, events })).agents.a;
  expect(changes.map(({ ignored }) => ignored)).toEqual(
    cases.map(([, why]) => why && expect.stringMatching(why)),
  );
});

it.runIf(isLongRun)('turns down news of archived weeks', async () => {
  const a = ward({ days: 21, staff: ['Ada'], cover: needs(1) });
  const { agents } = await settle({ wards: { a }, events: [sick('a', 'Ada', 2, { at: 15 * DAY })] });
  expect(saidBy(agents.a)).toMatch(/archived/);
});

it('a ward that starts in the middle of its roster leaves the past alone, as do its lenders', async () => {
  const a = ward({ days: 4, staff: [nurse('Ada', 'E---', { minHours: 32 })], cover: needs(2) });
  const scenario = { wards: { a, calm: { ...calm, days: 4 } } };
  const groups = (await groupsOf(scenario)).map((group) => ({
    ...group,
    departments: group.departments.map((each) => ({
      ...each,
      createAgent: (options) => each.createAgent({ ...options, firstMinute: 2 * DAY + 500 }),
    })),
    createAuditor: undefined,
  }));
  const result = await settle(scenario, { groups });
  expect([lineOf(result.agents.a, 'Ada'), loansIn(result)]).toEqual(['E--E', ['Cy 3E a']]);
  expect(result.agents.a.excused).toMatchObject([{ rule: 'minMinutes' }]);
});
