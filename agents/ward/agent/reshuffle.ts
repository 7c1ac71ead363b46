import type { CoverCurve } from '../solver/index.ts';
import type { RosterView } from './roster-view.ts';
import type { DealSummary } from './state.ts';
import { loanCurveOf, missingOn, type Tally } from './tally.ts';
import { usualGapWeight, type Ward } from './ward.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

/** The solver work, the ward's and its peers' together, that its fruitless reshuffles may use. */
const FRUITLESS_WORK = 2000;
const MOST_FRUITLESS = 5;

/** Nudges are small beside a gap, so that they only choose among rosters with the same number of gaps. */
const NUDGES_PER_GAP = 50;
const NOISE_LEVELS = 4;

export function reshufflesFor(view: RosterView): number {
  const { ward } = view;
  if (ward.peers.length === 0) return 0;
  const workEach = (workFor(view, 'bid') / (ward.settings.effort ?? 1)) * (ward.peers.length + 1);
  return Math.min(MOST_FRUITLESS, Math.floor(FRUITLESS_WORK / workEach));
}

/** A reshuffle that closed a gap does not count against the ward's allowance. */
export const earnsReshuffle = (ward: Ward, { purpose, saving }: DealSummary): boolean =>
  purpose === 'reshuffle' && saving >= usualGapWeight(ward.problem) / 2;

function nudgedCurve(tally: Tally, nudge: number, random: () => number): CoverCurve {
  const curve = loanCurveOf(tally);
  const noise = () => nudge * Math.floor(random() * NOISE_LEVELS);
  // Peers have turned the present gaps down, so these are the ones to move.
  const bonus = noise() + (missingOn(tally) > 0 ? NOISE_LEVELS * nudge : 0);
  const worths = curve.worths.map((worth) => worth + bonus);
  const spare = Math.min(curve.beyond + noise(), worths.at(-1) ?? Infinity);
  return { ...curve, worths: [...worths, spare] };
}

/**
 * Finds another roster that is about as good, with its gaps and spare shifts elsewhere. Many savings need
 * both wards to move at once; calling with this roster's gaps finds some of them.
 */
export function reshuffleJob(view: RosterView, random: () => number, seed: number): WardJob {
  const { ward, tallies } = view;
  const nudge = usualGapWeight(ward.problem) / NUDGES_PER_GAP;
  const curves = tallies
    .filter(({ row }) => row.overWeight !== 'hard')
    .map((tally) => nudgedCurve(tally, nudge, random));
  return whatIfJob(view, { curves, work: workFor(view, 'bid') }, seed);
}
