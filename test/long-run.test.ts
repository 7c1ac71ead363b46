import { expect, it } from 'vitest';
import { arrives, order, ordersAt, site } from './support/factory.ts';
import { castsOf, settle } from './support/scenario.ts';

const ROUNDS = 24;

it('keeps the state of sites and machines bounded, while the result covers the whole run', async () => {
  const events = Array.from({ length: ROUNDS }, (_, round) =>
    ['a', 'b'].map((part) =>
      arrives(
        100 + 30 * round,
        'north',
        order(`${part}${100 + round}`, [{ M1: 10 }], { due: 110 + 30 * round }),
      ),
    ),
  ).flat();
  const quick = { effort: 0.05 };
  const scenario = {
    sites: { north: site(['M1']), south: site(['M1']) },
    settings: { north: quick, south: quick },
    transfers: { cost: 1 },
    events,
  };
  const sizes = new Map();
  const weighed = (agent) => ({
    ...agent,
    react(draft, input, turn) {
      agent.react(draft, input, turn);
      // The records are lists of the last 500 entries, which this run does not fill.
      if (input.type === 'clock')
        sizes.set(agent.id, [
          ...(sizes.get(agent.id) ?? []),
          JSON.stringify({ ...draft, records: null }).length,
        ]);
    },
  });
  const [cast] = await castsOf(scenario);
  const departments = cast.departments.map((each) => ({
    ...each,
    createAgent: (options) => weighed(each.createAgent(options)),
    createCrew: () => each.createCrew().map(weighed),
  }));
  const result = await settle(scenario, { casts: [{ ...cast, departments }] });

  expect([ordersAt(result, 'north').length, ordersAt(result, 'south').length, result.cost]).toEqual([
    ROUNDS,
    ROUNDS,
    ROUNDS,
  ]);
  expect(result.agents.south.plan.operations).toHaveLength(ROUNDS);
  const growth = Object.fromEntries([...sizes].map(([id, each]) => [id, each.at(-1) / each[5]]));
  expect(Object.entries(growth).filter(([, factor]) => factor > 1.15)).toEqual([]);
  expect(sizes.size).toBe(4);
});
