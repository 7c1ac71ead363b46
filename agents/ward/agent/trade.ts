import { sum } from 'd3-array';
import type { CoverCurve } from '../solver/index.ts';
import { postKey } from './lines.ts';
import { postFor, type Slot, type Task } from './loan-contract.ts';
import type { Loan, RosterView } from './roster-view.ts';
import { coverPenalty, curveOf, leastOwn, ownCountOf, staffingOf, type Tally } from './tally.ts';

/** What a call makes possible on one of the contractor's posts. */
export interface TradeOption {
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

export function tradeOptionsOf(view: RosterView, manager: string, task: Task): TradeOption[] {
  const options = new Map<string, TradeOption>();
  const skills = new Set(view.problem.staff.flatMap((nurse) => nurse.skills.map(({ id }) => id)));
  for (const { slot, ...amounts } of [...task.wanted, ...task.spare]) {
    const post = postFor(view.problem, slot);
    if (!post || !view.isOpen(post)) continue;
    const tally = view.tally(post);
    const isForeign = post.skill !== undefined && !skills.has(post.skill);
    if (isForeign && tally.row.required + tally.borrowed.length === 0) continue;
    const between = (loans: readonly Loan[]) =>
      loans.filter(({ peer }) => peer === manager && !view.isFrozen(post.day) && !task.isUnderWay);
    const loans = { lent: between(tally.lent), borrowed: between(tally.borrowed) };
    const untraded = { tally, slot, worths: [], prices: [], sendable: 0, ...loans };
    const option = options.get(postKey(post)) ?? untraded;
    // Two of the caller's shifts may match one of ours; only the first is traded in one deal.
    if (option.slot.shift.id === slot.shift.id) options.set(postKey(post), { ...option, ...amounts });
  }
  return [...options.values()];
}

/** `flow` nurses go to the calling ward, or come from it if negative. Null if `own` cannot staff it. */
export function moveOf(
  view: RosterView,
  option: TradeOption,
  flow: number,
  own = ownCountOf(option.tally),
): Move | null {
  const { tally, worths, prices } = option;
  const size = Math.abs(flow);
  if (size > (flow > 0 ? worths : prices).length) return null;
  const ends = (flow > 0 ? option.borrowed : option.lent).slice(0, size);
  const fresh = size - ends.length;
  const lent = tally.lent.length + (flow > 0 ? fresh : -ends.length);
  if (own < leastOwn(tally, lent) || (flow < 0 && fresh > option.sendable)) return null;
  const worth = flow > 0 ? sum(worths.slice(0, size)) : -sum(prices.slice(0, size));
  const fees = view.ward.loans.cost * (fresh - ends.length) + view.changeCost * size;
  const cost = coverPenalty(tally, staffingOf(tally, own) - flow) + fees - worth;
  return { flow, gives: flow > 0 ? fresh : 0, takes: flow < 0 ? fresh : 0, ends, worth, cost };
}

/** Of equally good moves, the smallest. */
export function bestMove(view: RosterView, option: TradeOption, own?: number): Move | null {
  let best = moveOf(view, option, 0, own);
  for (let size = 1; size <= Math.max(option.worths.length, option.prices.length); size++) {
    const moves = [size, -size].map((flow) => moveOf(view, option, flow, own));
    for (const move of moves) if (move && (!best || move.cost < best.cost)) best = move;
  }
  return best;
}

/** The post's cover as the solver should see it: for each count of own nurses, the best trade is made. */
export function tradeCurveOf(view: RosterView, option: TradeOption): CoverCurve {
  const { tally, worths, prices, lent } = option;
  const least = view.isFrozen(tally.post.day)
    ? ownCountOf(tally)
    : Math.max(tally.pinned, leastOwn(tally, tally.lent.length - Math.min(lent.length, prices.length)));
  const most = tally.row.required + tally.lent.length + tally.pinned + worths.length;
  const costAt = (own: number) => bestMove(view, option, own)?.cost ?? Number.MAX_SAFE_INTEGER;
  return curveOf(tally, least, most, costAt);
}
