import type { Revision } from '@parley/department';
import { least, median, sum } from 'd3-array';
import { type Nurse, periodsOf, type RosterProblem, type Shift, startMinuteOf } from '../../model/index.ts';
import { shiftsOf } from '../lines.ts';
import type { Earlier } from '../present/earlier-data.ts';
import { listsIn } from '../present/present-problem.ts';
import { asLeaver } from '../present/terms.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardData } from '../ward.ts';

/** So many times that the roster grew can be undone in a row, with the periods as they were. */
const MOST_GROWTHS_KEPT = 4;

const has = (list: readonly { readonly id: string }[], id: string): boolean =>
  list.some((each) => each.id === id);

/** One who has never worked here leaves no trace. */
function leaversAfter(view: RosterView, after: RosterProblem): Nurse[] {
  const { problem, state, lines, today } = view;
  return problem.staff.flatMap((nurse) => {
    if (has(after.staff, nurse.id)) return [];
    if (has(state.earlier.leavers, nurse.id)) return [nurse];
    const missed = problem.absences.flatMap(({ staff, day, missed: shift }) =>
      staff === nurse.id && shift ? { day, shift } : [],
    );
    const days = [...shiftsOf(lines, nurse.id), ...missed]
      .filter((post) => view.hasStarted(post))
      .map(({ day }) => day);
    const isKnown = days.length > 0 || state.archived?.staff.includes(nurse.id);
    return isKnown ? [asLeaver(nurse, Math.max(today - 1, ...days))] : [];
  });
}

/** One whose leaving is taken back has been there all along. */
function joinersAfter(
  { problem, state, today }: RosterView,
  after: RosterProblem,
  isUndone: boolean,
): Earlier['joiners'] {
  const hired =
    today > 0 && !isUndone
      ? after.staff.filter(({ id, from }) => from === undefined && !has(problem.staff, id))
      : [];
  return [
    ...state.earlier.joiners.filter(
      ({ staff }) => !has(hired, staff) && (has(problem.staff, staff) || has(after.staff, staff)),
    ),
    ...hired.map(({ id }) => ({ staff: id, from: today, isScaled: false })),
  ];
}

export const hasSameTimes = (one: Omit<Shift, 'id'>, other: Omit<Shift, 'id'> | undefined): boolean =>
  one.minutes === other?.minutes && one.start === other.start;

/** New times hold from today, or from tomorrow if today's shift has begun by the old or the new ones. */
function shiftsAfter(
  { state, today, now, firstDay }: RosterView,
  before: RosterProblem,
  after: RosterProblem,
): Earlier['shifts'] {
  const shifts = [...state.earlier.shifts];
  for (const shift of before.shifts) {
    const next = after.shifts.find(({ id }) => id === shift.id);
    if (hasSameTimes(shift, next)) continue;
    const post = { day: today, shift: shift.id };
    const hasBegun = (next ? [before, after] : [before]).some(
      (problem) => startMinuteOf(problem, post) < now,
    );
    const until = today + Number(hasBegun);
    const last = shifts.findLast(({ id }) => id === shift.id);
    if (until > (last?.until ?? firstDay)) shifts.push({ ...shift, until });
    else if (last && hasSameTimes(last, next)) shifts.splice(shifts.indexOf(last), 1);
  }
  return shifts;
}

function begunAfter(view: RosterView, before: RosterProblem, after: RosterProblem): Earlier['begun'] {
  const { state, now, today, firstDay } = view;
  if (now <= 0) return null;
  const { cover, requests, pins } = listsIn(before, state.earlier);
  const isOver = ({ day }: { readonly day: number }) => day >= firstDay && day < today;
  const begun = cover.filter((row) => row.day >= firstDay && view.hasStarted(row));
  // Days that are added late had no terms, and nobody has worked them.
  const missed = after.cover.filter((row) => row.day >= before.days && startMinuteOf(after, row) < now);
  return {
    minute: now,
    cover: [...begun, ...missed],
    requests: requests.filter(isOver),
    pins: pins.filter(isOver),
  };
}

/** By how much the contracts' totals have been multiplied. The file scales those of a nurse who joins or leaves. */
function growthOfTotals(before: RosterProblem, after: RosterProblem): number {
  const totalsOf = ({ contract, from, until }: Nurse) => [
    contract.maxMinutes?.value,
    contract.maxTotalShifts?.value,
    contract.maxWeekends?.value,
    sum(contract.maxShifts, ({ value }) => value),
    ...((from ?? until) === undefined ? [contract.minMinutes?.value, contract.minTotalShifts?.value] : []),
  ];
  const byKind = before.staff.map((nurse) => {
    const next = after.staff.find(({ id }) => id === nurse.id);
    const totals = next ? totalsOf(next) : [];
    return totalsOf(nurse).map((was, place) => (was && totals[place] ? totals[place] / was : undefined));
  });
  // Hours speak first: limits on weekends or on single shifts are easily left as they were.
  return [0, 1, 4, 5, 2, 3].map((place) => median(byKind, (ratios) => ratios[place])).find(Boolean) ?? 1;
}

/** Added days are new periods, unless the totals have been raised to take them in. */
function periodsAfter(
  { problem, state }: RosterView,
  before: RosterProblem,
  after: RosterProblem,
): Earlier['periods'] {
  const known = state.earlier.periods.filter(({ days }) => days < after.days);
  if (after.days <= before.days || after.periodStarts?.length) return known;
  const { from = 0 } = periodsOf(problem).at(-1) ?? {};
  const length = (before.periodStarts?.length ? undefined : known.at(-1)?.length) ?? before.days - from;
  const old = problem.periodStarts ?? [];
  const added = Array.from(
    { length: Math.ceil((after.days - from) / length) - 1 },
    (_, place) => from + (place + 1) * length,
  );
  const choices = [
    { starts: [...old, ...added], length },
    { starts: [], length: after.days },
    { starts: old, length: after.days - from },
  ];
  const growth = growthOfTotals(before, after);
  const drawn = least(choices, (choice) => Math.abs(choice.length / length - growth)) ?? {
    starts: old,
    length,
  };
  return [...known, { ...drawn, days: before.days }].slice(-MOST_GROWTHS_KEPT);
}

/** What the ward must keep of the file that it had, which the view shows it under. */
export function earlierAfter(view: RosterView, revision: Revision<WardData>): Earlier {
  const [before, after] = [revision.before.problem, revision.after.problem];
  return {
    leavers: leaversAfter(view, after),
    joiners: joinersAfter(view, after, revision.isUndone),
    shifts: shiftsAfter(view, before, after),
    begun: begunAfter(view, before, after),
    periods: periodsAfter(view, before, after),
  };
}
