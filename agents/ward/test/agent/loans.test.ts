import { describe, expect, it } from 'vitest';
import { loansIn, needs, ward } from '../../../../test/support/hospital.ts';
import { runScenario, settle } from '../../../../test/support/scenario.ts';

const short = ward({ staff: ['Ada'], cover: needs(2) });
const idle = (id, more = {}) => ward({ staff: [id], ...more });

const betweenWards = ({ wire }) => wire.filter(({ type }) => type !== 'Consult' && type !== 'Advice');

describe('covering shifts', () => {
  it.each(['ecnp', 'cnp', 'central'])(
    'lends an idle nurse under %s, and charges the loans',
    async (strategy) => {
      const result = await settle({ wards: { short, calm: idle('Bea') }, loans: { cost: 15 } }, { strategy });
      expect(loansIn(result)).toEqual(['Bea 0E short', 'Bea 1E short', 'Bea 2E short']);
      expect(result.cost).toBe(45);
      expect(result.agents.short.borrowed[0]).toEqual({ day: 0, shift: 'E', from: 'calm', staff: 'Bea' });
    },
  );

  it('leaves the gaps, and lists them, when wards are isolated', async () => {
    const result = await settle({ wards: { short, calm: idle('Bea') } }, { strategy: 'isolated' });
    expect([result.cost, betweenWards(result)]).toEqual([300, []]);
    expect(result.agents.short.gaps).toEqual([0, 1, 2].map((day) => ({ day, shift: 'E', missing: 1 })));
  });

  it('makes no loan that costs more than the gap', async () => {
    const result = await settle({ wards: { short, calm: idle('Bea') }, loans: { cost: 100 } });
    expect(loansIn(result)).toEqual([]);
  });

  it('trades on any scale of weights', async () => {
    const result = await settle({
      wards: { short: { ...short, underWeight: 0.3 }, calm: idle('Bea') },
      loans: { cost: 0.1 },
    });
    expect(result.cost).toBe(0.3);
  });

  it('holds a lent nurse to her own hours, across all wards', async () => {
    const calm = ward({
      staff: [{ id: 'Bea', maxHours: 16 }],
      cover: needs(1, { day: 0, underWeight: 500 }),
    });
    const result = await settle({ wards: { short, other: short, calm } });
    expect(result.agents.calm.plan.assignments).toHaveLength(2);
    expect(result.cost).toBe(500);
  });

  it('swaps in one bundle when neither loan would pay alone', async () => {
    const only = (id, day) => ({ id, minHours: 8, maxHours: 8, daysOff: [day, 2] });
    const a = ward({ staff: [only('Ada', 0)], cover: needs(1, { day: 0 }) });
    const b = ward({ staff: [{ id: 'Bea', maxHours: 8 }], cover: needs(1, { day: 1 }) });
    const result = await settle({ wards: { a, b }, loans: { cost: 10 } });
    expect(loansIn(result)).toEqual(['Ada 1E b', 'Bea 0E a']);
    expect(result.agents.a.deals).toMatchObject([{ borrowed: 1, lent: 1, saving: 81 }]);
  });

  it('covers hard demand with a loan, and reports it if nobody can', async () => {
    const strict = ward({ staff: ['Ada'], cover: needs(2, { underWeight: 'hard' }) });
    expect((await settle({ wards: { strict, calm: idle('Bea') }, loans: { cost: 500 } })).cost).toBe(1500);
    expect((await runScenario({ wards: { strict } })).violations).toHaveLength(3);
  });

  it.each(['ecnp', 'central'])('does not lend a pinned shift under %s', async (strategy) => {
    const calm = idle('Bea', { pins: [{ staff: 'Bea', day: 1, shift: 'E' }] });
    expect(loansIn(await settle({ wards: { short, calm } }, { strategy }))).toEqual([
      'Bea 0E short',
      'Bea 2E short',
    ]);
  });

  it('favours a friend between equal bids', async () => {
    const wards = { short, a: idle('Bea'), b: idle('Cy') };
    for (const friend of ['a', 'b']) {
      const result = await settle({ wards, settings: { short: { friends: [friend] } } });
      expect(result.agents.short.deals.map(({ peer }) => peer)).toEqual([friend]);
    }
  });

  it('asks only declared peers', async () => {
    const result = await settle({
      wards: { short, a: idle('Bea'), b: idle('Cy') },
      settings: { a: { peers: [] } },
    });
    expect(new Set(betweenWards(result).flatMap(({ from, to }) => [from, to]))).toEqual(
      new Set(['short', 'b']),
    );
  });
});

describe.each(['ecnp', 'central'])('matching under %s', (strategy) => {
  const loansFrom = async (calm, needy = short) =>
    loansIn(await settle({ wards: { short: needy, calm } }, { strategy }));

  it('goes by clock time, whatever the shift is called', async () => {
    expect(await loansFrom(idle('Bea', { shifts: [{ id: 'M', start: '07:00', hours: 8 }] }))).toContain(
      'Bea 0M short',
    );
    expect(await loansFrom(idle('Bea', { shifts: [{ id: 'E', start: '06:00', hours: 8 }] }))).toEqual([]);
  });

  it('goes by id and length where there are no clock times', async () => {
    expect(await loansFrom(idle('Bea', { shifts: [{ id: 'E', hours: 8 }] }))).toHaveLength(3);
    expect(await loansFrom(idle('Bea', { shifts: [{ id: 'E', hours: 6 }] }))).toEqual([]);
  });

  it('lends only a nurse with the skill', async () => {
    const needy = ward({ staff: ['Ada'], skills: ['icu'], cover: needs(2, { day: 0, skill: 'icu' }) });
    const calm = ward({ staff: ['Bea', { id: 'Cy', skills: ['icu'] }], skills: ['icu'] });
    expect(await loansFrom(calm, needy)).toEqual(['Cy 0E short']);
  });
});

describe('lightening a roster', () => {
  it('has another ward take the shifts that one nurse minds most', async () => {
    const requests = [{ staff: 'Ada', day: [1, 2], wanted: false, weight: 40 }];
    const busy = ward({ staff: ['Ada'], cover: needs(1), requests });
    const result = await settle({ wards: { busy, calm: idle('Bea') }, loans: { cost: 5 } });
    expect(result.agents.busy.deals).toMatchObject([{ purpose: 'lighten', borrowed: 2, saving: 70 }]);
    expect(result.agents.busy.plan.assignments.map(({ day }) => day)).toEqual([0]);
  });

  it('takes a bid for part of them', async () => {
    const requests = [{ staff: 'Ada', day: [1, 2], wanted: false, weight: 40 }];
    const busy = ward({ staff: ['Ada'], cover: needs(1), requests });
    const result = await settle({ wards: { busy, calm: ward({ staff: [{ id: 'Bea', daysOff: [1] }] }) } });
    expect(loansIn(result)).toEqual(['Bea 2E busy']);
    expect(result.cost).toBe(40);
  });
});

describe('privacy', () => {
  it('names no nurse on the wire, except a lent one to her borrower after confirmation', async () => {
    const calm = ward({
      staff: ['Bea', 'Cyd'],
      cover: needs(1),
      pins: [{ staff: 'Cyd', day: [0, 1, 2], shift: 'E' }],
    });
    const { wire } = await settle({ wards: { short, calm, third: idle('Dot', { cover: needs(1) }) } });
    const naming = wire.filter((message) => /Ada|Bea|Cyd|Dot/.test(JSON.stringify(message)));
    expect(new Set(naming.map(({ type, from, to }) => `${type} ${from} ${to}`))).toEqual(
      new Set(['Details calm short']),
    );
    expect(JSON.stringify(naming)).not.toMatch(/Ada|Cyd|Dot/);
    expect(wire.indexOf(naming[0])).toBeGreaterThan(wire.findIndex(({ type }) => type === 'Confirmed'));
  });
});

describe('reshuffling', () => {
  it('finds a saving that needs both wards to move', async () => {
    // Bea can help on day 0 only, which is the day that Ada asked for and was drafted on.
    const cover = needs(1, { day: [0, 1] });
    const requests = [{ staff: 'Ada', day: 0, wanted: true }];
    const a = ward({ staff: [{ id: 'Ada', maxHours: 8 }], cover, requests });
    const b = ward({ staff: [{ id: 'Bea', daysOff: [1, 2] }] });
    const result = await settle({ wards: { a, b }, loans: { marketRounds: 0 } });
    expect(result.agents.a.deals).toMatchObject([{ purpose: 'reshuffle', saving: 99 }]);
    expect(loansIn(result)).toEqual(['Bea 0E a']);
  });
});
