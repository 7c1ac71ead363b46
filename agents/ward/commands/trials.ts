import type { Random } from '@parley/anytime';
import { type DrawnEvent, sumOf } from '@parley/kind';
import type { WardReport } from '../agent/report.ts';
import type { Ward } from '../agent/ward.ts';
import { dayStartOf } from '../model/index.ts';
import { changedCells } from './roster-changes.ts';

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

/** Days on which a nurse has another shift, or works it in another ward. */
export const countChangedCells = (wards: readonly WardReport[]): number =>
  sumOf(wards, ({ initialPlan, plan }) =>
    changedCells(initialPlan, plan, ({ shift, ward }) => JSON.stringify([shift, ward])),
  );
