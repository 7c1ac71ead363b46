import { range } from 'd3-array';
import { MINUTES_PER_DAY } from './clock.ts';
import type { Evaluation } from './evaluation.ts';
import { contractIn, joinContracts, periodAt, periodsOf } from './periods.ts';
import type { Nurse, Past, Roster, RosterProblem, Worked } from './problem.ts';
import { contractAfter, nothingWorked, workedUntil } from './worked.ts';

/**
 * Sums up the plan's days before `untilDay` on top of the problem's own past. That day must not be a Sunday,
 * and must be a Monday where weeks have least hours.
 */
export function pastOf(problem: RosterProblem, plan: Roster, untilDay: number): Past {
  const worked = new Map(plan.assignments.map(({ staff, day, shift }) => [`${day}:${staff}`, shift]));
  const missed = new Map(
    problem.absences.flatMap((each) => (each.missed ? [[`${each.day}:${each.staff}`, each.missed]] : [])),
  );
  const from = problem.past?.days ?? 0;
  const border = problem.periodStarts?.findLast((day) => day >= from && day <= untilDay);
  const staff = problem.staff.map((nurse, place) => {
    const add = (before: Worked, first: number, until: number) => {
      const days = range(first, until).map((day) => {
        return { day, shift: worked.get(`${day}:${nurse.id}`), missed: missed.get(`${day}:${nurse.id}`) };
      });
      return workedUntil(problem, nurse.contract, before, days);
    };
    const before = problem.past?.staff[place] ?? nothingWorked(nurse);
    if (border === undefined) return add(before, from, untilDay);
    return add(nothingWorked(add(before, from, border)), border, untilDay);
  });
  return { days: untilDay, staff };
}

/** Those that fall before day 0 are dropped. */
export const movedBy = <Dated extends { readonly day?: number }>(
  list: readonly Dated[],
  days: number,
): Dated[] =>
  list
    .filter(({ day }) => day === undefined || day + days >= 0)
    .map((each) => (each.day === undefined ? each : { ...each, day: each.day + days }));

export const planMovedBy = ({ assignments }: Roster, days: number): Roster => ({
  assignments: movedBy(assignments, days),
});

function nurseAfter(problem: RosterProblem, nurse: Nurse, worked: Worked, days: number): Nurse {
  const { contract, from, until } = nurse;
  const [open = contract, ...later] = range(periodAt(problem, days), periodsOf(problem).length).map(
    (period) => contractIn(contract, period),
  );
  // The border may have been drawn since the past was summed up.
  const isFresh = days < problem.days && problem.periodStarts?.includes(days);
  const left = contractAfter(open, isFresh ? nothingWorked(worked) : worked);
  return {
    ...nurse,
    history: worked.history,
    contract: later.length === 0 ? left : joinContracts(contract, [left, ...later]),
    ...(from !== undefined && { from: from - days }),
    ...(until !== undefined && { until: until - days }),
  };
}

/** The days after the past as a problem of their own, which begins at day 0. */
export function remainderOf({ past: _, ...problem }: RosterProblem, { days, staff }: Past): RosterProblem {
  const minutes = days * MINUTES_PER_DAY;
  return {
    ...problem,
    days: problem.days - days,
    firstWeekday: (problem.firstWeekday + days) % 7,
    staff: problem.staff.map((nurse, place) =>
      nurseAfter(problem, nurse, staff[place] ?? nothingWorked(nurse), days),
    ),
    periodStarts: problem.periodStarts?.flatMap((day) => (day > days ? day - days : [])),
    shifts: problem.shifts.map((shift) =>
      shift.formerly
        ? { ...shift, formerly: shift.formerly.map((times) => ({ ...times, until: times.until - days })) }
        : shift,
    ),
    // Those that are over stay, so that every minute of the scenario moves by the same whole days.
    clockChanges: problem.clockChanges?.map((change) => ({ ...change, at: change.at - minutes })),
    cover: movedBy(problem.cover, -days),
    requests: movedBy(problem.requests, -days),
    pins: movedBy(problem.pins, -days),
    absences: movedBy(problem.absences, -days),
  };
}

/** A sentence about a remainder, with the days that it names counted from the roster's own day 0. */
export const wordsMovedBy = (text: string, days: number): string =>
  text.replace(/(?<=\bdays? (?:-?\d+ (?:to|and) )?)-?\d+\b/gi, (day) => String(Number(day) + days));

/** Puts a remainder's evaluation back on the whole roster's days. */
export function evaluationAfter(evaluation: Evaluation, { days }: Past): Evaluation {
  const note = `Counted from day ${days}`;
  const redated = (breaches: Evaluation['violations']) =>
    movedBy(breaches, days).map((each) => ({
      ...each,
      message: `${note}: ${wordsMovedBy(each.message, days)}`,
    }));
  return {
    ...evaluation,
    violations: redated(evaluation.violations),
    penalties: redated(evaluation.penalties),
    gaps: movedBy(evaluation.gaps, days),
  };
}
