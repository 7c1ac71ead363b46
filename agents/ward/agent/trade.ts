import { sum } from 'd3-array';
import type { CoverCurve } from '../solver/index.ts';
import { postKey } from './lines.ts';
import { postFor, type Slot, type Task } from './loan-contract.ts';
import type { Loan, Picture } from './picture.ts';
import { coverPenalty, curveOf, leastOwn, ownCountOf, staffingOf, type Tally } from './tally.ts';

/** What a call makes possible on one of the contractor's posts. */
export interface Opening {
  readonly tally: Tally;
  readonly slot: Slot;
  worths: readonly number[];
  prices: readonly number[];
  sendable: number;
  /** Loans on this post between the two wards that may be undone. */
  readonly lent: readonly Loan[];
  readonly borrowed: readonly Loan[];
}

/** A number of nurses moved on one post. Undoing a loan comes before making one in the other direction. */
export interface Move {
  readonly flow: number;
  readonly gives: number;
  readonly takes: number;
  readonly ends: readonly Loan[];
  /** To the calling ward. */
  readonly worth: number;
  /** What the contractor steers by: its own cover, loan and change costs, less `worth`. */
  readonly cost: number;
}

export function openingsOf(picture: Picture, manager: string, task: Task): Opening[] {
  const openings = new Map<string, Opening>();
  const skills = new Set(picture.problem.staff.flatMap((nurse) => nurse.skills.map(({ id }) => id)));
  for (const { slot, ...amounts } of [...task.wanted, ...task.spare]) {
    const post = postFor(picture.problem, slot);
    if (!post || !picture.isOpen(post)) continue;
    const tally = picture.tally(post);
    const isForeign = post.skill !== undefined && !skills.has(post.skill);
    if (isForeign && tally.row.required + tally.borrowed.length === 0) continue;
    const between = (loans: readonly Loan[]) =>
      loans.filter(({ peer }) => peer === manager && !picture.isFrozen(post.day));
    const loans = { lent: between(tally.lent), borrowed: between(tally.borrowed) };
    const untraded = { tally, slot, worths: [], prices: [], sendable: 0, ...loans };
    const opening = openings.get(postKey(post)) ?? untraded;
    // Two of the caller's shifts may match one of ours; only the first is traded in one deal.
    if (opening.slot.shift.id === slot.shift.id) openings.set(postKey(post), { ...opening, ...amounts });
  }
  return [...openings.values()];
}

/** `flow` nurses go to the calling ward, or come from it if negative. Null if `own` cannot staff it. */
export function moveOf(
  picture: Picture,
  opening: Opening,
  flow: number,
  own = ownCountOf(opening.tally),
): Move | null {
  const { tally, worths, prices } = opening;
  const size = Math.abs(flow);
  if (size > (flow > 0 ? worths : prices).length) return null;
  const ends = (flow > 0 ? opening.borrowed : opening.lent).slice(0, size);
  const fresh = size - ends.length;
  const lent = tally.lent.length + (flow > 0 ? fresh : -ends.length);
  if (own < leastOwn(tally, lent) || (flow < 0 && fresh > opening.sendable)) return null;
  const worth = flow > 0 ? sum(worths.slice(0, size)) : -sum(prices.slice(0, size));
  const fees = picture.ward.loans.cost * (fresh - ends.length) + picture.changeCost * size;
  const cost = coverPenalty(tally, staffingOf(tally, own) - flow) + fees - worth;
  return { flow, gives: flow > 0 ? fresh : 0, takes: flow < 0 ? fresh : 0, ends, worth, cost };
}

/** Of equally good moves, the smallest. */
export function bestMove(picture: Picture, opening: Opening, own?: number): Move | null {
  let best = moveOf(picture, opening, 0, own);
  for (let size = 1; size <= Math.max(opening.worths.length, opening.prices.length); size++) {
    const moves = [size, -size].map((flow) => moveOf(picture, opening, flow, own));
    for (const move of moves) if (move && (!best || move.cost < best.cost)) best = move;
  }
  return best;
}

/** The post's cover as the solver should see it: for each count of own nurses, the best trade is made. */
export function tradeCurveOf(picture: Picture, opening: Opening): CoverCurve {
  const { tally, worths, prices, lent } = opening;
  const least = picture.isFrozen(tally.post.day)
    ? ownCountOf(tally)
    : leastOwn(tally, tally.lent.length - Math.min(lent.length, prices.length));
  const most = tally.row.required + tally.lent.length + tally.pinned + worths.length;
  const costAt = (own: number) => bestMove(picture, opening, own)?.cost ?? Number.MAX_SAFE_INTEGER;
  return curveOf(tally, least, most, costAt);
}
