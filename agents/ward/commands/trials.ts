import type { Random } from '@parley/anytime';
import { type DrawnEvent, reportsOfKind } from '@parley/kind';
import type { RunResult } from '@parley/runtime';
import type { WardReport } from '../agent/report.ts';
import type { Ward } from '../agent/ward.ts';
import { dayStartOf } from '../model/index.ts';

const LONGEST_ABSENCE_DAYS = 3;

export function drawAbsences({ id, problem }: Ward, random: Random, count: number): DrawnEvent[] {
  return Array.from({ length: count }).flatMap(() => {
    const staff = problem.staff[random.below(problem.staff.length)]?.id;
    const from = random.below(problem.days);
    const to = from + random.below(LONGEST_ABSENCE_DAYS);
    return staff === undefined
      ? []
      : { at: Math.max(0, dayStartOf(problem, from)), agent: id, type: 'absence', staff, from, to };
  });
}

const cellsOf = ({ assignments }: WardReport['plan']): Map<string, string> =>
  new Map(
    assignments.map(({ staff, day, shift, ward }) => [`${day} ${staff}`, JSON.stringify([shift, ward])]),
  );

/** One nurse's shift or ward on one day. */
export function countChangedCells(agents: RunResult['agents']): number {
  return reportsOfKind<WardReport>('ward', agents).flatMap(({ initialPlan, plan }) => {
    const [before, after] = [cellsOf(initialPlan), cellsOf(plan)];
    return [...new Set([...before.keys(), ...after.keys()])].filter(
      (cell) => before.get(cell) !== after.get(cell),
    );
  }).length;
}
