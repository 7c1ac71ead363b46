import { type Edit, isSameCell } from './lines.ts';
import { postFor } from './loan-contract.ts';
import type { Loan, Picture } from './picture.ts';

/** A shift that has begun was worked by the nurse whom the borrower names. A later one takes whoever may work it. */
function editToStaff(picture: Picture, { item, detail }: Loan): Edit | undefined {
  const post = postFor(picture.problem, item);
  if (!post || post.day < (picture.problem.past?.days ?? 0)) return undefined;
  const { day, ...to } = post;
  const { staff } = picture.problem;
  const isLent = (id: string) =>
    picture.loans.some((loan) => loan.role === 'provider' && loan.item.day === day && loan.detail === id);
  const editOf = (nurse: number): Edit => ({ nurse, day, from: picture.lines[nurse]?.[day] ?? null, to });
  const named = staff.findIndex(({ id }) => id === detail);
  if (named >= 0 && isSameCell(editOf(named).from, to)) return undefined;
  if (picture.hasStarted(post)) return named < 0 ? undefined : editOf(named);
  if (named >= 0 && picture.withEdits([editOf(named)])) return editOf(named);
  const { lent, movable } = picture.tally(post);
  if (lent.length <= movable.length) return undefined;
  return staff
    .flatMap(({ id }, nurse) => (isLent(id) || movable.includes(nurse) ? [] : [editOf(nurse)]))
    .find((edit) => picture.withEdits([edit]));
}

/** The roster from a backup was not made for the loans agreed since. These edits staff as many as they can. */
export function editsToStaff(picture: Picture): Edit[] {
  const edits: Edit[] = [];
  let edited = picture;
  for (const loan of picture.loans.filter(({ role }) => role === 'provider')) {
    const edit = editToStaff(edited, loan);
    if (!edit) continue;
    edits.push(edit);
    edited = edited.supposing([edit]);
  }
  return edits;
}
