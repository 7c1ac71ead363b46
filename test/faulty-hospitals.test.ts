import { USUAL_FAULTS } from '@parley/simulator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { needs, ward } from './support/hospital.ts';
import { castsOf, runScenario } from './support/scenario.ts';

const DAYS = 5;
const IDS = ['a', 'b', 'c'];
const day = fc.nat(DAYS - 1);
const shift = fc.constantFrom('E', 'L');

const someWard = fc
  .record({
    hours: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 3 }),
    demand: fc.array(fc.nat(2), { minLength: 2 * DAYS, maxLength: 2 * DAYS }),
    disliked: day,
    underWeight: fc.constantFrom(60, 100, 250),
  })
  .map(({ hours, demand, disliked, underWeight }) =>
    ward({
      days: DAYS,
      underWeight,
      shifts: ['07:00', '15:00'].map((start, place) => ({ id: 'EL'[place], start, hours: 8 })),
      rules: { maxConsecutiveShifts: 3, barred: [{ first: 'L', next: 'E' }] },
      staff: hours.map((shifts, place) => ({
        id: `n${place}`,
        minHours: 8 * (shifts - 1),
        maxHours: 8 * shifts,
      })),
      cover: demand.map((required, place) => ({
        day: place >> 1,
        shift: 'EL'[place % 2],
        required: required >> (place % 2),
      })),
      requests: [{ staff: 'n0', day: disliked, wanted: false, weight: 45 }],
    }),
  );

const when = { at: fc.constantFrom(0, 600, 1800), agent: fc.constantFrom(...IDS) };
const someEvent = fc.oneof(
  fc.record({
    ...when,
    type: fc.constant('absence'),
    staff: fc.constantFrom('n0', 'n1', 'n2'),
    from: day,
    to: fc.constant(DAYS),
  }),
  fc.record({ ...when, type: fc.constant('demand'), day, shift, required: fc.nat(3) }),
);

const someHospital = fc.record({
  wards: fc.record(Object.fromEntries(IDS.map((id) => [id, someWard]))),
  loans: fc.record({ cost: fc.constantFrom(0, 12.5) }),
  events: fc.array(someEvent, { minLength: 1, maxLength: 4 }),
});

const HARSH = { ...USUAL_FAULTS, loss: 0.2, repeat: 0.2, delay: 0.2, crash: 0.03 };

describe('made-up hospitals', () => {
  it('break no invariant and settle, under loss, repeats, reordering, partitions and crashes', async () => {
    const property = fc.asyncProperty(
      someHospital,
      fc.nat(),
      fc.constantFrom('ecnp', 'ecnp', 'cnp'),
      async (hospital, seed, strategy) => {
        expect(await runScenario(hospital, { seed, strategy, faults: HARSH })).toMatchObject({
          settled: true,
          violations: [],
        });
      },
    );
    await fc.assert(property, {
      seed: 7,
      numRuns: Number(process.env.PARLEY_FAULTY_RUNS ?? 4),
      endOnFailure: true,
    });
  });

  it('never cost more negotiated than isolated, nor less than planned centrally', async () => {
    const property = fc.asyncProperty(someHospital, async ({ wards, loans }) => {
      const cost = async (strategy) => (await runScenario({ wards, loans }, { strategy })).cost;
      expect(await cost('ecnp')).toBeLessThanOrEqual(await cost('isolated'));
      expect(await cost('ecnp')).toBeGreaterThanOrEqual(await cost('central'));
    });
    await fc.assert(property, { seed: 8, numRuns: 2, endOnFailure: true });
  });
});

describe('the checkers', () => {
  const hospital = {
    wards: {
      a: ward({ staff: ['Ada'], cover: needs(2) }),
      b: ward({ staff: [{ id: 'Bea', maxHours: 16 }] }),
      c: ward({ staff: ['Cy'] }),
    },
    settings: { a: { friends: ['b'] } },
    events: [{ at: 2000, agent: 'a', type: 'absence', staff: 'Ada', from: 2 }],
  };

  /** Runs the hospital with one ward's agent wrapped in a fault. */
  async function rulesBrokenBy(id, spoil) {
    const [cast] = await castsOf(hospital);
    const departments = cast.departments.map((department) => ({
      ...department,
      createAgent(options) {
        const agent = department.createAgent(options);
        return department.id === id ? { ...agent, ...spoil(agent) } : agent;
      },
    }));
    const { violations } = await runScenario(hospital, { casts: [{ ...cast, departments }] });
    return violations.map(({ rule }) => rule);
  }

  const after = (type, spoil) => (agent) => ({
    react(draft, input, turn) {
      agent.react(draft, input, turn);
      if (input.type === type) spoil(draft);
    },
  });

  const sending = (spoil) => (agent) => ({
    react: (draft, input, turn) =>
      agent.react(draft, input, { ...turn, send: (message) => spoil(message).forEach(turn.send) }),
  });

  const hold = (id) => ({ id, resources: ['line 0'] });

  it.each([
    ['started-work-stays', 'a', after('event', (state) => state.lines.splice(0, 1, {}))],
    [
      'hard-rules-kept',
      'a',
      (agent) => ({
        react: (draft, input, turn) => input.type === 'event' || agent.react(draft, input, turn),
      }),
    ],
    [
      'held-once',
      'a',
      (agent) => ({ books: (state) => ({ ...agent.books(state), holds: [hold('a#1'), hold('b#1')] }) }),
    ],
    [
      'awarded-once',
      'a',
      sending((each) =>
        each.type === 'DefinitiveAccept' ? ['b', 'c'].map((to) => ({ ...each, to })) : [each],
      ),
    ],
    ['deals-agree', 'a', (agent) => ({ books: (state) => ({ ...agent.books(state), commitments: [] }) })],
    ['messages-readable', 'b', sending((each) => [{ ...each, type: 'Gossip' }])],
    [
      'loans-staffed',
      'a',
      (agent) => ({ reports: (state) => agent.reports(state).map((each) => ({ ...each, borrowed: [] })) }),
    ],
    [
      'true-cost',
      'a',
      (agent) => ({ reports: (state) => agent.reports(state).map((each) => ({ ...each, cost: -1 })) }),
    ],
    [
      'negotiations-end',
      'b',
      (agent) => ({ standing: (state) => ({ ...agent.standing(state), idle: false }) }),
    ],
  ])('catch a breach of %s', async (rule, id, spoil) => {
    expect(await rulesBrokenBy(id, spoil)).toContain(rule);
  });
});
