import { type Edit, isSameCell } from './lines.ts';
import { postFor } from './loan-contract.ts';
import type { Loan, RosterView } from './roster-view.ts';

/** A shift that has begun was worked by the nurse whom the borrower names. A later one takes whoever may work it. */
function editToStaff(view: RosterView, { item, detail }: Loan): Edit | undefined {
  const post = postFor(view.problem, item);
  if (!post || post.day < (view.problem.past?.days ?? 0)) return undefined;
  const { day, ...to } = post;
  const { staff } = view.problem;
  const isLent = (id: string) =>
    view.loans.some((loan) => loan.role === 'provider' && loan.item.day === day && loan.detail === id);
  const editOf = (nurse: number): Edit => ({ nurse, day, from: view.lines[nurse]?.[day] ?? null, to });
  const named = staff.findIndex(({ id }) => id === detail);
  if (named >= 0 && isSameCell(editOf(named).from, to)) return undefined;
  if (view.hasStarted(post)) return named < 0 ? undefined : editOf(named);
  if (named >= 0 && view.withEdits([editOf(named)])) return editOf(named);
  const { lent, movable } = view.tally(post);
  if (lent.length <= movable.length) return undefined;
  return staff
    .flatMap(({ id }, nurse) => (isLent(id) || movable.includes(nurse) ? [] : [editOf(nurse)]))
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
