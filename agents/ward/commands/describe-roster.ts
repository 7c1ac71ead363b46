import { boundWords, listBreaches, sumOf, type Times, weekdayOf } from '@parley/kind';
import { amount, counted, table } from '@parley/kind/text';
import { group, range } from 'd3-array';
import type { Gap, RosterProblem } from '../model/index.ts';
import { dutyName } from '../model/index.ts';
import type { Solution } from '../solver/index.ts';
import { missingIn } from './gaps.ts';

/** As many as fit the width of a console. */
const DAYS_PER_GRID = 14;

/** Beyond this many cells a grid is no longer something to read in a console. */
const MOST_CELLS_SHOWN = 2500;

function grids({ days, staff, firstWeekday }: RosterProblem, { plan }: Solution, { dates }: Times): string[] {
  if (days * staff.length > MOST_CELLS_SHOWN)
    return ['The roster is too large to show here; write it with --out or --json.'];
  const shifts = new Map(plan.assignments.map((each) => [`${each.day}:${each.staff}`, each.shift]));
  return range(0, days, DAYS_PER_GRID).map((first) => {
    const shown = range(first, Math.min(days, first + DAYS_PER_GRID));
    const rows = staff.map(({ id }) => [id, ...shown.map((day) => shifts.get(`${day}:${id}`) ?? '.')]);
    const weekdays = ['', ...shown.map((day) => weekdayOf(firstWeekday, day))];
    return table(
      dates
        ? `${dates.dateOf(first)} to ${dates.dateOf(first + shown.length - 1)}`
        : `Days ${first} to ${shown.at(-1)}`,
      ['Nurse', ...shown.map((day) => dates?.dateOf(day).slice(-2) ?? String(day))],
      [weekdays, ...rows],
      Infinity,
    );
  });
}

function costsByRule({ penalties }: Solution): string {
  const byRule = group(penalties, ({ rule }) => rule);
  const rules = [...byRule].map(([rule, broken]) => [rule, broken.length, sumOf(broken, ({ cost }) => cost)]);
  return table('What the cost is made of', ['Rule', 'Times', 'Cost'], rules);
}

function verdict({ feasible, cost, lowerBound, gaps }: Solution): string {
  const uncovered = `${counted(missingIn(gaps), 'shift')} uncovered`;
  if (!feasible) return `No legal roster was found. The nearest costs ${amount(cost)}, with ${uncovered}.`;
  return `A legal roster with ${uncovered}. It costs ${amount(cost)}${boundWords({ cost, lowerBound })}.`;
}

export const describeGaps = ({ firstWeekday }: RosterProblem, gaps: readonly Gap[], times: Times): string =>
  table(
    'Uncovered',
    ['Day', 'Shift', 'Missing'],
    gaps.map((gap) => [times.day(firstWeekday, gap.day), dutyName(gap), gap.missing]),
  );

export function describeRoster(problem: RosterProblem, solution: Solution, times: Times): string[] {
  return [
    ...grids(problem, solution, times),
    describeGaps(problem, solution.gaps, times),
    costsByRule(solution),
    listBreaches('Broken hard rules', solution.violations, times),
    verdict(solution),
  ];
}
