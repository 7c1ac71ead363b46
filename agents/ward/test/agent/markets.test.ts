import { describe, expect, it } from 'vitest';
import {
  inquiriesIn,
  loansIn,
  needs,
  sick,
  ward,
  wardsInChain as wards,
} from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';

const CHAIN = ['Bea 0E a', 'Cat 1E b'];

describe('a market', () => {
  it('finds a chain of loans over three wards, which no deal between two does', async () => {
    const result = await settle({ wards, loans: { cost: 1 } });
    expect([loansIn(result), result.cost]).toEqual([CHAIN, 2]);
    expect(result.agents.a.deals).toMatchObject([{ purpose: 'chain', saving: 98 }]);
    expect((await settle({ wards, loans: { cost: 1, marketRounds: 0 } })).cost).toBe(100);
  });

  it('does so after a sick call too', async () => {
    const result = await settle({
      wards: { ...wards, a: { ...wards.a, staff: [{ id: 'Ada', daysOff: [1] }] } },
      loans: { cost: 1 },
      events: [sick('a', 'Ada', 0)],
    });
    expect(loansIn(result)).toEqual(CHAIN);
  });

  it('finds a saving that needs both of two wards to move', async () => {
    const requests = [{ staff: 'Ada', day: 0, wanted: true }];
    const short = ward({ staff: [{ id: 'Ada', maxHours: 8 }], cover: needs(1, { day: [0, 1] }), requests });
    const result = await settle({
      wards: { a: short, b: ward({ staff: [{ id: 'Bea', daysOff: [1, 2] }] }) },
    });
    expect(loansIn(result)).toEqual(['Bea 0E a']);
  });

  it('names no nurse, and shows the coordinator neither wards nor shifts', async () => {
    const result = await settle({ wards, loans: { cost: 1 } });
    const named = result.wire.filter((message) => /Ada|Bea|Cat/.test(JSON.stringify(message)));
    expect(new Set(named.map(({ type, from, to }) => `${type} ${from} ${to}`))).toEqual(
      new Set(['Details b a', 'Details c b']),
    );
    const goods = inquiriesIn(result, 'prices').flatMap((inquiry) => inquiry.goods);
    expect(new Set(goods.flatMap(Object.keys))).toEqual(new Set(['price', 'curve']));
  });

  it('is not held under the plain contract net', async () => {
    const { wire } = await settle({ wards }, { strategy: 'cnp' });
    expect(wire.filter(({ type }) => type === 'Bulletin')).toEqual([]);
  });
});

describe('a quick call', () => {
  it('asks for the fresh gap alone, and is the one that gets the loan', async () => {
    const short = ward({ staff: [{ id: 'Ada', daysOff: [2] }], cover: needs(1, { day: [1, 2] }) });
    const { wire, agents } = await settle({
      wards: { a: short, b: ward({ staff: [{ id: 'Bea', daysOff: [2] }] }) },
      loans: { cost: 1 },
      events: [sick('a', 'Ada', 1)],
    });
    const call = wire.find(({ type, task }) => type === 'Announce' && task.isQuick);
    expect(call.task.wanted.map(({ slot }) => slot.day)).toEqual([1]);
    expect(agents.a.deals).toMatchObject([{ negotiation: call.negotiation, borrowed: 1 }]);
  });

  // Eve can take day 1 only if she gives up day 9, where nobody needs her.
  const far = ward({
    days: 10,
    staff: [
      { id: 'Ada', maxHours: 8 },
      { id: 'Eve', maxHours: 8 },
    ],
    cover: needs(1, { day: 1 }),
    requests: [
      { staff: 'Ada', day: 1, wanted: true },
      { staff: 'Eve', day: 9, wanted: true, weight: 5 },
    ],
  });
  const afterSickCall = (staff) =>
    settle({ wards: { a: far, b: ward({ days: 10, staff }) }, events: [sick('a', 'Ada', 1)] });

  it('comes before a repair that reaches far ahead', async () => {
    const result = await afterSickCall(['Bea']);
    expect(loansIn(result)).toEqual(['Bea 1E a']);
    expect(result.agents.a.repairs[0].explanation).toContain('peers could be asked first');
  });

  it('is followed by that repair if nobody can help', async () => {
    const { repairs, gaps } = (await afterSickCall([{ id: 'Bea', daysOff: [1] }])).agents.a;
    expect([repairs.map(({ resources }) => resources), gaps]).toEqual([[['Eve']], []]);
  });
});
