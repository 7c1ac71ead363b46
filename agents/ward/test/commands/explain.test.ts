import { describe, expect, it } from 'vitest';
import { explain, seeds, textsOf } from '../../../../test/support/explain.ts';
import { evaluate as evaluateRoster } from '../../model/index.ts';
import { solve as solveRoster } from '../../solver/index.ts';
import {
  bruteForce,
  daily,
  hard,
  legalLines,
  nurse,
  randomWard,
  roster as rosterOf,
  ward,
} from '../solver/support.ts';

describe('a ward', () => {
  const applied = ({ assignments }, changes) => ({
    assignments: [
      ...assignments.filter(
        (cell) => !changes.some(({ staff, day }) => staff === cell.staff && day === cell.day),
      ),
      ...changes.flatMap(({ staff, day, to }) => (to ? { staff, day, ...to } : [])),
    ],
  });

  it('finds the colleague who frees a nurse for the gap, and names what bars the others', async () => {
    const staff = [nurse('Ann', { maxMinutes: hard(480) }), nurse('Bo'), nurse('Cy')];
    const problem = ward(2, staff, {
      cover: daily(2, 'E', 1),
      requests: [
        { staff: 'Bo', day: 1, wanted: false, weight: 'hard' },
        { staff: 'Bo', day: 0, wanted: false, weight: 7 },
      ],
      absences: [0, 1].map((day) => ({ staff: 'Cy', day, missed: null })),
    });
    const { gaps, text } = await explain('ward', problem, rosterOf({ Ann: 'E.' }), { day: '1' });
    expect(gaps[0].candidates).toMatchObject([
      {
        staff: 'Ann',
        direct: { breaks: [{ rule: 'maxMinutes' }] },
        ownLine: { costChange: 0 },
        withColleagues: { costChange: -93 },
      },
      { staff: 'Bo', barredBy: ['day 1 off'] },
      { staff: 'Cy', barredBy: ['absent that day'] },
    ]);
    expect(text).toContain('Ann can take it, with 2 other changes. The roster then costs 93 less.');
    expect(text).toContain('Mon 0: Bo takes shift E from Ann.');
  });

  it('quotes the cost that each suggestion has, and bars only nurses who have no legal line', async () => {
    const seen = new Set();
    for (const seed of seeds(12)) {
      const problem = randomWard(seed, { days: 3, nurses: 3 });
      const { plan, gaps, feasible, cost } = await solveRoster(problem, { seed, work: 5 });
      if (!feasible || gaps.length === 0) continue;
      const answer = await explain('ward', problem, plan, { day: `${gaps[0].day}` });
      for (const { day, shift, skill, candidates } of answer.gaps) {
        const isOnPost = (cell) => cell.day === day && cell.shift === shift && cell.skill === skill;
        for (const { staff, barredBy, cutShort: _, ...ways } of candidates) {
          const lines = barredBy
            ? legalLines(
                problem,
                problem.staff.find(({ id }) => id === staff),
              )
            : [];
          expect(lines.flat().filter(isOnPost)).toEqual([]);
          for (const [name, way] of Object.entries(ways)) {
            const changed = applied(plan, way.changes);
            expect(evaluateRoster(problem, changed)).toMatchObject({
              cost: way.cost,
              feasible: way.breaks.length === 0,
            });
            expect(way.costChange).toBeCloseTo(way.cost - cost);
            expect(changed.assignments.filter(isOnPost).map((cell) => cell.staff)).toContain(staff);
            seen.add(name);
          }
        }
      }
    }
    expect([...seen].sort()).toEqual(['direct', 'ownLine', 'withColleagues']);
  });

  it('narrows hard cover down to what the staff cannot give', async () => {
    const staff = [
      nurse('Ann', { maxConsecutiveShifts: hard(1), maxWeekends: hard(1) }),
      nurse('Bo', { maxWeekends: hard(1) }),
    ];
    const cover = daily(7, 'E', 1, { underWeight: 'hard' }).map((row) =>
      [2, 3].includes(row.day) ? { ...row, required: 2 } : row,
    );
    const answer = await explain('ward', ward(7, staff, { cover }), rosterOf({}));
    expect(answer).toMatchObject({ legalPlanExists: false, clashes: [{ proven: true, minimal: true }] });
    expect(textsOf(answer)).toEqual([
      'at least 2 nurses on shift E on day 2',
      'at least 2 nurses on shift E on day 3',
      'at most 1 shift in a row',
    ]);
    expect(answer.text).toContain('at least 2 nurses on shift E on days 2 to 3');
    const { text } = await explain(
      'ward',
      ward(7, [nurse('Ann', { maxMinutes: hard(960) })], { cover }),
      rosterOf({}),
    );
    expect(text).toContain('Hard cover needs 72 hours in all. The staff may work at most 16 hours.');
  });

  it('agrees with enumeration on whether a legal roster exists', async () => {
    const verdicts = new Set();
    for (const seed of seeds(10)) {
      const made = randomWard(seed, { days: 3, nurses: 2, skills: false });
      const problem = {
        ...made,
        cover: made.cover.map((row, place) => (place % 3 ? row : { ...row, underWeight: 'hard' })),
      };
      const { legalPlanExists } = await explain('ward', problem, rosterOf({ nobody: 'E' }));
      expect(legalPlanExists, `seed ${seed}`).toBe(bruteForce(problem) < Infinity);
      verdicts.add(legalPlanExists);
    }
    expect(verdicts.size).toBe(2);
  });
});
