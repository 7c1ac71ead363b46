import { scalesOfProblem } from '../../solver/index.ts';
import { changeCostOf, type Ward } from '../ward.ts';
import type { Session } from './state.ts';

const USUAL_ROUNDS = { forEachGood: 3, least: 20, most: 60 };
const ROUNDS_AFTER_TROUBLE = 8;
const MOST_TRUE_ROUNDS = 3;

export function softRoundsOf({ loans, settings }: Ward, { days, goods }: Session): number {
  const { forEachGood, least, most } = USUAL_ROUNDS;
  const bySize = Math.min(most, Math.max(least, forEachGood * goods.length));
  const usual = loans.marketRounds ?? bySize * (settings.effort ?? 1);
  return Math.ceil(days ? Math.min(ROUNDS_AFTER_TROUBLE, usual) : usual);
}

/** Rounds on the true curves follow the soft ones, for as long as anyone moves. */
export const isLastRoundOver = ({ round, hasMoved }: Session, softRounds: number): boolean =>
  round > softRounds && (!hasMoved || round >= softRounds + MOST_TRUE_ROUNDS);

const scales = new WeakMap<Ward, { cover: number; wish: number }>();

/** The chair's own weights stand for those of all. */
export function scaleOf(ward: Ward, { days }: Session): { coarse: number; fine: number } {
  const { cover, wish } = scales.get(ward) ?? scalesOfProblem(ward.problem);
  scales.set(ward, { cover, wish });
  return { coarse: cover, fine: days ? Math.max(wish, changeCostOf(ward)) : wish };
}
