import type { KeyOf, Revision } from '@parley/department';
import { dayStartOf, MINUTES_PER_DAY, type RosterProblem } from '../../model/index.ts';
import { RosterView } from '../roster-view.ts';
import type { WardData } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';
import { earlierAfter } from './earlier.ts';
import { clashesOf } from './excuses.ts';

const KEY_FIELDS = new Map([
  ['cover', ['day', 'shift', 'skill']],
  ['requests', ['staff', 'day', 'shift', 'wanted']],
  ['pins', ['staff', 'day']],
  ['assignments', ['staff', 'day']],
]);

export const wardKeyOf: KeyOf = (list, item) =>
  KEY_FIELDS.get(list)?.map((field) => item[field] ?? null) ?? item.id;

export function openPartOf(data: WardData, firstDay: number): WardData {
  const { problem, roster } = data;
  const open = <Dated extends { readonly day: number }>(list: readonly Dated[]) =>
    list.filter(({ day }) => day >= firstDay);
  if (firstDay === 0) return data;
  return {
    ...data,
    problem: {
      ...problem,
      cover: open(problem.cover),
      requests: open(problem.requests),
      pins: open(problem.pins),
    },
    ...(roster && { roster: { assignments: open(roster.assignments) } }),
  };
}

/** The ward as it stands, under another version of its file. */
export function viewUnder(
  context: WardContext,
  { roster, ...data }: WardData,
  earlier = context.view().state.earlier,
): RosterView {
  const { ward, state, minute, reserved } = context.view();
  return RosterView.of({ ...ward, ...data, roster }, { ...state, earlier }, minute, reserved);
}

function calendarFault({ before, after }: Revision<WardData>, now: number): string | null {
  const days = Math.min(before.problem.days, after.problem.days);
  const clocks = ({ clockChanges = [] }: RosterProblem) =>
    JSON.stringify(clockChanges.filter(({ at }) => at < days * MINUTES_PER_DAY));
  const isMoved = (before.startMs ?? after.startMs) !== (after.startMs ?? before.startMs);
  if (isMoved || before.problem.firstWeekday !== after.problem.firstWeekday)
    return 'start: the roster must keep its first day and its time zone, as loans and records count from them; for a later period, raise "days"';
  if (clocks(before.problem) !== clocks(after.problem))
    return 'timeZone: a running roster must keep its time zone';
  const isCut = days < before.problem.days && dayStartOf(before.problem, days) < now;
  return isCut ? `days: day ${days} has begun, so the roster cannot end before it` : null;
}

/** Only an edit that is undone beneath a later one can leave such a row behind. */
function unknownShiftIn({ shifts, cover, pins, requests }: RosterProblem): string | null {
  const row = [...cover, ...pins, ...requests].find(
    ({ shift }) => shift && !shifts.some(({ id }) => id === shift),
  );
  return row ? `a later edit uses shift ${row.shift} on day ${row.day}; undo that first` : null;
}

export function faultInRevision(context: WardContext, revision: Revision<WardData>): string | null {
  const before = context.view();
  const fault = calendarFault(revision, before.now) ?? unknownShiftIn(revision.after.problem);
  if (fault) return fault;
  const after = viewUnder(context, revision.after, earlierAfter(before, revision));
  const suspects = after.breachesBeyond(before).map(({ staff }) => staff);
  const known = before.breaches.map(({ staff }) => staff);
  const listed = revision.after.problem.staff
    .map(({ id }) => id)
    .filter((id) => suspects.includes(id) && !known.includes(id));
  const [clash] = listed.length > 0 ? clashesOf(after, listed) : [];
  return clash?.message ?? null;
}
