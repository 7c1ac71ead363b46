import { range } from 'd3-array';
import { isEmployed } from '../../model/index.ts';
import { cellAt, cellOf, type Edit, editTo, type NurseDay } from '../lines.ts';
import { lastWordOn, spellsOf } from '../present/facts.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardContext } from '../ward-context.ts';

/** The open days on which the facts have her absent. */
export function absentDaysOf({ problem, state, firstDay }: RosterView, staff: string): number[] {
  const spells = spellsOf(state.facts, staff);
  const nurse = problem.staff.find(({ id }) => id === staff);
  if (!nurse || spells.length === 0) return [];
  return range(firstDay, problem.days).filter(
    (day) => isEmployed(nurse, day) && lastWordOn(spells, day)?.type === 'absence',
  );
}

/** Sending a stand-in would only move the gap here. The borrower asks again, and we may bid. */
export function releaseLoansOf(context: WardContext, places: readonly NurseDay[], reason: string): void {
  const view = context.view();
  for (const { id } of places.flatMap((place) => view.loanOf(place) ?? []))
    context.negotiator.release(id, reason);
}

/**
 * Brings her days of absence in line with the facts. Her shifts on the new ones are `struck` out. For those that she
 * no longer misses, `missed` would give them back.
 */
export function followFacts(context: WardContext, staff: string): { struck: Edit[]; missed: Edit[] } {
  const view = context.view();
  const days = absentDaysOf(view, staff);
  const known = view.state.absences.filter((each) => each.staff === staff);
  const over = known.filter(({ day }) => !days.includes(day));
  const fresh = days.filter((day) => !known.some((each) => each.day === day)).map((day) => ({ staff, day }));
  if (over.length + fresh.length === 0) return { struck: [], missed: [] };
  context.state.absences = [
    ...view.state.absences.filter((each) => !over.includes(each)),
    ...fresh.map((place) => {
      const { shift = null, ...skill } = cellAt(view.lines, place) ?? {};
      return { ...place, missed: shift, ...skill };
    }),
  ];
  const struck = fresh.flatMap((place) => editTo(view.lines, place, null));
  releaseLoansOf(context, struck, 'the nurse is absent');
  context.edit(struck);
  const isKnown = (shift: string | null): shift is string =>
    view.problem.shifts.some(({ id }) => id === shift);
  const missed = over.flatMap(({ day, missed: shift, skill }) =>
    isKnown(shift) && day < view.problem.days
      ? editTo(view.lines, { staff, day }, cellOf({ shift, skill }))
      : [],
  );
  return { struck, missed };
}
