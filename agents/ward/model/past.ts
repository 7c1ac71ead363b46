import { range } from 'd3-array';
import { MINUTES_PER_DAY } from './clock.ts';
import type { Evaluation } from './evaluation.ts';
import type { Past, Roster, RosterProblem } from './problem.ts';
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
  const staff = problem.staff.map((nurse, place) => {
    const days = range(from, untilDay).map((day) => {
      return { day, shift: worked.get(`${day}:${nurse.id}`), missed: missed.get(`${day}:${nurse.id}`) };
    });
    return workedUntil(problem, nurse.contract, problem.past?.staff[place] ?? nothingWorked(nurse), days);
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

/** The days after the past as a problem of their own, which begins at day 0. */
export function remainderOf({ past: _, ...problem }: RosterProblem, { days, staff }: Past): RosterProblem {
  const minutes = days * MINUTES_PER_DAY;
  return {
    ...problem,
    days: problem.days - days,
    firstWeekday: (problem.firstWeekday + days) % 7,
    staff: problem.staff.map((nurse, place) => {
      const worked = staff[place] ?? nothingWorked(nurse);
      return { ...nurse, history: worked.history, contract: contractAfter(nurse.contract, worked) };
    }),
    // Those that are over stay, so that every minute of the scenario moves by the same whole days.
    clockChanges: problem.clockChanges?.map((change) => ({ ...change, at: change.at - minutes })),
    cover: movedBy(problem.cover, -days),
    requests: movedBy(problem.requests, -days),
    pins: movedBy(problem.pins, -days),
    absences: movedBy(problem.absences, -days),
  };
}

/** Puts a remainder's evaluation back on the whole roster's days. */
export function evaluationAfter(evaluation: Evaluation, { days }: Past): Evaluation {
  const note = `Counted from day ${days}`;
  const redated = (breaches: Evaluation['violations']) =>
    movedBy(breaches, days).map((each) => ({ ...each, message: `${note}: ${each.message}` }));
  return {
    ...evaluation,
    violations: redated(evaluation.violations),
    penalties: redated(evaluation.penalties),
    gaps: movedBy(evaluation.gaps, days),
  };
}
