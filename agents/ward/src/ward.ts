import type { RosterProblem, Weight } from '@parley/roster';
import { z } from 'zod';

export const wardSettingsSchema = z.strictObject({
  friends: z.array(z.string()).optional(),
  changeCost: z.number().nonnegative().optional(),
  effort: z.number().min(0.01).max(100).optional(),
});

export type WardSettings = z.infer<typeof wardSettingsSchema>;

export interface LoanTerms {
  /** Per shift worked in another ward. */
  readonly cost: number;
  readonly margin: number;
}

/** All that a ward agent is given at the start. It never changes. */
export interface Ward {
  readonly id: string;
  readonly problem: RosterProblem;
  readonly peers: readonly string[];
  readonly settings: WardSettings;
  readonly loans: LoanTerms;
  /** Negotiates by the plain contract net. */
  readonly plain: boolean;
}

/**
 * Hard cover counts at this penalty while the ward plans and negotiates. A gap in it is then worth any
 * loan, yet never worth breaking a nurse's hard rule.
 */
const HARD_COVER_PENALTY = 100_000;

export const penaltyOf = (weight: Weight): number => (weight === 'hard' ? HARD_COVER_PENALTY : weight);

const GAP_WEIGHT_WITHOUT_COVER = 100;

/** The median cost of a gap. Settings that are costs default to a share of it, so they fit any scale. */
export function usualGapWeight({ cover }: RosterProblem): number {
  const weights = cover.flatMap(({ underWeight }) =>
    underWeight === 'hard' || underWeight === 0 ? [] : underWeight,
  );
  return weights.sort((one, other) => one - other)[weights.length >> 1] ?? GAP_WEIGHT_WITHOUT_COVER;
}

export const changeCostOf = ({ settings, problem }: Ward): number =>
  settings.changeCost ?? usualGapWeight(problem) / 10;

export const isFriend = (ward: Ward, peer: string): boolean => ward.settings.friends?.includes(peer) ?? false;

/** Enough to decide between near-equal bids, and far less than one gap. */
export const friendBonusOf = (ward: Ward): number => usualGapWeight(ward.problem) / 20;
