import type { Move, Sequel } from '@parley/department';
import { group } from 'd3-array';
import { type Assignment, type Post, startMinuteOf } from '../../model/index.ts';
import { cellAt, type Edit, isSameCell, isSameNurseDay, postsTouchedBy } from '../lines.ts';
import { isSameSlot, postFor } from '../loan-contract.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import type { LoanStep } from '../state.ts';
import { editOf } from '../ward-context.ts';

/** More single cells than this are not weighed one by one, so that an undo is answered at once. */
const MOST_WEIGHED_ALONE = 40;
export const TOLERANCE = 1e-6;

export interface Way {
  readonly edits: readonly Edit[];
  readonly steps: readonly LoanStep[];
}

export const reversal = ({ from, to, ...place }: Edit): Edit => ({ ...place, from: to, to: from });

/**
 * What has begun since a change at `minute` stays. What had begun by then was a correction, and can be corrected
 * back, except that a stand-in who has worked her shift to its end has `reallyWorked` it.
 */
export function mayAlter(view: RosterView, post: Post, minute: number, reallyWorked: boolean): boolean {
  if (!view.hasStarted(post)) return true;
  return (
    post.day >= view.firstDay &&
    startMinuteOf(view.problem, post) < minute &&
    !(reallyWorked && view.hasEnded(post))
  );
}

export const isFree = (view: RosterView, edit: Edit): boolean =>
  view.fits(edit) && !view.isAbsent(edit) && !view.pins.some((pin) => isSameNurseDay(pin, edit));

export const isAlike = (one: Loan, other: Loan): boolean =>
  one.peer === other.peer && one.role === other.role && isSameSlot(one.item, other.item);

/** The loan that a step ends: the same one, or the one that an earlier undo has made in its place. */
export function loanFor(loans: readonly Loan[], { loan }: LoanStep): Loan | undefined {
  return (
    loans.find(({ id }) => id === loan.id) ??
    loans.find((each) => isAlike(each, loan) && each.detail === loan.detail)
  );
}

export function loansAfter(loans: readonly Loan[], steps: readonly LoanStep[]): readonly Loan[] {
  const after = [...loans];
  for (const step of steps) {
    const ended = loanFor(after, step);
    if (step.action === 'remake') after.push(step.loan);
    else if (ended) after.splice(after.indexOf(ended), 1);
  }
  return after;
}

export const viewAfter = (view: RosterView, { edits, steps }: Way): RosterView =>
  view.withLoans(loansAfter(view.loans, steps)).supposing(edits);

export const stepsOf = (deals: Sequel['deals']): LoanStep[] =>
  (deals as readonly Move<Loan>[]).flatMap(({ from, to }): LoanStep[] => {
    if (from && to) return [];
    return to ? [{ action: 'end', loan: to }] : from ? [{ action: 'remake', loan: from }] : [];
  });

/** All of a sequel that can still be taken back. It `isWhole` if that is everything. */
export function wayFrom(
  view: RosterView,
  { moves, deals }: Sequel,
  minute: number,
): Way & { isWhole: boolean } {
  const wanted = (moves as readonly Move<Assignment>[]).map((move) => reversal(editOf(move)));
  const isDone = (edit: Edit) => isSameCell(cellAt(view.lines, edit), edit.to);
  const open = wanted.filter((edit) => !isDone(edit));
  const edits = open.filter(
    (edit) =>
      isFree(view, edit) && postsTouchedBy([edit]).every((post) => mayAlter(view, post, minute, true)),
  );
  const left = stepsOf(deals).filter((step) => step.action === 'remake' || loanFor(view.loans, step));
  const steps = left.filter(({ action, loan }) => {
    const post = postFor(view.problem, loan.item);
    return post && mayAlter(view, post, minute, action === 'end');
  });
  return { edits, steps, isWhole: edits.length === open.length && steps.length === left.length };
}

export const isSound = (after: RosterView, before: RosterView): boolean =>
  after.staffsAllLoans && after.breachesBeyond(before).length === 0;

/** As much of the way as costs nothing, on top of the `fixed` steps: all of it, or else by day, by nurse and by cell. */
export function chooseWay(view: RosterView, { edits, steps }: Way, fixed: readonly LoanStep[] = []): Way {
  const items = [...edits, ...steps];
  const isStep = (item: Edit | LoanStep) => 'loan' in item;
  const wayOf = (some: readonly (Edit | LoanStep)[]): Way => ({
    edits: some.filter((item): item is Edit => !isStep(item)),
    steps: [...fixed, ...some.filter(isStep)],
  });
  const costOf = (some: readonly (Edit | LoanStep)[]) => {
    const after = viewAfter(view, wayOf(some));
    return isSound(after, view) ? after.cost : Infinity;
  };
  const groups = [
    items,
    ...group(items, (item) => (isStep(item) ? item.loan.item.day : item.day)).values(),
    ...group(edits, ({ staff }) => staff).values(),
    ...(items.length <= MOST_WEIGHED_ALONE ? items.map((item) => [item]) : []),
  ];
  let chosen = new Set<Edit | LoanStep>();
  let least = costOf([]);
  for (const some of groups) {
    const more = new Set([...chosen, ...some]);
    const cost = more.size > chosen.size ? costOf([...more]) : Infinity;
    if (cost < Infinity && cost <= least + TOLERANCE) [chosen, least] = [more, cost];
  }
  return wayOf([...chosen]);
}

/** Those of the edits that can be made while the view's loans stand. */
export function editsNow(view: RosterView, edits: readonly Edit[]): Edit[] {
  const free = edits.filter((edit) => isFree(view, edit));
  if (isSound(view.supposing(free), view)) return free;
  const lines = [...group(free, ({ staff }) => staff).values()];
  const unstaffed = (each: RosterView) =>
    each.tallies.filter(({ lent, movable }) => lent.length > movable.length).length;
  const made: Edit[] = [];
  // One nurse may be free to go back only once another has.
  for (const line of [...lines, ...lines]) {
    if (line.some((edit) => made.includes(edit))) continue;
    const [now, then] = [view.supposing(made), view.supposing([...made, ...line])];
    if (unstaffed(then) <= unstaffed(now) && then.breachesBeyond(view).length === 0) made.push(...line);
  }
  return made;
}
