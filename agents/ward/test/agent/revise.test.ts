import { describe, expect, it } from 'vitest';
import { loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { settle } from '../../../../test/support/scenario.ts';
import { at, DAY, lineOf, linesOf, nurse, revise, STRATEGIES, saidBy, TWO_SHIFTS, undo } from './support.ts';

const [ada, bea] = [nurse('Ada', 'EEE'), nurse('Bea', '---')];
const pair = ward({ staff: [ada, bea], cover: needs(1) });
const week = (days, hours = 32, more = {}) =>
  ward({
    days,
    rules: { minHours: hours - 8, maxHours: hours },
    staff: ['Ada', 'Bea'],
    cover: needs(1),
    ...more,
  });
const shiftsIn = (line) => line.replaceAll('-', '').length;

describe.each(STRATEGIES)('an edited file under %s', (strategy) => {
  const run = (wards, events, more = {}) => settle({ wards, events, ...more }, { strategy });
  const after = async (a, ...events) => (await run({ a }, events)).agents.a;

  it('keeps a leaver’s worked shifts, and gives her coming ones to a hire', async () => {
    const a = await after({ ...pair, staff: [ada] }, revise(600, { ...pair, staff: ['Zoe'] }));
    expect([linesOf(a), a.cost]).toEqual([{ Ada: 'E--', Zoe: '-EE' }, 0]);
    expect(saidBy(a)).toMatch(/Zoe joins the ward.*Ada leaves the ward/);
  });

  it('keeps what was reported, whatever becomes of the order of the staff', async () => {
    const events = [
      sick('a', 'Ada', 1, { at: 0 }),
      at(1, 'pin', { staff: 'Ada', day: 2 }),
      at(2, 'demand', { day: 2, shift: 'E', required: 3 }),
      revise(3, { ...pair, staff: ['Abe', bea, ada] }),
    ];
    const a = await after(pair, ...events);
    expect([linesOf(a), a.pins]).toEqual([
      { Abe: '--E', Bea: '-EE', Ada: 'E-E' },
      [{ staff: 'Ada', day: 2 }],
    ]);
  });

  it('leaves the past as it was, though the new rules would have forbidden it', async () => {
    const edited = {
      ...pair,
      staff: [{ ...ada, maxHours: 8 }, bea],
      cover: [...needs(2, { day: 0 }), ...needs(1, { day: [1, 2] })],
    };
    const a = await after(pair, revise(DAY + 600, edited));
    expect([linesOf(a), a.cost, a.excused]).toMatchObject([
      { Ada: 'EE-', Bea: '--E' },
      0,
      [{ rule: 'maxMinutes' }],
    ]);
  });

  it('plans added days as a new period, and carries an absence into it', async () => {
    const a = await after(week(7), sick('a', 'Ada', 6, { at: 0, to: 9 }), revise(600, week(14)));
    const before = await after(week(7), sick('a', 'Ada', 6, { at: 0, to: 9 }));
    expect(lineOf(a, 'Bea').slice(0, 7)).toBe(lineOf(before, 'Bea'));
    expect([lineOf(a, 'Ada').slice(6, 10), a.periodStarts, a.gaps.filter(({ day }) => day > 6)]).toEqual([
      '----',
      [7],
      [],
    ]);
    expect(saidBy(a)).toContain('They are a new period');
  });

  describe.runIf(isLongRun)('less often', () => {
    it('lets raised totals span the whole roster', async () => {
      const a = await after(week(7), revise(600, week(14, 64)));
      expect([a.periodStarts, a.gaps]).toEqual([undefined, []]);
      expect(saidBy(a)).toContain('span the whole roster');
    });

    it('keeps its periods through later edits, and through the archive', async () => {
      const events = [
        revise(600, week(14)),
        revise(8 * DAY, week(21)),
        revise(15 * DAY, week(21, 32, { staff: ['Zoe', 'Ada', 'Bea'] })),
        revise(20 * DAY, week(28, 32, { staff: ['Zoe', 'Bea'] })),
      ];
      const a = await after(week(7), ...events);
      expect([a.periodStarts, a.gaps]).toEqual([[7, 14, 21], []]);
      for (const from of [0, 7, 14, 21])
        expect(shiftsIn(lineOf(a, 'Bea').slice(from, from + 7))).toBeOneOf([3, 4]);
    });

    it('borrows for new days once the lender has them too', async () => {
      const short = (days) =>
        ward({ days, staff: [{ id: 'Ada', daysOff: 'tue' }], cover: needs(1, { day: 'tue' }) });
      const calm = (days) => ward({ days, staff: ['Cy'] });
      const wards = { a: short(7), b: calm(7) };
      expect(loansIn(await run(wards, [revise(10, short(14))]))).toEqual(['Cy 1E a']);
      for (const minute of [10, 5000])
        expect(
          loansIn(await run(wards, [revise(10, short(14)), revise(minute, calm(14), { agent: 'b' })])),
        ).toEqual(['Cy 1E a', 'Cy 8E a']);
    });

    it('rolls on into added weeks', async () => {
      const hq = { rolling: { weeks: { window: 1, fix: 1 } } };
      for (const minute of [600, 7 * DAY + 60]) {
        const { a } = (await run({ a: week(7) }, [revise(minute, week(21))], { hq })).agents;
        expect([a.gaps, a.frozenUntil]).toEqual([[], strategy === 'central' ? 0 : 21 * DAY]);
      }
    });

    it('counts a retimed shift’s past at its old length', async () => {
      const long = {
        ...pair,
        staff: [{ ...ada, maxHours: 24 }, bea],
        shifts: [{ id: 'E', start: '07:00', end: '19:00' }],
      };
      const a = await after({ ...long, shifts: pair.shifts }, revise(600, long));
      expect([shiftsIn(lineOf(a, 'Ada')), a.gaps]).toEqual([2, []]);
      const later = await after({ ...long, shifts: pair.shifts }, revise(DAY + 600, long));
      expect([linesOf(later), later.excused]).toEqual([{ Ada: 'EE-', Bea: '--E' }, undefined]);
    });

    it('releases the loans of a leaver, and those of a shift that is gone', async () => {
      const wards = {
        a: ward({ staff: ['Ada'] }),
        b: ward({ shifts: TWO_SHIFTS, staff: [{ id: 'Bea', daysOff: [0, 1, 2] }], cover: needs(1) }),
      };
      const left = await run(wards, [revise(600, ward({ staff: [{ id: 'Zoe', daysOff: [1] }] }))]);
      expect(loansIn(left).sort()).toEqual(['Ada 0E b', 'Zoe 2E b']);
      const gone = await run(wards, [
        revise(600, { ...wards.b, shifts: TWO_SHIFTS.slice(1), cover: [] }, { agent: 'b' }),
      ]);
      expect([loansIn(gone), gone.agents.b.gaps]).toEqual([['Ada 0E b'], []]);
    });

    it('asks a hire for her part of the least hours, if she cannot work them all', async () => {
      const a = await after(
        pair,
        revise(DAY + 600, { ...pair, staff: [ada, bea, { id: 'Zoe', minHours: 24 }] }),
      );
      expect([lineOf(a, 'Zoe'), a.excused]).toEqual(['--E', undefined]);
    });

    it('wins over an event on the same thing, until it is undone', async () => {
      const events = [
        at(0, 'demand', { day: 2, shift: 'E', required: 2 }),
        revise(1, { ...pair, cover: needs(1, { day: [0, 1] }) }, { id: 'edit' }),
      ];
      expect((await after(pair, ...events)).demands).toEqual([]);
      expect(linesOf(await after(pair, ...events, undo(2, 'edit')))).toEqual({ Ada: 'EEE', Bea: '--E' });
    });

    it('takes cells that were edited in the file’s own roster', async () => {
      const a = await after(
        pair,
        revise(600, { ...pair, staff: [nurse('Ada', '-E-'), nurse('Bea', 'E-E')] }),
      );
      expect(linesOf(a)).toEqual({ Ada: 'EE-', Bea: '--E' });
      expect(saidBy(a)).toContain('to correct one, assign it');
    });

    it.each([
      ['another first day', { start: '2027-03-08' }, /first day/],
      ['fewer days than have begun', { days: 1, staff: ['Ada'] }, /has begun/],
      ['rules that clash', { staff: [{ ...ada, minHours: 24, daysOff: [2] }] }, /No roster for Ada/],
    ])('is refused whole with %s', async (_, edit, cause) => {
      const dated = { ...pair, start: '2027-03-01' };
      const a = await after(dated, revise(DAY + 600, { ...dated, ...edit }));
      expect([linesOf(a), a.changes[0].ignored]).toEqual([
        { Ada: 'EEE', Bea: '---' },
        expect.stringMatching(cause),
      ]);
    });
  });
});
