import type { DepartmentSetup } from '@parley/department';
import * as z from 'zod';
import type { Roster, RosterProblem, Weight } from '../model/index.ts';

export const wardSettingsSchema = z.strictObject({
  friends: z.array(z.string()).optional(),
  changeCost: z.number().nonnegative().optional(),
  effort: z.number().min(0.01).max(100).optional(),
});

export type WardSettings = z.infer<typeof wardSettingsSchema>;

interface LoanTerms {
  /** Per shift worked in another ward. */
  readonly cost: number;
  readonly margin?: number;
  /** Of a draft's market. With 0, wards hold no markets. */
  readonly marketRounds?: number;
}

/** What a ward's file comes to. */
export interface WardData {
  readonly problem: RosterProblem;
  /** All that the file names, whether or not anyone has them. */
  readonly skills: readonly string[];
  /** Of minute 0, if the file has dates. */
  readonly startMs?: number;
  /** The roster that the staff know already. The first draft starts from it, and every change to it has its cost. */
  readonly roster?: Roster;
}

export interface Ward extends DepartmentSetup, WardData {
  /** The wards that it holds markets with, itself among them and the chair first. */
  readonly circle?: readonly string[];
  readonly settings: WardSettings;
  readonly loans: LoanTerms;
  /** Archives nothing, as the central planner merges whole rosters. */
  readonly keepsPast?: boolean;
}

/**
 * Hard cover counts at this penalty, above any legal weight, while the ward plans. A gap in it is worth any
 * loan, yet never worth breaking a nurse's hard rule.
 */
const HARD_COVER_PENALTY = 10_000_000;

export const penaltyOf = (weight: Weight): number => (weight === 'hard' ? HARD_COVER_PENALTY : weight);

const GAP_WEIGHT_WITHOUT_COVER = 100;

/** The median cost of a gap. Settings that are costs default to a share of it, so they fit any scale. */
export function usualGapWeight({ cover }: RosterProblem): number {
  const weights = cover.flatMap(({ underWeight }) =>
    underWeight === 'hard' || underWeight === 0 ? [] : underWeight,
  );
  return weights.sort((one, other) => one - other)[weights.length >> 1] ?? GAP_WEIGHT_WITHOUT_COVER;
}

export const marginOf = ({ loans, problem }: Ward): number =>
  loans.margin ?? Math.min(1, usualGapWeight(problem) / 100);

export const changeCostOf = ({ settings, problem }: Pick<Ward, 'settings' | 'problem'>): number =>
  settings.changeCost ?? usualGapWeight(problem) / 10;

const VERSIONS_WITHOUT_MINIMUM_SAVING = 3;
const MINIMUM_SAVING_PER_VERSION = 0.02;
const HIGHEST_MINIMUM_SAVING = 0.2;

/**
 * What a deal must save to be worth the bother, once a draft has been through several. Every deal makes all
 * peers price again, and without this most of the time goes on a long tail of tiny savings.
 */
export function minimumSavingOf(ward: Ward, planVersion: number): number {
  const share = Math.max(0, planVersion - VERSIONS_WITHOUT_MINIMUM_SAVING) * MINIMUM_SAVING_PER_VERSION;
  return Math.min(HIGHEST_MINIMUM_SAVING, share) * usualGapWeight(ward.problem);
}

export const isFriend = (ward: Ward, peer: string): boolean => ward.settings.friends?.includes(peer) ?? false;

/** Enough to decide between near-equal bids, and far less than one gap. */
export const friendBonusOf = (ward: Ward): number => usualGapWeight(ward.problem) / 20;
