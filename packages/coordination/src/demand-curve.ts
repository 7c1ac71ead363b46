import * as z from 'zod';

const MOST_LEVELS = 200;
const MOST_UNITS = 10_000;

/**
 * What units of one good, such as people on one shift, are worth to a department or to several together. The
 * worths fall. The first `held` units are there already, and could be given up.
 */
export const demandCurveSchema = z.object({
  held: z.int().min(0).max(MOST_UNITS),
  levels: z.array(z.tuple([z.number(), z.int().min(1).max(MOST_UNITS)])).max(MOST_LEVELS),
});

export type DemandCurve = z.infer<typeof demandCurveSchema>;

function joined(levels: DemandCurve['levels']): DemandCurve['levels'] {
  const units = new Map<number, number>();
  for (const [worth, count] of levels) units.set(worth, (units.get(worth) ?? 0) + count);
  return [...units].sort(([one], [other]) => other - one).slice(0, MOST_LEVELS);
}

export const demandCurveOf = (held: number, worths: readonly number[]): DemandCurve => ({
  held,
  levels: joined(worths.map((worth) => [worth, 1])),
});

/** As if units went freely to whoever values them most. It no longer tells whose they are. */
export const pooled = (curves: readonly DemandCurve[]): DemandCurve => ({
  held: curves.reduce((sum, { held }) => sum + held, 0),
  levels: joined(curves.flatMap(({ levels }) => levels)),
});

/** Of the unit that comes on top of `count`. Infinite, either way, outside the curve. */
export function worthAt({ levels }: DemandCurve, count: number): number {
  if (count < 0) return Infinity;
  let reached = 0;
  for (const [worth, units] of levels) {
    reached += units;
    if (count < reached) return worth;
  }
  return -Infinity;
}

/**
 * The curve with its steps turned into ramps that pass through `price`: the slope of its Moreau envelope. So one
 * department can give up a unit that all need, at about its price, and another is then drawn in.
 */
export function softWorthAt(
  { levels }: DemandCurve,
  count: number,
  price: number,
  stiffness: number,
): number {
  let worth = Infinity;
  let step = 0;
  for (const [level, units] of levels) {
    const ramp = price - stiffness * (count - step);
    if (ramp >= level) return Math.min(worth, ramp);
    worth = level;
    step += units;
  }
  return Math.min(worth, price - stiffness * (count - step));
}

/** Moves units to whoever gains most, while anyone does. By curve: the units that it gives, or gets if negative. */
export function clear(curves: readonly DemandCurve[]): number[] {
  const counts = curves.map(({ held }) => held);
  for (;;) {
    const gains = curves.map((curve, place) => worthAt(curve, counts[place] ?? 0));
    const losses = curves.map((curve, place) => worthAt(curve, (counts[place] ?? 0) - 1));
    const [gain, loss] = [Math.max(...gains), Math.min(...losses)];
    const [taker, giver] = [gains.indexOf(gain), losses.indexOf(loss)];
    if (gain <= loss || taker === giver) return curves.map(({ held }, place) => held - (counts[place] ?? 0));
    counts[taker] = (counts[taker] ?? 0) + 1;
    counts[giver] = (counts[giver] ?? 0) - 1;
  }
}
