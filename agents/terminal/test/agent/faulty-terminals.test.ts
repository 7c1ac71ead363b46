import { expect, it } from 'vitest';
import { groupsOf, runScenario } from '../../../../test/support/scenario.ts';
import { terminal } from '../../../../test/support/transit.ts';
import { withAgents } from '../../../../test/support/with-agents.ts';

it('the auditor catches a terminal that loses passengers', async () => {
  const scenario = {
    terminals: { hub: terminal([[5, 'D', 10]]) },
    events: [{ at: 9, agent: 'hub', type: 'surge', destination: 'D', passengers: 3 }],
  };
  const deaf = (agent) => ({
    ...agent,
    react: (draft, input, turn) => input.type === 'event' || agent.react(draft, input, turn),
  });
  const options = withAgents({ groups: await groupsOf(scenario) }, deaf);
  const { violations } = await runScenario(scenario, options);
  expect(violations).toContainEqual({
    rule: 'hard-rules-kept',
    message: expect.stringContaining('3 of the passengers for D'),
  });
});
