import { least } from 'd3-array';
import { cellAt, cellOf, type Edit, editTo, isSameNurseDay, linesOf } from '../lines.ts';
import type { RosterView } from '../roster-view.ts';
import { missingOn, type Tally } from '../tally.ts';
import { isFree, isSound, TOLERANCE, viewAfter, type Way } from './choose-way.ts';

/** Each way to take one nurse off a post: a borrowed one, or one whom the first roster did not have there. */
function releasesFrom(view: RosterView, { post, borrowed, movable }: Tally, kept: readonly string[]): Way[] {
  const first = linesOf(view.state.initialPlan ?? { assignments: [] });
  const frozen = view.frozenShifts.filter(({ day }) => day === post.day).map(({ staff }) => staff);
  const edits = [...new Set([...movable, ...frozen])].flatMap((staff): Edit[] => {
    const place = { staff, day: post.day };
    const was = cellAt(first, place);
    const isStandIn =
      editTo(view.lines, place, cellOf(post)).length === 0 &&
      was?.shift !== post.shift &&
      !view.loanOf(place);
    if (!isStandIn || kept.includes(staff)) return [];
    const isMissed = was && missingOn(view.tally({ day: post.day, ...was })) > 0;
    return [...(isMissed ? [cellOf(was)] : []), null].flatMap((cell) => editTo(view.lines, place, cell));
  });
  return [
    ...borrowed.map((loan): Way => ({ edits: [], steps: [{ action: 'end', loan }] })),
    ...edits
      .filter((edit) => isFree(view, edit) && !view.altersPast(edit))
      .map((edit) => ({ edits: [edit], steps: [] })),
  ];
}

/**
 * The way, and the release of all cover that it leaves needless on posts that were not as overstaffed `before`. Such
 * cover may have come with any change, so this goes by the roster alone, and counts no cost of change.
 */
export function withoutSpareCover(
  view: RosterView,
  before: RosterView,
  way: Way,
  kept: readonly string[],
): Way {
  const whole = { edits: [...way.edits], steps: [...way.steps] };
  let goal = viewAfter(view, way);
  const isSpare = (tally: Tally) => missingOn(tally) < Math.min(0, missingOn(before.tally(tally.post)));
  // A loan that is yet to be made again cannot be ended.
  const isFresh = ({ edits, steps }: Way) =>
    !edits.some((edit) => whole.edits.some((each) => isSameNurseDay(each, edit))) &&
    !steps.some(({ loan }) => whole.steps.some((step) => step.loan.id === loan.id));
  for (const { post } of goal.tallies.filter((tally) => isSpare(tally) && !view.hasStarted(tally.post))) {
    while (isSpare(goal.tally(post))) {
      const choices = releasesFrom(goal, goal.tally(post), kept)
        .filter(isFresh)
        .map((release) => ({ ...release, after: viewAfter(goal, release) }))
        .filter(({ after }) => isSound(after, goal) && after.cost <= goal.cost + TOLERANCE);
      const best = least(choices, ({ after }) => after.cost);
      if (!best) break;
      whole.edits.push(...best.edits);
      whole.steps.push(...best.steps);
      goal = best.after;
    }
  }
  return whole;
}
