import { cellAt, type Edit, isSameCell } from './lines.ts';
import { postFor } from './loan-contract.ts';
import type { Loan, RosterView } from './roster-view.ts';

/** A shift that has begun was worked by the nurse whom the borrower names. A later one takes whoever may work it. */
function editToStaff(view: RosterView, { item, detail }: Loan): Edit | undefined {
  const post = postFor(view.problem, item);
  if (!post || post.day < view.firstDay) return undefined;
  const { day, ...to } = post;
  const ids = view.problem.staff.map(({ id }) => id);
  const editOf = (staff: string): Edit => ({ staff, day, from: cellAt(view.lines, { staff, day }), to });
  const named = detail !== null && ids.includes(detail) ? editOf(detail) : undefined;
  if (named && isSameCell(named.from, to)) return undefined;
  if (view.hasStarted(post)) return named && !view.isAbsent(named) ? named : undefined;
  if (named && view.withEdits([named])) return named;
  const { lent, movable } = view.tally(post);
  if (lent.length <= movable.length) return undefined;
  return ids
    .filter((staff) => !view.loanOf({ staff, day }) && !movable.includes(staff))
    .map(editOf)
    .find((edit) => view.withEdits([edit]));
}

/** The roster from a backup was not made for the loans agreed since. These edits staff as many as they can. */
export function editsToStaff(view: RosterView): Edit[] {
  const edits: Edit[] = [];
  let edited = view;
  for (const loan of view.loans.filter(({ role }) => role === 'provider')) {
    const edit = editToStaff(edited, loan);
    if (!edit) continue;
    edits.push(edit);
    edited = edited.supposing([edit]);
  }
  return edits;
}
