import { cellKey, type Edit } from './lines.ts';
import type { RosterView } from './roster-view.ts';

/**
 * A loan promises a nurse, not a particular one, which leaves the lender free to re-roster. Whoever was
 * named keeps the loan while she can; otherwise it goes to a nurse whose day `edits` change anyway.
 */
export function staffLoans(view: RosterView, edits: readonly Edit[]) {
  /** By loan: the nurse who goes. */
  const nurses = new Map<string, string>();
  const unstaffed: string[] = [];
  const moved = new Set(edits.map(cellKey));
  for (const { post, lent, movable } of view.tallies.filter((tally) => tally.lent.length > 0)) {
    const stays = (staff: string) => Number(!moved.has(cellKey({ staff, day: post.day })));
    const present = movable.toSorted((one, other) => stays(one) - stays(other));
    const free = present.filter((id) => !lent.some(({ detail }) => detail === id));
    for (const { id, detail } of lent) {
      const nurse = detail !== null && present.includes(detail) ? detail : free.shift();
      if (nurse === undefined) unstaffed.push(id);
      else nurses.set(id, nurse);
    }
  }
  return { nurses, unstaffed };
}
