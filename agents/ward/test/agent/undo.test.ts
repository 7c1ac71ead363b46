import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { Draw } from '../../../../bench/faults/draw.ts';
import { someChangeOf, someHospital } from '../../../../bench/faults/hospitals.ts';
import { loansIn, needs, sick, ward, wardsInChain } from '../../../../test/support/hospital.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { settle } from '../../../../test/support/scenario.ts';
import { at, DAY, lineOf, linesOf, nurse, revise, STRATEGIES, undo } from './support.ts';

const pair = ward({ staff: [nurse('Ada', 'EEE'), nurse('Bea', '---')], cover: needs(1) });
const alone = ward({ staff: [nurse('Ada', 'EEE')], cover: needs(1) });
const call = (agent, staff, day, more = {}) => sick(agent, staff, day, { at: 0, id: 'call', ...more });

const outcomeOf = ({ agents }) =>
  Object.values(agents).map(({ plan, cost, borrowed, absences, pins }) => ({
    plan: plan?.assignments?.map((each) => JSON.stringify(each)).sort(),
    borrowed: borrowed?.map((each) => JSON.stringify(each)).sort(),
    cost,
    absences,
    pins,
  }));

describe.each(STRATEGIES)('an undo under %s', (strategy) => {
  const run = (scenario, events, options = {}) => settle({ ...scenario, events }, { strategy, ...options });
  const after = async (a, ...events) => (await run({ wards: { a } }, events)).agents.a;

  /** Returns the result of the change alone. */
  async function expectNoTrace(scenario, event, options) {
    const back = undo(event.at + 5, 'call', { agent: event.agent });
    expect(outcomeOf(await run(scenario, [event, back], options))).toEqual(
      outcomeOf(await run(scenario, [], options)),
    );
    return run(scenario, [event], options);
  }

  it('puts back a lender that re-rostered for the loan, by a new deal', async () => {
    const staff = [nurse('Bea', 'E--', { maxHours: 8 }), nurse('Cy', '---', { daysOff: [1] })];
    const wards = { a: alone, b: ward({ staff, cover: needs(1, { day: 0 }) }) };
    const struck = await expectNoTrace({ wards }, call('a', 'Ada', 1));
    expect(linesOf(struck.agents.b)).toEqual({ Bea: '-E-', Cy: 'E--' });
  });

  it('makes the sick nurse’s loan again, and ends the one that replaced it', async () => {
    const wards = {
      a: ward({ staff: ['Ada'] }),
      b: ward({ staff: [{ id: 'Bea', daysOff: [1] }], cover: needs(1, { day: 1 }) }),
      c: ward({
        staff: [{ id: 'Cy' }],
        overWeight: 0,
        requests: [{ staff: 'Cy', day: 1, wanted: false, weight: 20 }],
      }),
    };
    expect(loansIn(await expectNoTrace({ wards, loans: { cost: 3 } }, call('a', 'Ada', 1)))).toEqual([
      'Cy 1E b',
    ]);
  });

  it('goes back only as far as has not started', async () => {
    const a = await after(pair, call('a', 'Ada', 0, { to: 2 }), undo(600, 'call'));
    expect([linesOf(a), a.absences]).toEqual([
      { Ada: '-EE', Bea: 'E--' },
      [{ staff: 'Ada', day: 0, missed: 'E' }],
    ]);
  });

  describe.runIf(isLongRun)('less often', () => {
    it.each([{}, { faults: USUAL_FAULTS, seed: 2 }])('unwinds a chain %#', async (options) => {
      const wards = { ...wardsInChain, a: { ...wardsInChain.a, staff: [{ id: 'Ada', daysOff: [1] }] } };
      const struck = await expectNoTrace({ wards, loans: { cost: 1 } }, call('a', 'Ada', 0), options);
      expect(loansIn(struck)).toHaveLength(strategy === 'cnp' ? 0 : 2);
    });

    it('reaches into frozen days, and into a shift that is under way', async () => {
      const scenario = {
        wards: { a: alone, b: ward({ staff: ['Bea'] }) },
        hq: { rolling: { weeks: { window: 1, fix: 1 } } },
      };
      expect(loansIn(await expectNoTrace(scenario, call('a', 'Ada', 0, { at: 430, to: 1 })))).toEqual([
        'Bea 0E a',
        'Bea 1E a',
      ]);
    });

    it('leaves a later absence in force where the two overlap', async () => {
      const a = await after(
        pair,
        call('a', 'Ada', 0, { to: 1 }),
        sick('a', 'Ada', 1, { at: 1, to: 2 }),
        undo(2, 'call'),
      );
      expect(linesOf(a)).toEqual({ Ada: 'E--', Bea: '-EE' });
    });

    it('keeps a stand-in who has become needed', async () => {
      const a = await after(
        pair,
        call('a', 'Ada', 1),
        at(1, 'demand', { day: 1, shift: 'E', required: 2 }),
        undo(2, 'call'),
      );
      expect(linesOf(a)).toEqual({ Ada: 'EEE', Bea: '-E-' });
    });

    it('can be undone itself', async () => {
      const events = [call('a', 'Ada', 1), undo(1, 'call', { id: 'back' }), undo(2, 'back')];
      expect(loansIn(await run({ wards: { a: alone, b: ward({ staff: ['Bea'] }) } }, events))).toEqual([
        'Bea 1E a',
      ]);
    });

    it('takes added days away again', async () => {
      const a = await after(
        pair,
        revise(600, { ...pair, days: 6, staff: [nurse('Ada', 'EEE---'), 'Bea'] }, { id: 'more' }),
        undo(DAY, 'more'),
      );
      expect([lineOf(a, 'Ada'), a.cost]).toEqual(['EEE', 0]);
    });

    it.each(Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, seed) => seed))(
      'leaves no trace of the made-up change %i',
      async (seed) => {
        const draw = new Draw(seed);
        const { agents, loans } = someHospital(draw);
        const { id, data } = draw.oneOf(...agents);
        const event = {
          at: draw.oneOf(0, 600, 1900),
          agent: id,
          id: 'call',
          ...someChangeOf(draw, data, [1, 2]),
        };
        const scenario = { wards: Object.fromEntries(agents.map((agent) => [agent.id, agent.data])), loans };
        const back = undo(event.at + draw.oneOf(0, 5, 5), 'call', { agent: id });
        expect(outcomeOf(await run(scenario, [event, back]))).toEqual(outcomeOf(await run(scenario, [])));
      },
    );
  });
});
