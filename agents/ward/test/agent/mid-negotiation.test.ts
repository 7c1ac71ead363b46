import { Simulation } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { loansIn, needs, sick, ward, wardsInChain } from '../../../../test/support/hospital.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { groupsOf, solver } from '../../../../test/support/scenario.ts';
import { nurse } from './support.ts';

const alone = ward({ staff: [nurse('Ada', 'EEE')], cover: needs(1) });
const lender = ward({
  staff: [nurse('Bea', 'E--', { maxHours: 8 }), nurse('Cy', '---', { daysOff: [1] })],
  cover: needs(1, { day: 0 }),
});
const borrower = ward({ staff: [{ id: 'Bea', daysOff: [1] }], cover: needs(1, { day: 1 }) });
const unwilling = ward({ staff: ['Cy'], requests: [{ staff: 'Cy', day: 1, wanted: false, weight: 20 }] });

const CASES = {
  'a loan': [{ a: alone, b: lender }, 1],
  'a release': [{ a: ward({ staff: ['Ada'] }), b: borrower, c: unwilling }, 1],
  'a chain': [{ ...wardsInChain, a: { ...wardsInChain.a, staff: [{ id: 'Ada', daysOff: [1] }] } }, 0],
};

/** Runs the sick call again and again, and each time lets more messages pass before the report. */
async function* interruptedBy([wards, day], agent, report) {
  const groups = await groupsOf({
    wards,
    loans: { cost: 1 },
    events: [sick('a', 'Ada', day, { at: 0, id: 'call' })],
  });
  for (let passed = 1, isTaken = true; isTaken; passed += isLongRun ? 1 + (passed >> 2) : 12) {
    let seen = 0;
    isTaken = false;
    const simulation = new Simulation({
      groups,
      strategy: 'ecnp',
      seed: passed,
      solver,
      onMessage: ({ minute }) => (seen += Number(minute >= 0)),
      gate() {
        isTaken ||=
          seen >= passed && simulation.report(agent, { id: 'late', ...report }).outcome === 'stored';
      },
    });
    const result = await simulation.run();
    expect(result, `after ${passed} messages`).toMatchObject({ settled: true, violations: [] });
    if (isTaken) yield [result, `after ${passed} messages`];
  }
}

describe.each(Object.keys(CASES).slice(0, isLongRun ? 3 : 1))('in the middle of %s', (name) => {
  it('an undo leaves no trace', async () => {
    expect.hasAssertions();
    for await (const [{ agents }, when] of interruptedBy(CASES[name], 'a', {
      event: { type: 'undo', event: 'call' },
    }))
      for (const { plan, initialPlan } of Object.values(agents)) expect.soft(plan, when).toEqual(initialPlan);
  });

  // A market finds this chain under most seeds only, even undisturbed.
  it.runIf(isLongRun && name !== 'a chain')(
    'a hire at the head of the staff list is taken for nobody else',
    async () => {
      const { b } = CASES[name][0];
      const edited = { ...b, staff: [{ id: 'Abe', daysOff: [0, 1, 2] }, ...b.staff.toReversed()] };
      const [{ departments }] = await groupsOf({ wards: { b: edited } });
      const agent = departments[0].createAgent({ peers: [], plain: false, coordinator: null });
      const revision = { data: agent.dataOf(agent.initialState()) };
      for await (const [result, when] of interruptedBy(CASES[name], 'b', {
        event: { type: 'revise', data: 'b.json' },
        revision,
      })) {
        expect
          .soft(
            Object.values(result.agents).flatMap(({ gaps }) => gaps),
            when,
          )
          .toEqual([]);
        expect(loansIn(result).join()).not.toContain('Abe');
      }
    },
  );
});
