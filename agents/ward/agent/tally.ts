import type { Commitment } from '@parley/protocol';
import type { Cover, Post, Weight } from '../model/index.ts';
import type { CoverCurve } from '../solver/index.ts';
import type { Slot } from './loan-contract.ts';
import { penaltyOf } from './ward.ts';

/** Who stands on one post. */
export interface Tally {
  readonly post: Post;
  readonly row: Cover;
  /** Own nurses who may be sent elsewhere, those already lent included. */
  readonly movable: string[];
  /** Own nurses whose shift is pinned or frozen. They stay in the ward. */
  pinned: number;
  readonly lent: Commitment<Slot>[];
  readonly borrowed: Commitment<Slot>[];
}

export function newTally(row: Cover): Tally {
  const { day, shift, skill } = row;
  const post = skill === undefined ? { day, shift } : { day, shift, skill };
  return { post, row, movable: [], pinned: 0, lent: [], borrowed: [] };
}

export const ownCountOf = (tally: Tally): number => tally.movable.length + tally.pinned;

/** The nurses present in this ward, if `own` of its own work the post. */
export const staffingOf = (tally: Tally, own = ownCountOf(tally)): number =>
  own - tally.lent.length + tally.borrowed.length;

/** Negative for a surplus. */
export const missingOn = (tally: Tally): number => tally.row.required - staffingOf(tally);

export interface CoverFault {
  /** The number of nurses that the post misses or exceeds. */
  readonly level: number;
  readonly nurses: number;
  readonly weight: Weight;
}

/** A post below its minimum is short on both levels; the minimum comes first. */
export function coverFaults(tally: Tally, staffing = staffingOf(tally)): CoverFault[] {
  const { row } = tally;
  const { required, minimum } = row;
  if (staffing === required) return [];
  if (staffing > required) return [{ level: required, nurses: staffing - required, weight: row.overWeight }];
  const short = { level: required, nurses: required - staffing, weight: row.underWeight };
  const level = Math.min(required, minimum?.value ?? 0);
  return minimum && staffing < level
    ? [{ level, nurses: level - staffing, weight: minimum.weight }, short]
    : [short];
}

export const coverPenalty = (tally: Tally, staffing = staffingOf(tally)): number =>
  coverFaults(tally, staffing).reduce((sum, { nurses, weight }) => sum + nurses * penaltyOf(weight), 0);

/** Turns a cost for each count of own nurses into the falling worths that the solver steers by. */
export function curveOf(
  tally: Tally,
  least: number,
  most: number,
  costAt: (own: number) => number,
): CoverCurve {
  const beyond = -penaltyOf(tally.row.overWeight);
  const worths: number[] = [];
  for (let own = least; own < most; own++) {
    const worth = Math.min(costAt(own) - costAt(own + 1), worths.at(-1) ?? Number.POSITIVE_INFINITY);
    if (worth <= beyond) break;
    worths.push(worth);
  }
  return { ...tally.post, least, worths, beyond };
}

/** Loans that the ward must staff come on top of the nurses who are pinned there. */
export const leastOwn = (tally: Tally, lent = tally.lent.length): number =>
  lent > 0 ? lent + tally.pinned : 0;

/** The post's own cover, with its loans as they stand. */
export const loanCurveOf = (tally: Tally): CoverCurve =>
  curveOf(tally, leastOwn(tally), tally.row.required + tally.lent.length, (own) =>
    coverPenalty(tally, staffingOf(tally, own)),
  );
