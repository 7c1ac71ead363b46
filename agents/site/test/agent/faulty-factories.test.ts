import { describe, expect, it } from 'vitest';
import { arrives, order, site } from '../../../../test/support/factory.ts';
import { groupsOf, runScenario } from '../../../../test/support/scenario.ts';
import { withAgents } from '../../../../test/support/with-agents.ts';

describe('the checkers of sites', () => {
  const scenario = {
    sites: { a: site(['M1'], [order('J1', [{ M1: 10 }])]) },
    events: [
      { at: 2, agent: 'a', type: 'breakdown', machine: 'M1', duration: 5 },
      arrives(3, 'a', order('J2', [{ M1: 1 }])),
    ],
  };

  const deafTo = (type) => (agent) => ({
    ...agent,
    react: (draft, input, turn) => input.event?.type === type || agent.react(draft, input, turn),
  });

  const unbooked = (agent) => ({
    ...agent,
    reports: (state) => agent.reports({ ...state, timeline: { queue: [] } }),
  });

  it.each([
    ['hard-rules-kept', deafTo('breakdown'), (agent) => agent],
    ['orders-made-once', deafTo('order'), (agent) => agent],
    ['plan-booked', (agent) => agent, unbooked],
  ])('catch a breach of %s', async (rule, spoilScheduler, spoilMachine) => {
    const options = withAgents({ groups: await groupsOf(scenario) }, spoilScheduler, spoilMachine);
    const { violations } = await runScenario(scenario, options);
    expect(violations.map((each) => each.rule)).toContain(rule);
  });
});
