import type { Revision, Sequel } from '@parley/department';

import { freeze } from 'immer';
import { dayStartOf, isEmployed } from '../../model/index.ts';
import { publishNewDays, resize } from '../horizon.ts';
import {
  cellOf,
  daysIn,
  type Edit,
  editsBetween,
  editTo,
  lineKey,
  linesOf,
  nursesIn,
  rosterOf,
} from '../lines.ts';
import { isWorkedOn, postFor, slotFor } from '../loan-contract.ts';
import { shiftBetween } from '../repair/disruption.ts';
import type { RosterView } from '../roster-view.ts';
import { noteTrouble } from '../trouble.ts';
import { sequelToTakeBack } from '../undo/follow-ups.ts';
import { goBack, relieveStandIns } from '../undo/go-back.ts';
import { leaveTroubledDays } from '../undo/way-back.ts';
import type { WardData } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';
import { absentDaysOf, followFacts, releaseLoansOf } from './absent-days.ts';
import { viewUnder } from './data-file.ts';
import { describeRevision } from './describe-revision.ts';
import { earlierAfter } from './earlier.ts';
import { bestLines, makeLegal, mend } from './mend.ts';
import { overruleFacts } from './record-facts.ts';
import { describeEdits, describeReleases } from './wording.ts';

/** For a shift or a day that the ward no longer has. Such a loan may also have been agreed just before the edit. */
export function releaseUnknownShifts(context: WardContext): void {
  const { problem, loans, firstDay } = context.view();
  const unknown = loans.filter(({ item }) => item.day >= firstDay && !postFor(problem, item));
  for (const { id } of unknown) context.negotiator.release(id, 'the ward no longer has this shift');
  if (unknown.length > 0) context.negotiator.planChanged();
}

/** Coming shifts go if their nurse, their day or the shift itself has gone. One that is only renamed keeps its nurse. */
function strikeImpossible(context: WardContext, before: RosterView): void {
  const { problem, lines } = context.view();
  const gone: Edit[] = [];
  const edits = rosterOf(before.problem, lines).assignments.flatMap((each) => {
    if (before.hasStarted(each)) return [];
    const nurse = problem.staff.find(({ id }) => id === each.staff);
    if (!nurse || !isEmployed(nurse, each.day) || each.day >= problem.days) {
      gone.push(...editTo(lines, each, null));
      return [];
    }
    if (problem.shifts.some((shift) => shift.id === each.shift && isWorkedOn(shift, each.day))) return [];
    const renamed = postFor(problem, slotFor(before.problem, each));
    return editTo(lines, each, renamed ? cellOf(renamed) : null);
  });
  releaseUnknownShifts(context);
  releaseLoansOf(context, gone, 'the nurse has left');
  context.edit([...gone, ...edits]);
  for (const { id } of before.problem.staff)
    if (!problem.staff.some((nurse) => nurse.id === id)) delete context.state.lines[lineKey(id)];
}

/** The cells that were edited in the file's own roster. One that had none is compared with the running roster. */
function editsInFile(view: RosterView, { before, after }: Revision<WardData>): Edit[] {
  const planned = after.roster ?? { assignments: [] };
  const days = daysIn(planned.assignments);
  const isStated = ({ day }: Edit) =>
    days.length > 0 && (before.roster || (day >= (days[0] ?? 0) && day <= (days.at(-1) ?? 0)));
  return editsBetween(after.problem, before.roster ? linesOf(before.roster) : view.lines, linesOf(planned))
    .filter(isStated)
    .flatMap((edit) => editTo(view.lines, edit, edit.to))
    .filter((edit) => view.fits(edit) && !view.isAbsent(edit));
}

/** A hire owes only her part of the period's least hours if she cannot work them all. */
function scaleJoiners(context: WardContext, before: RosterView): void {
  const view = context.view();
  const { joiners } = view.state.earlier;
  const hired = joiners
    .filter((each) => !before.state.earlier.joiners.includes(each))
    .map(({ staff }) => staff);
  if (hired.length === 0) return;
  const { harm } = mend(view, hired);
  const scaled = joiners.map((each) => (harm.get(each.staff) ? { ...each, isScaled: true } : each));
  context.state.earlier = freeze({ ...view.state.earlier, joiners: scaled }, true);
}

/** One who is absent on new days is rostered first, so that she has shifts to miss and her least hours are credited. */
function carryAbsences(context: WardContext, before: RosterView): void {
  const view = context.view();
  const nurses = view.problem.staff.map(({ id }) => id);
  const away = nurses.filter((staff) => absentDaysOf(view, staff).some((day) => day >= before.problem.days));
  if (away.length > 0 && view.state.drafted) context.edit(bestLines(view, away, before.problem.days));
  for (const staff of nursesIn([...view.state.absences, ...away.map((staff) => ({ staff, day: 0 }))]))
    if (nurses.includes(staff)) followFacts(context, staff);
}

function takeData(context: WardContext, before: RosterView, revision: Revision<WardData>, sequel?: Sequel) {
  const { state } = context;
  state.earlier = freeze(earlierAfter(before, revision), true);
  publishNewDays(state.horizon);
  resize(state.horizon, revision.before.problem.days, revision.after.problem.days);
  // What it has supposed so far may be about staff or shifts that are gone.
  state.supposed = [];
  const overruled = overruleFacts(context, revision, sequel && new Set(sequel.moves.map(({ key }) => key)));
  strikeImpossible(context, before);
  scaleJoiners(context, before);
  return overruled;
}

export function revise(context: WardContext, revision: Revision<WardData>, sequel?: Sequel) {
  // Frozen, the data is not copied whenever the state is read.
  freeze(revision.after, true);
  const before = viewUnder(context, revision.before);
  const overruled = takeData(context, before, revision, sequel);
  const view = context.view();
  const nurses = view.problem.staff.map(({ id }) => id);
  const edited = sequel ? [] : editsInFile(view, revision);
  const { said, days, concerned } = describeRevision(before, view, revision, overruled);
  const cause = 'the data file is edited';
  const until = dayStartOf(view.problem, view.problem.days);
  if (edited.some((edit) => view.altersPast(edit)))
    said.push('Shifts that have begun stay as they were worked; to correct one, assign it');
  context.edit(edited.filter((edit) => !view.altersPast(edit)));
  carryAbsences(context, before);
  if (sequel) {
    context.state.excused = [];
    const back = revision.isUndone ? sequelToTakeBack(before.state.changes, revision.id, sequel) : sequel;
    return {
      did: [...said, ...goBack(context, before, back, { forced: [], nurses: concerned, days, cause })],
      until,
    };
  }
  const notes = makeLegal(context, before, nurses);
  const after = context.view();
  const known = before.problem.staff.map(({ id }) => id);
  const published = Math.min(before.problem.days, after.problem.days);
  const edits = editsBetween(
    { staff: [...before.problem.staff, ...after.problem.staff.filter(({ id }) => !known.includes(id))] },
    before.lines,
    after.lines,
  ).filter(({ day }) => day < published);
  const released = before.loans
    .filter(({ id }) => !after.loans.some((loan) => loan.id === id))
    .map(({ item }) => item);
  const troubled = daysIn([...days.map((day) => ({ day })), ...edits, ...released]).filter(
    (day) => day < published,
  );
  noteTrouble(
    context,
    shiftBetween(before, after, {
      cause,
      days: troubled,
      nurses: [...new Set([...concerned, ...nursesIn(edits)])],
    }),
  );
  leaveTroubledDays(context);
  const joined = nursesIn(edited).filter(
    (id) => !before.problem.staff.some((nurse) => nurse.id === id && isEmployed(nurse, before.today + 1)),
  );
  const relieved = joined.length > 0 ? relieveStandIns(context, before, joined) : [];
  return {
    did: [...said, ...describeEdits(edits), ...relieved, ...describeReleases(before, after), ...notes],
    until,
  };
}
