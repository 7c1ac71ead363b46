import * as z from 'zod';
import { demandCurveSchema, softWorthAt } from './demand-curve.ts';
import { defineTopic } from './topic.ts';

export const MOST_GOODS = 4000;

/** A market between two rounds. Goods have no names, and their curves are those of all its members together. */
const marketSchema = z.object({
  round: z.int().nonnegative(),
  /** Of soft rounds. */
  rounds: z.int().positive(),
  /** What is usually at stake in one unit, and the least difference in cost that matters. */
  scale: z.object({ coarse: z.number().positive(), fine: z.number().positive() }),
  goods: z.array(z.object({ price: z.number(), curve: demandCurveSchema })).max(MOST_GOODS),
});

const priceAdviceSchema = z.object({
  /** By good: its shadow price. */
  prices: z.array(z.number()).max(MOST_GOODS),
  /** How far a price gives for each unit too many. Null if members are to plan by the true curves. */
  stiffness: z.number().positive().nullable(),
});

type Market = z.infer<typeof marketSchema>;
type PriceAdvice = z.infer<typeof priceAdviceSchema>;

const COARSE = 0.6;
const FINE = 0.5;
const SOFTENING = 0.8;
const SETTING = 0.7;
const ADJUSTMENT_RATE = 0.5;

/** Stiff prices move fast and find their level; soft ones let small wishes count; stiff ones again make plans set. */
function stiffnessIn(round: number, { rounds, scale }: Market): number {
  const phase = round / rounds;
  const rise = phase < SOFTENING ? 1 - phase / SOFTENING : (SETTING * (phase - SOFTENING)) / (1 - SOFTENING);
  return FINE * scale.fine + COARSE * scale.coarse * rise * rise * rise;
}

/** Four digits say all that matters, and keep messages short. */
export const rounded = (amount: number): number => Number(amount.toPrecision(4));

/** The method of multipliers: each price moves part of the way to what its good's last unit is worth. */
function adviseOnPrices(market: Market): PriceAdvice {
  const { round, rounds, goods } = market;
  const last = stiffnessIn(Math.max(0, round - 1), market);
  const prices = goods.map(({ price, curve }) =>
    rounded(price + ADJUSTMENT_RATE * (softWorthAt(curve, curve.held, price, last) - price)),
  );
  return { prices, stiffness: round < rounds ? rounded(stiffnessIn(round, market)) : null };
}

export const pricesTopic = defineTopic({
  type: 'prices',
  inquiry: marketSchema,
  advice: priceAdviceSchema,
  advise: adviseOnPrices,
});
