import { group, sum } from 'd3-array';
import type { CoverCurve } from '../solver/index.ts';
import type { Edit } from './lines.ts';
import { MOST_PER_SLOT, MOST_SLOTS, postFor, slotFor, type Task } from './loan-contract.ts';
import type { RosterView } from './roster-view.ts';
import { coverPenalty, loanCurveOf, missingOn, staffingOf, type Tally } from './tally.ts';
import { marginOf } from './ward.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

/** The change in the post's penalty for each of `count` nurses who come (1) or go (-1). */
function steps(tally: Tally, direction: 1 | -1, count: number): number[] {
  const at = (step: number) => coverPenalty(tally, staffingOf(tally) + direction * step);
  return Array.from({ length: Math.min(count, MOST_PER_SLOT) }, (_, step) => at(step + 1) - at(step));
}

const tradable = (view: RosterView): Tally[] =>
  view.tallies.filter(({ post }) => view.isOpen(post)).sort((one, other) => one.post.day - other.post.day);

/**
 * Gaps and surpluses, each with its worth. Posts with loans are listed too, so that a loan which no
 * longer pays can be undone unless it is frozen. Null if the ward has nothing to gain from anyone.
 */
export function coverTask(view: RosterView, untilDay = Infinity): Task | null {
  const task: Task = { purpose: 'cover', wanted: [], spare: [] };
  for (const tally of tradable(view).filter(({ post }) => post.day < untilDay)) {
    const slot = slotFor(view.problem, tally.post);
    const missing = missingOn(tally);
    const isFrozen = view.isFrozen(tally.post.day);
    const wanted = Math.max(0, missing, isFrozen ? 0 : tally.lent.length);
    const worths = steps(tally, 1, wanted).map((cost) => 0 - cost);
    const prices = isFrozen ? [] : steps(tally, -1, Math.max(-missing, tally.borrowed.length));
    const sendable = Math.max(0, Math.min(-missing, tally.movable.length - tally.lent.length));
    if (worths.length > 0 && task.wanted.length < MOST_SLOTS) task.wanted.push({ slot, worths });
    if (prices.length > 0 && task.spare.length < MOST_SLOTS) task.spare.push({ slot, prices, sendable });
  }
  return task.wanted.length + task.spare.length > 0 ? task : null;
}

/** Only the gaps on these days. Null if there is none. */
export function quickTask(view: RosterView, days: readonly number[]): Task | null {
  const wanted = coverTask(view)?.wanted.filter(({ slot }) => {
    const post = days.includes(slot.day) && postFor(view.problem, slot);
    return post && missingOn(view.tally(post)) > 0;
  });
  return wanted?.length ? { purpose: 'cover', isQuick: true, wanted, spare: [] } : null;
}

/** The least that a borrowed shift is expected to cost all round. Relief must be worth more. */
const borrowingPrice = ({ ward, changeCost }: RosterView): number =>
  ward.loans.cost + changeCost + marginOf(ward);

const isJustCovered = (tally: Tally): boolean => missingOn(tally) === 0;

/** As if the last nurse on each covered post could be replaced by a borrowed one. */
function borrowingCurves(view: RosterView): CoverCurve[] {
  const price = borrowingPrice(view);
  return tradable(view)
    .filter(isJustCovered)
    .map(loanCurveOf)
    .map((curve) => ({
      ...curve,
      worths: curve.worths.map((worth, place) =>
        place === curve.worths.length - 1 ? Math.min(worth, price) : worth,
      ),
    }));
}

const MOST_NURSES_EXAMINED = 12;

/** Finds the line that each of the worst-off nurses would have with help. Null if none has a complaint. */
export function reliefJob(view: RosterView, seed: number): WardJob | null {
  const { problem } = view;
  const penalties = group(view.nurses.penalties, ({ staff }) => staff);
  const penaltyOn = (id: string) => sum(penalties.get(id) ?? [], ({ cost }) => cost);
  const oneByOne = problem.staff
    .filter(({ id }) => penaltyOn(id) > borrowingPrice(view) && !view.reserved.hasLine(id))
    .map(({ id }) => id)
    .sort((one, other) => penaltyOn(other) - penaltyOn(one))
    .slice(0, MOST_NURSES_EXAMINED);
  if (oneByOne.length === 0) return null;
  const question = { curves: borrowingCurves(view), work: workFor(view, 'nurse') };
  return { ...whatIfJob(view, question, seed), oneByOne };
}

export interface Relief {
  readonly edits: readonly Edit[];
  readonly task: Task;
  readonly gain: number;
}

function reliefFrom(view: RosterView, edits: readonly Edit[]): Relief | null {
  const relieved = view.withEdits(edits);
  const left = edits
    .flatMap(({ day, from }) => (from ? [view.tally({ day, ...from })] : []))
    .filter(isJustCovered);
  if (!relieved || left.length === 0) return null;
  const newGaps = left.reduce((sum, tally) => sum + coverPenalty(tally, tally.row.required - 1), 0);
  const saving = view.penalty - relieved.penalty + newGaps;
  const worth = saving / left.length;
  const wanted = left.map(({ post }) => ({ slot: slotFor(view.problem, post), worths: [worth] }));
  const gain = saving - left.length * borrowingPrice(view);
  return gain < 0 ? null : { edits, task: { purpose: 'lighten', wanted, spare: [] }, gain };
}

/** The call that would help one nurse most: the shifts she would drop, with the saving shared among them. */
export function bestRelief(view: RosterView, proposals: readonly (readonly Edit[])[]): Relief | null {
  const reliefs = proposals.flatMap((edits) => reliefFrom(view, edits) ?? []);
  return reliefs.sort((one, other) => other.gain - one.gain)[0] ?? null;
}
