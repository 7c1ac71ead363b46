import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { inquiriesIn, loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';

/** Lacks a nurse on each of three days, at these weights. */
const needy = (...weights) =>
  ward({
    staff: [{ id: 'Ada', minHours: 24 }],
    cover: weights.flatMap((underWeight, day) => needs(2, { day, underWeight })),
  });
const calm = ward({ staff: ['Bea'] });
const wards = { a: needy(100, 300, 200), calm };

const widestBalance = (result) =>
  Math.max(...inquiriesIn(result, 'loans').map(({ lent, borrowed }) => Math.abs(lent - borrowed)));

describe('the balance of loans', () => {
  it('is known to the coordinator, releases included', async () => {
    const result = await settle({ wards, hq: {}, events: [sick('calm', 'Bea', 2)] });
    expect(result.agents.hq.loans).toEqual({
      a: { lent: 0, borrowed: 2, balance: -2 },
      calm: { lent: 2, borrowed: 0, balance: 2 },
    });
  });

  it.each(['ecnp', 'cnp'])('is traded up to its cap under %s, on the dearest gaps', async (strategy) => {
    const result = await settle({ wards, hq: { fairness: { cap: 2 } } }, { strategy });
    expect(Object.values(result.agents).map(({ cost }) => cost)).toEqual([100, 0, 0]);
    expect(result.agents.calm.plan.assignments).toMatchObject([
      { day: 1, ward: 'a' },
      { day: 2, ward: 'a' },
    ]);
  });

  it('allows an even exchange under a cap of 0', async () => {
    const offWhenNeeded = (id, needed) =>
      ward({ staff: [{ id, daysOff: needed, minHours: 8 }], cover: needs(1, { day: needed }) });
    const result = await settle({
      wards: { a: offWhenNeeded('Ada', [1, 2]), b: offWhenNeeded('Bea', [0]) },
      hq: { fairness: { cap: 0 } },
    });
    expect([loansIn(result).length, widestBalance(result), result.cost]).toEqual([2, 0, 100]);
  });

  it('lets a released shift be borrowed again within the cap', async () => {
    const result = await settle({ wards, hq: { fairness: { cap: 1 } }, events: [sick('calm', 'Bea', 1)] });
    expect(loansIn(result)).toEqual(['Bea 2E a']);
  });

  it.each([
    ['as all call at once', {}],
    ['under faults', { faults: USUAL_FAULTS, seed: 1 }],
  ])('never passes its cap %s', async (_, options) => {
    const fine = ward({ staff: [{ id: 'Ada', minHours: 24 }], cover: needs(1) });
    const ids = ['a', 'b', 'c'];
    const scenario = {
      wards: { a: fine, b: fine, c: fine, pool: ward({ staff: ['Bea', 'Cy', 'Di'] }) },
      hq: { fairness: { cap: 2 } },
      events: ids.map((id, day) => sick(id, 'Ada', day, { at: 0 })),
    };
    const result = await settle(scenario, options);
    expect([widestBalance(result), result.cost]).toEqual([2, 100]);
  });

  it.each([
    [40, 3, 0],
    [75, 2, 100],
    [160, 0, 600],
  ])('priced at %i for each ward, leaves %i loans and a real cost of %i', async (price, count, cost) => {
    const result = await settle({ wards, hq: { fairness: { price } } });
    expect([loansIn(result).length, result.cost]).toEqual([count, cost]);
  });

  it('is free with no coordinator', async () => {
    expect((await settle({ wards, hq: { fairness: { cap: 0 } } }, { coordinator: undefined })).cost).toBe(0);
  });
});
