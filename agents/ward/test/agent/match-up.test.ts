import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { daysOf, inquiriesIn, loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';

const DAY = 1440;
const allBut = (...days) => [...Array(14).keys()].filter((day) => !days.includes(day));
const dislikes = (staff, day, weight) => ({ staff, day, wanted: false, weight });

/** Ada works every day. Of the others, only Zoe may stand in. */
const reserve = ward({
  days: 14,
  staff: [
    { id: 'Ada', minHours: 112 },
    ...['Bo', 'Cy', 'Di', 'Ed'].map((id) => ({ id, daysOff: allBut() })),
    'Zoe',
  ],
  cover: needs(1),
});

/** Bo has one shift in her. She can take Ada's day 1 only if Cy takes her day 10, at a cost of 5. */
const tight = ward({
  days: 14,
  staff: [
    { id: 'Ada', minHours: 8, daysOff: allBut(1) },
    { id: 'Bo', maxHours: 8, daysOff: allBut(1, 10) },
    { id: 'Cy', daysOff: allBut(10) },
  ],
  cover: needs(1, { day: [1, 10] }),
  requests: [dislikes('Cy', 10, 5)],
});

async function repairOf(a, repair, options = {}) {
  const result = await settle({ wards: { a }, hq: { repair }, events: [sick('a', 'Ada', 1)] }, options);
  return { ...result, ward: result.agents.a, record: result.agents.a.repairs[0] };
}

describe('a ward’s match-up repair', () => {
  it('stops at the narrowest scope if that meets the bound, having ranked the helper into it', async () => {
    const { record } = await repairOf(reserve);
    expect(record).toMatchObject({
      causes: ['Ada is absent on day 1'],
      matchUp: 2 * DAY,
      cost: 0,
      lowerBound: 0,
      plainCost: 100,
      resources: ['Zoe'],
      moved: ['Zoe, day 1: off to E'],
      trials: [{ resources: 3, until: 5 * DAY, cost: 0 }],
    });
  });

  it('widens until it finds the cheapest repair', async () => {
    const { record, cost } = await repairOf(tight);
    expect(record).toMatchObject({ matchUp: 11 * DAY, cost: 5, movedCount: 3 });
    expect([record.trials[0].cost, cost]).toEqual([100, 5]);
  });

  it('widens no further than the tolerance asks', async () => {
    const { record, ward } = await repairOf(tight, { tolerance: 100 });
    expect(record).toMatchObject({ matchUp: 2 * DAY, cost: 100, trials: [{ cost: 100 }] });
    expect(daysOf(ward.plan, 'Bo')).toEqual([10]);
  });

  it('leaves the gap under push-back', async () => {
    const { record, cost } = await repairOf(reserve, { policy: 'push-back' });
    expect([cost, record.movedCount, record.trials]).toEqual([100, 0, []]);
  });

  it.each([
    ['match-up', 100],
    ['replan', 5],
  ])('costs, under %s with a high cost of change, %i', async (policy, cost) => {
    const scenario = { wards: { a: tight }, settings: { a: { changeCost: 40 } }, hq: { repair: { policy } } };
    expect((await settle({ ...scenario, events: [sick('a', 'Ada', 1)] })).cost).toBe(cost);
  });

  it('explains an overlap, and a plan that cannot be rejoined', async () => {
    const events = [sick('a', 'Ada', 1, { to: 5 }), sick('a', 'Zoe', 3, { to: 13 }), sick('a', 'Ada', 13)];
    const { repairs } = (await settle({ wards: { a: reserve }, events })).agents.a;
    expect(repairs).toMatchObject([
      { matchUp: 6 * DAY, isOverlapping: false },
      { matchUp: 6 * DAY, isOverlapping: true, cost: 300 },
      { matchUp: null, explanation: expect.stringContaining('too little slack') },
    ]);
  });

  it('allows in its bound for what a lower demand can save', async () => {
    const a = ward({
      staff: [{ id: 'Ada', maxHours: 16 }],
      cover: needs(1),
      requests: [dislikes('Ada', 2, 5)],
    });
    const events = [{ at: 0, agent: 'a', type: 'demand', day: 1, shift: 'E', required: 0 }];
    expect((await settle({ wards: { a }, events })).agents.a.repairs).toMatchObject([
      { plainCost: 1, cost: -95, lowerBound: -100 },
    ]);
  });

  it('follows a released loan, and tells the coordinator no name', async () => {
    const a = ward({ staff: ['Amy'], cover: needs(1), requests: [dislikes('Amy', 1, 30)] });
    const wards = { a, b: ward({ staff: ['Bea'] }) };
    const result = await settle({ wards, loans: { cost: 4 }, events: [sick('b', 'Bea', 1)] });
    expect(result.agents.a.repairs).toMatchObject([
      { causes: ['b cannot staff shift E on day 1'], plainCost: 96, cost: 26 },
    ]);
    expect(loansIn(result)).toEqual([]);
    expect(JSON.stringify(inquiriesIn(result, 'repair'))).toMatch(/^(?!.*(Amy|Bea)).*narrowest/);
  });

  it.each([
    ['with no coordinator', { coordinator: undefined }],
    ['under faults', { faults: USUAL_FAULTS, seed: 3 }],
  ])('is the same %s', async (_, options) => {
    expect((await repairOf(tight, {}, options)).record).toEqual((await repairOf(tight)).record);
  });
});
