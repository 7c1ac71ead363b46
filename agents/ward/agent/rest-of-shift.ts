import { type BidQuestion, detach, meritOf } from '@parley/protocol';
import { greatest, least } from 'd3-array';
import { endMinuteOf, type Post, postName } from '../model/index.ts';
import { mend } from './changes/mend.ts';
import { quoteFor } from './contractor.ts';
import { cellOf, type Edit, editTo, postKey } from './lines.ts';
import { postFor, type Task } from './loan-contract.ts';
import { quickTask } from './problem-finder.ts';
import type { RosterView } from './roster-view.ts';
import type { LoanDomain } from './state.ts';
import { missingOn } from './tally.ts';
import type { WardContext } from './ward-context.ts';

/** Of those who could come only if their later shifts changed. */
const MOST_REROSTERED = 6;

/** Nobody is called in for less. The post then counts as uncovered, as it does if the news comes after its end. */
const LEAST_MINUTES_LEFT = 60;

/** Each way to put one more nurse on a post that has begun. The view must count it as not begun. */
function callsIn(view: RosterView, post: Post): Edit[][] {
  const calls = view.problem.staff
    .filter(({ skills }) => post.skill === undefined || skills.some(({ id }) => id === post.skill))
    .flatMap(({ id: staff }) => editTo(view.lines, { staff, day: post.day }, cellOf(post)))
    .filter(
      (edit) =>
        !(
          view.reserved.hasLine(edit.staff) ||
          view.isAbsent(edit) ||
          view.isPinned(edit) ||
          view.altersPast(edit)
        ),
    );
  const isFit = (edits: Edit[]) => view.withEdits(edits)?.staffsAllLoans;
  const plain = calls.map((edit) => [edit]).filter(isFit);
  if (plain.length > 0) return plain;
  return calls
    .slice(0, MOST_REROSTERED)
    .map((edit) => [edit, ...mend(view.supposing([edit]), [edit.staff], { kept: [edit] }).edits])
    .filter(isFit);
}

function callInOwnNurse(context: WardContext, post: Post): Edit | undefined {
  const view = context.view().withFocus({ underWay: [post] });
  const costOf = (edits: Edit[]) => view.supposing(edits).cost + view.changeCost * edits.length;
  const best = missingOn(view.tally(post)) > 0 ? least(callsIn(view, post), costOf) : undefined;
  if (!best || costOf(best) >= view.cost) return undefined;
  context.edit(best);
  return best[0];
}

/** Calls in the ward's own nurses for those of the posts that are under way and short. Peers are asked for the rest. */
export function coverRestOf(context: WardContext, posts: readonly Post[]): string[] {
  const view = context.view();
  const begun = posts.filter((post) => view.hasStarted(post) && !view.hasEnded(post));
  return [...new Map(begun.map((post) => [postKey(post), post])).values()].flatMap((post) => {
    const rest = `what is left of ${postName(post)}`;
    if (endMinuteOf(view.problem, post) - view.now < LEAST_MINUTES_LEFT)
      return missingOn(view.tally(post)) > 0
        ? [`Nobody is called in for ${rest}, as that is less than an hour`]
        : [];
    const said: string[] = [];
    for (let edit = callInOwnNurse(context, post); edit; edit = callInOwnNurse(context, post))
      said.push(`${edit.staff} is called in for ${rest}`);
    if (missingOn(context.view().tally(post)) <= 0) return said;
    context.state.underWay.push({ day: post.day, ...cellOf(post) });
    const others = context.ward.peers.length > 0 ? '; other wards are asked' : '';
    return [...said, `Nobody here is free for ${rest}${others}`];
  });
}

/** Null if none of those shifts is still short. */
export function restOfShiftTask(context: WardContext): Task | null {
  const plain = context.view();
  const underWay = detach(context.state.underWay).filter((post) => !plain.hasEnded(post));
  const task = quickTask(
    plain.withFocus({ underWay }),
    underWay.map(({ day }) => day),
  );
  const wanted = task?.wanted.filter(({ slot }) => plain.hasStarted({ ...slot, shift: slot.shift.id })) ?? [];
  return task && wanted.length > 0 ? { ...task, wanted, isUnderWay: true } : null;
}

const postsUnderWay = (view: RosterView, { wanted }: Task): Post[] =>
  wanted.flatMap(({ slot }) => postFor(view.problem, slot) ?? []).filter((post) => view.isOpen(post));

/** A nurse who is at work already, or one who is called in. */
export function quoteRestOfShift(context: WardContext, question: BidQuestion<LoanDomain>) {
  const view = context.viewFor(question.task);
  const underWay = postsUnderWay(view, question.task);
  const quotes = [[], ...underWay.flatMap((post) => callsIn(view, post))].flatMap(
    (edits) => quoteFor(view, question, { edits, underWay, planVersion: context.planVersion }) ?? [],
  );
  return greatest(quotes, ({ bid }) => meritOf(bid)) ?? null;
}
