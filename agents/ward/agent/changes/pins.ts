import type { Effect } from '@parley/department';
import { dayStartOf, isEmployed, postName } from '../../model/index.ts';
import type { Taken } from '../events.ts';
import { cellAt, isSameNurseDay, type NurseDay } from '../lines.ts';
import { shiftBetween } from '../repair/disruption.ts';
import type { RosterView } from '../roster-view.ts';
import { noteTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { keepCovered } from './covered.ts';
import { addFacts } from './record-facts.ts';

/** Why nothing can be ordered for this day of hers, if that is so. */
export function whyClosed({ problem, firstDay }: RosterView, { staff, day }: NurseDay): string | undefined {
  if (day < firstDay) return `the week of day ${day} is archived, and its record can no longer be changed`;
  const nurse = problem.staff.find(({ id }) => id === staff);
  return nurse && isEmployed(nurse, day) ? undefined : `${staff} is not on the staff on day ${day}`;
}

function whyTooLate(view: RosterView, place: NurseDay): string | undefined {
  const cell = cellAt(view.lines, place);
  const post = cell && { day: place.day, ...cell };
  if (post && view.hasStarted(post)) return `it comes too late, as ${postName(post)} has begun`;
  return place.day < view.today ? `it comes too late, as day ${place.day} is over` : undefined;
}

function whyNoPin(view: RosterView, place: NurseDay): string | undefined {
  const { staff, day } = place;
  if (view.isAbsent(place)) return `${staff} is absent on day ${day}`;
  if (view.isPinned(place) && view.ward.problem.pins.some((pin) => isSameNurseDay(pin, place)))
    return `${staff} is pinned on day ${day} already`;
  if (view.isPinned(place)) return undefined;
  const loan = view.loanOf(place);
  return (
    loan &&
    `it comes too late, as ${staff} is lent to ${loan.peer} on day ${day}; to call her back, assign her the shift`
  );
}

export function takePin(context: WardContext, taken: Taken<'pin'>): Effect {
  const { staff, day } = taken.event;
  const view = context.view();
  const ignored =
    whyClosed(view, taken.event) ?? whyTooLate(view, taken.event) ?? whyNoPin(view, taken.event);
  if (ignored) return { ignored };
  if (!view.state.drafted) return { ignored: 'the ward has no roster yet' };
  const cell = cellAt(view.lines, taken.event);
  const facts = [{ type: 'pin', staff, day, cell } as const];
  const until = dayStartOf(view.problem, day + 1);
  if (view.isPinned(taken.event))
    return keepCovered(context, taken, facts, { why: `${staff} is pinned on day ${day} already`, until });
  addFacts(context, taken, facts);
  context.planChanged();
  const did = [`${staff} is pinned to ${cell ? postName({ day, ...cell }) : `her day off on day ${day}`}`];
  return { did, until };
}

export function takeUnpin(context: WardContext, taken: Taken<'unpin'>): Effect {
  const { staff, day } = taken.event;
  const before = context.view();
  const unpinned = before.isPinned(taken.event) ? undefined : `${staff} is not pinned on day ${day}`;
  const ignored = whyClosed(before, taken.event) ?? unpinned ?? whyTooLate(before, taken.event);
  if (ignored) return { ignored };
  addFacts(context, taken, [{ type: 'unpin', staff, day }]);
  const cause = `${staff} is no longer pinned on day ${day}`;
  noteTrouble(context, shiftBetween(before, context.view(), { cause, days: [day], nurses: [staff] }));
  return { did: [cause], until: dayStartOf(before.problem, day + 1) };
}
