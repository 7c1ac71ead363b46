import { expect, it } from 'vitest';
import { arrives, order, ordersAt, site } from './support/factory.ts';
import { loansIn, needs, sick, ward } from './support/hospital.ts';
import { groupsOf, settle } from './support/scenario.ts';
import { withAgents } from './support/with-agents.ts';

const ROUNDS = 24;
/** A site keeps finished work for three days, changes for two weeks, and the ids of orders for two months. */
const ROUND_MINUTES = 6 * 1440;

/** By agent: the size of a part of its state at each move of the clock. */
async function weighed(scenario, partOf) {
  const sizes = new Map();
  const onScales = (agent) => ({
    ...agent,
    react(draft, input, turn) {
      agent.react(draft, input, turn);
      if (input.type === 'clock')
        sizes.set(agent.id, [...(sizes.get(agent.id) ?? []), JSON.stringify(partOf(draft)).length]);
    },
  });
  const options = withAgents({ groups: await groupsOf(scenario) }, onScales);
  return { result: await settle(scenario, options), sizes };
}

it('keeps the state of sites and machines bounded, while the result covers the whole run', async () => {
  const events = Array.from({ length: ROUNDS }, (_, round) =>
    ['a', 'b'].map((part) =>
      arrives(
        100 + ROUND_MINUTES * round,
        'north',
        order(`${part}${100 + round}`, [{ M1: 10 }], { due: 110 + ROUND_MINUTES * round }),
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
  // Each peer has the last 200 deals, and the site the last 20 that peers set off. This run fills neither.
  const { result, sizes } = await weighed(scenario, (state) => ({
    ...state,
    otherSequels: null,
    trade: { ...state.trade, peers: null },
  }));

  expect([ordersAt(result, 'north').length, ordersAt(result, 'south').length, result.cost]).toEqual([
    ROUNDS,
    ROUNDS,
    ROUNDS,
  ]);
  expect(result.agents.south.plan.operations).toHaveLength(ROUNDS);
  const growth = Object.fromEntries([...sizes].map(([id, each]) => [id, each.at(-1) / each[12]]));
  expect(Object.entries(growth).filter(([, factor]) => factor > 1.15)).toEqual([]);
  expect(sizes.size).toBe(4);
});

const WEEKS = 8;
const weekly = (event) => Array.from({ length: WEEKS }, (_, week) => event(7 * week + 2));
const hospital = (events) => ({
  wards: {
    icu: ward({ days: 7 * WEEKS, staff: ['Ada'], cover: needs(1) }),
    day: ward({ days: 7 * WEEKS, staff: [{ id: 'Bo', maxHours: 8 * (WEEKS - 2) }] }),
  },
  loans: { cost: 1 },
  events,
});

it("archives a ward's past weeks, and still counts their hours, loans and gaps", async () => {
  const { result, sizes } = await weighed(
    hospital(weekly((day) => sick('icu', 'Ada', day))),
    ({ lines, initialPlan, absences, dealings }) => [lines, initialPlan, absences, dealings.commitments],
  );
  const { icu } = result.agents;
  expect(loansIn(result)).toEqual([2, 9, 16, 23, 30, 37].map((day) => `Bo ${day}E icu`));
  expect([icu.borrowed.length, icu.gaps.map(({ day }) => day), icu.cost]).toEqual([6, [44, 51], 206]);
  expect([icu.initialPlan, icu.plan].map(({ assignments }) => assignments.length)).toEqual([56, 48]);
  expect(sizes.get('icu').at(-1)).toBeLessThan(sizes.get('icu')[0] / 3);
});

it('refuses a new demand for an archived day', async () => {
  const late = { at: 1440 * 21, agent: 'icu', type: 'demand', day: 3, shift: 'E', required: 2 };
  await expect(groupsOf(hospital([late]))).rejects.toThrow('day 3 is archived by minute 30240');
});
