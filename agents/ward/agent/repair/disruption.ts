import { union } from 'd3-array';
import type { Post } from '../../model/index.ts';
import { postName } from '../../model/index.ts';
import type { RosterView } from '../roster-view.ts';
import type { Disruption } from '../state.ts';
import { penaltyOf } from '../ward.ts';

export const together = (earlier: Disruption | null, later: Disruption): Disruption => ({
  causes: [...union(earlier?.causes ?? [], later.causes)],
  days: [...union(earlier?.days ?? [], later.days)],
  nurses: [...union(earlier?.nurses ?? [], later.nurses)],
  plainCost: (earlier?.plainCost ?? 0) + later.plainCost,
  lowerBound: (earlier?.lowerBound ?? 0) + later.lowerBound,
});

type Loss = { cause: string; days: readonly number[]; nurses?: readonly string[] };

/** For shifts that the ward counted on and has lost. */
export function lossBetween(
  before: RosterView,
  after: RosterView,
  { cause, days, nurses = [] }: Loss,
): Disruption {
  const plainCost = after.cost - before.cost;
  return { causes: [cause], days, nurses, plainCost, lowerBound: Math.min(0, plainCost) };
}

/** For a change that may also have made room for a better roster. No roster costs less than nothing. */
export const shiftBetween = (before: RosterView, after: RosterView, loss: Loss): Disruption => ({
  ...lossBetween(before, after, loss),
  lowerBound: 0 - before.cost,
});

/** No roster gains more from a new demand than the weight of each gap or surplus that it takes away. */
export function demandBetween(before: RosterView, after: RosterView, post: Post): Disruption {
  const { row, movable } = after.tally(post);
  const rise = row.required - before.tally(post).row.required;
  const gapWeight = penaltyOf(row.underWeight) + penaltyOf(row.minimum?.weight ?? 0);
  const mostGain = Math.abs(rise) * (rise > 0 ? penaltyOf(row.overWeight) : gapWeight);
  const plainCost = after.cost - before.cost;
  return {
    causes: [`${postName(post)} needs ${row.required}`],
    days: [post.day],
    nurses: rise < 0 ? movable : [],
    plainCost,
    lowerBound: after.hasStarted(post) ? plainCost : Math.min(plainCost, 0 - mostGain),
  };
}
