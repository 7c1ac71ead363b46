import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  clear,
  demandCurveOf,
  pooled,
  pricesTopic,
  softWorthAt,
  USUAL_SETTINGS,
  worthAt,
} from '../src/index.ts';

const SEEDED = { seed: 1, numRuns: 100 };
const sum = (values) => values.reduce((total, value) => total + value, 0);

const someCurve = fc
  .array(fc.integer({ min: -5, max: 100 }), { maxLength: 5 })
  .chain((worths) => fc.nat(worths.length).map((held) => demandCurveOf(held, worths)));

const worthOf = (curve, units) => sum(Array.from({ length: units }, (_, count) => worthAt(curve, count)));

describe('demand curves', () => {
  it('clear to the best use of all units, and lose none', () => {
    const property = fc.property(fc.array(someCurve, { minLength: 1, maxLength: 4 }), (curves) => {
      const given = clear(curves);
      const all = pooled(curves);
      expect(sum(given)).toBe(0);
      expect(sum(curves.map((curve, place) => worthOf(curve, curve.held - given[place])))).toBe(
        worthOf(all, all.held),
      );
    });
    fc.assert(property, SEEDED);
  });

  it('still fall when they are softened', () => {
    const property = fc.property(
      someCurve,
      fc.nat(100),
      fc.integer({ min: 1, max: 50 }),
      (curve, ...soft) => {
        const worths = [-1, 0, 0.5, 1, 2.5, 4, 7].map((count) => softWorthAt(curve, count, ...soft));
        expect(worths).toEqual(worths.toSorted((one, other) => other - one));
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe('shadow prices', () => {
  it('rise to what a gap costs where a shift is short, and fall where it is not', () => {
    const curves = [demandCurveOf(1, [100, 100, 100, -1]), demandCurveOf(3, [100, -1, -1, -1])];
    const market = { type: 'prices', rounds: 40, scale: { coarse: 100, fine: 1 } };
    let prices = [50, 50];
    for (let round = 0; round < market.rounds; round++) {
      const goods = curves.map((curve, good) => ({ curve, price: prices[good] }));
      ({ prices } = pricesTopic.advise({ ...market, round, goods }, USUAL_SETTINGS));
    }
    expect(prices.map(Math.round)).toEqual([100, -1]);
  });
});
