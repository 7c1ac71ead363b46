import { describe, expect, it } from 'vitest';
import { loansIn, needs, ward } from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';
import { at, DAY, linesOf, nurse, revise, STRATEGIES, saidBy, TWO_SHIFTS, undo } from './support.ts';

const staff = [nurse('Ada', 'EEE'), nurse('Bea', '---'), nurse('Cy', '---')];
const file = { staff, cover: needs(1) };
const FIRST = { Ada: 'EEE', Bea: '---', Cy: '---' };
const away = (minute, id, from, to = from, who = 'Ada') =>
  at(minute, 'absence', { id, staff: who, from, to });
const back = (minute, id, from) => at(minute, 'return', { id, staff: 'Ada', from });

describe.each(STRATEGIES)('under %s', (strategy) => {
  const run = (wards, events) => settle({ wards, events }, { strategy });
  const after = async (...events) => (await run({ a: ward(file) }, events)).agents.a;

  it('a covered report counts once the earlier one is undone, and a repeat does not', async () => {
    const a = await after(away(1, 'x', 1, 2), away(2, 'y', 2), away(3, 'z', 1, 2), undo(4, 'x'));
    expect(a.absences).toEqual([{ staff: 'Ada', day: 2, missed: 'E' }]);
    expect(a.changes[1].ignored).toContain('counts if the earlier report is taken back');
    const b = await after(away(1, 'x', 1, 2), back(2, 'r', 1), back(3, 's', 2), undo(4, 'r'));
    expect(linesOf(b).Ada).toBe('E-E');
    const assign = at(1, 'assign', { id: 'x', staff: 'Bea', day: 1, shift: 'off' });
    const c = await after(assign, at(2, 'pin', { staff: 'Bea', day: 1 }), undo(3, 'x'));
    expect(c.pins).toEqual([{ staff: 'Bea', day: 1 }]);
  });

  it('no cover stays once overlapping absences are undone, oldest first', async () => {
    const events = [away(1, 'x', 1), away(2, 'y', 1, 2), undo(3, 'x'), undo(4, 'y')];
    expect(linesOf(await after(...events))).toEqual(FIRST);
    const a = ward({ ...file, staff: staff.slice(0, 1) });
    const result = await run({ a, b: ward({ staff: staff.slice(1), cover: needs(0) }) }, events);
    expect([loansIn(result), result.cost]).toEqual([[], 0]);
  });

  it('the stand-in of a stand-in is let go', async () => {
    const standIn = linesOf(await after(away(1, 'x', 1))).Bea === '-E-' ? 'Bea' : 'Cy';
    expect(linesOf(await after(away(1, 'x', 1), away(2, 'y', 1, 1, standIn), undo(3, 'x')))).toEqual(FIRST);
  });

  it('undoing a return whose absence is undone moves nothing', async () => {
    const a = await after(away(1, 'x', 1, 2), back(2, 'r', 2), undo(3, 'x'), undo(4, 'r'));
    expect(linesOf(a)).toEqual(FIRST);
  });

  it('days that are added too late are uncovered', async () => {
    const a = await after(revise(4 * DAY, { ...file, days: 6 }));
    expect(a.gaps.map(({ day }) => day)).toEqual([3]);
    expect(saidBy(a)).toMatch(/too late to plan day 3.*"periodDays: 3"/);
  });

  it('nobody is called in for the last minutes of a shift', async () => {
    const a = ward({ ...file, shifts: TWO_SHIFTS });
    const { gaps } = (await run({ a }, [away(899, 'x', 0)])).agents.a;
    expect(gaps).toMatchObject([{ day: 0 }]);
  });

  it('a leaver’s record can be corrected', async () => {
    const a = await after(revise(2 * DAY, { ...file, staff: staff.slice(1) }), away(2 * DAY + 1, 'x', 1));
    expect(a.absences).toEqual([{ staff: 'Ada', day: 1, missed: 'E' }]);
  });

  it('a hire that moves nothing leaves no repair open', async () => {
    const { repairs } = await after(revise(1, { ...file, staff: [...staff, nurse('Di', '---')] }));
    expect(repairs.filter(({ matchUp }) => matchUp === null)).toEqual([]);
  });
});
