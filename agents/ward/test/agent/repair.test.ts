import { describe, expect, it } from 'vitest';
import { daysOf, loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';

/** Ada must work all three days. */
const ada = { id: 'Ada', minHours: 24, minConsecutiveShifts: 3 };
const alone = ward({ staff: [ada], cover: needs(1) });
const calm = ward({ staff: ['Bea'] });

describe('an absence', () => {
  it('is repaired inside the ward where it can be', async () => {
    const a = ward({ staff: [ada, 'Amy'], cover: needs(1) });
    const result = await settle({ wards: { a, calm }, events: [sick('a', 'Ada', 1)] });
    expect([daysOf(result.agents.a.initialPlan, 'Ada'), daysOf(result.agents.a.plan, 'Amy')]).toEqual([
      [0, 1, 2],
      [1],
    ]);
    expect(result).toMatchObject({ cost: 0, negotiations: { awarded: 0 } });
  });

  it.each(['ecnp', 'cnp', 'central'])('leads to a loan under %s where it cannot', async (strategy) => {
    const result = await settle({ wards: { a: alone, calm }, events: [sick('a', 'Ada', 1)] }, { strategy });
    expect(loansIn(result)).toEqual(['Bea 1E a']);
    expect(result.agents.calm.initialPlan.assignments).toEqual([]);
  });

  it('breaks no minimum by itself, and may run past the roster’s end', async () => {
    const result = await settle({ wards: { a: alone }, events: [sick('a', 'Ada', 1, { to: 30 })] });
    expect(daysOf(result.agents.a.plan, 'Ada')).toEqual([0]);
    expect(result.cost).toBe(200);
  });

  it('is not known before its time', async () => {
    const wards = { a: alone, calm };
    const [quiet, struck] = [
      await settle({ wards }),
      await settle({ wards, events: [sick('a', 'Ada', 0, { at: 0 })] }),
    ];
    expect(struck.agents.a.initialPlan).toEqual(quiet.agents.a.plan);
  });

  it('of a lent nurse releases that shift alone, and it is announced again', async () => {
    const wards = { a: ward({ staff: [ada], cover: needs(2) }), calm, other: ward({ staff: ['Cy'] }) };
    const result = await settle({
      wards,
      settings: { a: { friends: ['calm'] } },
      events: [sick('calm', 'Bea', 1)],
    });
    expect(result.wire.filter(({ type }) => type === 'Release')).toMatchObject([{ from: 'calm', to: 'a' }]);
    expect(loansIn(result)).toEqual(['Bea 0E a', 'Bea 2E a', 'Cy 1E a']);
  });

  it('changes nothing where the change would cost more than it saves', async () => {
    const a = ward({ staff: [ada, 'Amy'], cover: needs(1) });
    const result = await settle({
      wards: { a },
      settings: { a: { changeCost: 101 } },
      events: [sick('a', 'Ada', 1)],
    });
    expect(result.cost).toBe(100);
  });
});

describe('a change in demand', () => {
  const demand = (agent, required, more = {}) => ({
    at: 60,
    agent,
    type: 'demand',
    day: 2,
    shift: 'E',
    required,
    ...more,
  });

  it.each(['ecnp', 'central'])('is met first from the ward, then by a loan, under %s', async (strategy) => {
    const a = ward({ staff: [ada, 'Amy'], cover: needs(1) });
    const result = await settle(
      { wards: { a, calm }, loans: { cost: 7 }, events: [demand('a', 3)] },
      { strategy },
    );
    expect([daysOf(result.agents.a.plan, 'Amy'), loansIn(result), result.cost]).toEqual([
      [2],
      ['Bea 2E a'],
      7,
    ]);
  });

  it('buys a loan back when the lender needs the nurse more', async () => {
    const lender = ward({ staff: ['Bea'], cover: needs(0, { underWeight: 300 }) });
    const a = ward({ staff: [ada], cover: needs(2) });
    const result = await settle({ wards: { a, lender }, events: [demand('lender', 1)] });
    expect(loansIn(result)).toEqual(['Bea 0E a', 'Bea 1E a']);
    const later = [...result.agents.a.deals, ...result.agents.lender.deals].filter(
      ({ minute }) => minute > 0,
    );
    expect(later).toMatchObject([{ ended: 1, borrowed: 0, lent: 0, saving: 200 }]);
  });

  it('hands back a loan that is no longer needed', async () => {
    const a = ward({ staff: [ada], cover: needs(2) });
    const result = await settle({ wards: { a, calm }, loans: { cost: 40 }, events: [demand('a', 1)] });
    expect(loansIn(result)).toEqual(['Bea 0E a', 'Bea 1E a']);
  });

  it('can ask for a skill that nobody in the ward holds', async () => {
    const skills = ['icu'];
    const wards = { a: { ...alone, skills }, b: ward({ staff: [{ id: 'Bea', skills }], skills }) };
    expect(loansIn(await settle({ wards, events: [demand('a', 1, { skill: 'icu' })] }))).toEqual([
      'Bea 2E a',
    ]);
  });

  it('leaves a day that has passed as it was', async () => {
    const result = await settle({
      wards: { a: alone, calm },
      events: [demand('a', 2, { at: 2000, day: 0 })],
    });
    expect([loansIn(result), result.cost]).toEqual([[], 0]);
    expect(result.agents.a.changes[0].ignored).toBe('shift E on day 0 is over');
  });
});
