import type { RepairRecord } from '@parley/department';
import type { Report, Violation } from '@parley/protocol';
import {
  type Absence,
  type Cover,
  dayStartOf,
  type Gap,
  type Post,
  postName,
  type Shift,
} from '../model/index.ts';
import { type NurseDay, rosterOf } from './lines.ts';
import { postFor } from './loan-contract.ts';
import type { Joiner } from './present/terms.ts';
import type { RosterView } from './roster-view.ts';
import type { DealSummary, WardPlan } from './state.ts';
import { coverFaults, missingOn, staffingOf, type Tally } from './tally.ts';

interface BorrowedShift extends Post {
  readonly from: string;
  /** Null until the lender has named her. */
  readonly staff: string | null;
}

export interface WardReport extends Report {
  readonly violations: readonly (Violation & { readonly staff?: string; readonly day?: number })[];
  readonly initialPlan: WardPlan;
  readonly plan: WardPlan;
  readonly days: number;
  readonly firstWeekday: number;
  readonly staff: readonly string[];
  readonly shifts: readonly Shift[];
  /** The days before this one are archived. Their record can no longer be changed. */
  readonly archivedDays?: number;
  /** The first day of each period after the first. */
  readonly periodStarts?: readonly number[];
  /** The days that the file's totals are meant for, where the ward has drawn the periods itself. */
  readonly periodDays?: number;
  /** Those whom an edit took off the staff list, with their last day. They stay in `staff` for the shifts they worked. */
  readonly leavers?: readonly { readonly staff: string; readonly until: number }[];
  /** Those whom an edit added to it. */
  readonly joiners?: readonly Joiner[];
  /** Hard rules that no choice of coming shifts can keep, because of what was worked or missed. */
  readonly excused?: WardReport['violations'];
  readonly pins: readonly NurseDay[];
  readonly gaps: readonly Gap[];
  readonly borrowed: readonly BorrowedShift[];
  /** Every day of absence, with the shift that was missed on it, if any. */
  readonly absences: readonly Absence[];
  /** The cover rows that events have changed. */
  readonly demands: readonly Cover[];
  readonly deals: readonly DealSummary[];
  readonly repairs: readonly RepairRecord[];
  /** Shifts that start before this minute are frozen. */
  readonly frozenUntil: number;
}

export function planOf({ ward, problem, lines, loans }: RosterView): WardPlan {
  const lent = loans.filter(({ role }) => role === 'provider');
  const hosts = new Map(lent.map(({ item, detail, peer }) => [`${item.day}:${detail}`, peer]));
  const assignments = rosterOf(problem, lines).assignments.map((assignment) => ({
    ...assignment,
    ward: hosts.get(`${assignment.day}:${assignment.staff}`) ?? ward.id,
  }));
  return { assignments };
}

function coverViolations(tally: Tally): WardReport['violations'] {
  const broken = coverFaults(tally).findLast(({ weight }) => weight === 'hard');
  if (!broken) return [];
  const message = `${postName(tally.post)} has ${staffingOf(tally)} staff, and must have ${broken.level}`;
  return [{ rule: 'cover', day: tally.post.day, message }];
}

/** The borrower bears the cost of a loan. */
export function reportOf(view: RosterView): WardReport {
  const { ward, problem, state, loans, nurses } = view;
  const tallies = view.tallies.sort((one, other) => one.post.day - other.post.day);
  const borrowed = loans.flatMap(({ role, item, peer, detail }): BorrowedShift[] => {
    const post = postFor(problem, item);
    return role === 'receiver' && post ? [{ ...post, from: peer, staff: detail }] : [];
  });
  const coverCost = tallies
    .flatMap((tally) => coverFaults(tally))
    .reduce((sum, { nurses, weight }) => sum + (weight === 'hard' ? 0 : nurses * weight), 0);
  const plan = planOf(view);
  const { leavers, joiners, periods } = state.earlier;
  const drawn = periods.at(-1);
  const excused = nurses.violations.filter((breach) => view.isExcused(breach));
  return {
    id: ward.id,
    kind: 'ward',
    planned: state.drafted,
    cost: (state.archived?.cost ?? 0) + nurses.cost + coverCost + ward.loans.cost * borrowed.length,
    violations: state.drafted ? [...view.breaches, ...tallies.flatMap(coverViolations)] : [],
    days: problem.days,
    firstWeekday: problem.firstWeekday,
    staff: problem.staff.map(({ id }) => id),
    shifts: problem.shifts,
    ...(problem.periodStarts?.length && { periodStarts: problem.periodStarts }),
    ...(view.firstDay > 0 && { archivedDays: view.firstDay }),
    ...(drawn && !ward.problem.periodStarts?.length && { periodDays: drawn.length }),
    ...(leavers.length > 0 && { leavers: leavers.map(({ id, until = 0 }) => ({ staff: id, until })) }),
    ...(joiners.length > 0 && { joiners }),
    ...(excused.length > 0 && { excused }),
    pins: [...problem.pins, ...view.pins].map(({ staff, day }) => ({ staff, day })),
    gaps: tallies
      .map((tally) => ({ ...tally.post, missing: missingOn(tally) }))
      .filter(({ missing }) => missing > 0),
    borrowed: borrowed.sort((one, other) => one.day - other.day),
    absences: problem.absences,
    demands: view.demands,
    deals: state.deals,
    repairs: state.repairs,
    frozenUntil: dayStartOf(problem, state.horizon.frozenUntil),
    initialPlan: state.initialPlan ?? plan,
    plan,
  };
}
