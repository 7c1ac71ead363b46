import { describe, expect, it } from 'vitest';
import { Draw } from '../../../../bench/faults/draw.ts';
import { someHospital } from '../../../../bench/faults/hospitals.ts';
import { needs, ward } from '../../../../test/support/hospital.ts';
import { groupsOf, runScenario } from '../../../../test/support/scenario.ts';
import { withAgents } from '../../../../test/support/with-agents.ts';

it('made-up hospitals never cost more negotiated than isolated, nor less than planned centrally', async () => {
  for (const seed of [1, 2, 3, 4]) {
    const { agents, loans } = someHospital(new Draw(seed));
    const wards = Object.fromEntries(agents.map(({ id, data }) => [id, data]));
    const cost = async (strategy) => (await runScenario({ wards, loans }, { strategy })).cost;
    const negotiated = await cost('ecnp');
    expect(negotiated).toBeLessThanOrEqual(await cost('isolated'));
    expect(negotiated).toBeGreaterThanOrEqual(await cost('central'));
  }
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
    const options = withAgents({ groups: await groupsOf(hospital) }, (agent) =>
      agent.id === id ? { ...agent, ...spoil(agent) } : agent,
    );
    const { violations } = await runScenario(hospital, options);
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

  const hold = (id) => ({ id, resources: ['nurse Ada'] });

  it.each([
    ['started-work-stays', 'a', after('event', (state) => Object.assign(state, { lines: {} }))],
    [
      'hard-rules-kept',
      'a',
      (agent) => ({
        react: (draft, input, turn) => input.type === 'event' || agent.react(draft, input, turn),
      }),
    ],
    ['changes-show', 'a', after('event', (state) => Object.assign(state, { absences: [] }))],
    [
      'held-once',
      'a',
      (agent) => ({
        negotiations: (state) => ({ ...agent.negotiations(state), holds: [hold('a#1'), hold('b#1')] }),
      }),
    ],
    [
      'awarded-once',
      'a',
      sending((each) =>
        each.type === 'DefinitiveAccept' ? ['b', 'c'].map((to) => ({ ...each, to })) : [each],
      ),
    ],
    [
      'deals-agree',
      'a',
      (agent) => ({ negotiations: (state) => ({ ...agent.negotiations(state), commitments: [] }) }),
    ],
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
