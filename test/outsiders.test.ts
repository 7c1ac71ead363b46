import { Negotiator } from '@parley/protocol';
import { expect, it } from 'vitest';
import { order, site, slotsOf } from './support/factory.ts';
import { loansIn, needs, ward } from './support/hospital.ts';
import { groupsOf, settle } from './support/scenario.ts';
import { withAgents } from './support/with-agents.ts';

/** Settles the scenario, in which `x` also does `act` with its negotiator once the clock has moved. */
async function settleWith(scenario, dealings, act) {
  const wrap = (agent) => ({
    ...agent,
    react(state, input, turn) {
      agent.react(state, input, turn);
      if (agent.id === 'x' && input.type === 'event')
        act(new Negotiator({ state: state[dealings], policy: { self: 'x' }, turn }));
    },
  });
  return settle(scenario, withAgents({ groups: await groupsOf(scenario) }, wrap));
}

const making = site(['M'], [order('J', [{ M: 20 }], { release: 5 })]);

it.each([
  [{ type: 'amendment', home: 'b', amendment: { type: 'cancel', order: 'J' } }],
  [{ type: 'amendment', home: 'a', amendment: { type: 'cancel', order: 'K' } }],
  [{ type: 'delay', delay: { negotiation: 1, supply: 0, minute: 90 } }],
  [{ type: 'baton', baton: { negotiation: 9 } }],
  [{ type: 'reopen' }],
])('a site that has no part in an order or a supply chain changes nothing with %j', async (bulletin) => {
  const scenario = {
    sites: {
      a: site(['M'], [...making.orders, order('K', [{ M: 20 }], { release: 5, due: 25 })]),
      b: making,
      x: site(['other']),
    },
    supplies: [{ from: { agent: 'a', order: 'J' }, to: { agent: 'b', order: 'J' } }],
    events: [{ at: 1, agent: 'x', type: 'breakdown', machine: 'other', duration: 1 }],
  };
  const outline = ({ agents }) =>
    [agents.a, agents.b].map(({ plan, windows, remarks }) => [slotsOf(plan), windows, remarks]);
  const result = await settleWith(scenario, 'trade', (trade) => {
    for (const peer of ['a', 'b']) trade.publish(peer, bulletin);
  });
  expect(outline(result)).toEqual(outline(await settle(scenario)));
});

it('a ward that does not chair the market cannot have the loans of others priced for a chain', async () => {
  const scenario = {
    wards: {
      a: ward({ staff: [], cover: needs(1, { day: 2 }) }),
      b: ward({ staff: ['Bea'] }),
      x: ward({ staff: [{ id: 'Xen', daysOff: [2] }] }),
    },
    events: [{ at: 1, agent: 'x', type: 'absence', staff: 'Xen', from: 1 }],
  };
  const part = { made: [], ended: [{ id: 'a#1/0', peer: 'b' }] };
  const result = await settleWith(scenario, 'dealings', (negotiator) =>
    negotiator.callOn(new Map([['a', { purpose: 'chain', wanted: [], spare: [], part }]]), 'odd', true),
  );
  const answers = result.wire.filter(
    ({ from, negotiation }) => from === 'a' && negotiation?.startsWith('x#'),
  );
  expect([loansIn(result), answers.map(({ type }) => type)]).toEqual([['Bea 2E a'], ['Decline']]);
});
