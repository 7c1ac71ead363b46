import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { groupsOf, settle } from '../../../../test/support/scenario.ts';

const supply = (from, to, minutes = 0) => {
  const [[agent, part], [customer, whole, operation]] = [from.split(' '), to.split(' ')];
  return { from: { agent, order: part }, to: { agent: customer, order: whole, operation }, minutes };
};

/** Two products, each cast at the foundry, turned at the mill and then assembled. */
const supplyChain = (pump, valve, more = {}) => ({
  sites: {
    assembly: site(['bench'], [order('pump', [{ bench: 10 }], pump), order('valve', [{ bench: 10 }], valve)]),
    foundry: site(['oven'], [order('casing', [{ oven: 30 }]), order('body', [{ oven: 10 }])]),
    mill: site(['lathe'], [order('rotor', [{ lathe: 10 }]), order('stem', [{ lathe: 10 }])]),
  },
  supplies: [
    supply('foundry casing', 'mill rotor', 5),
    supply('foundry body', 'mill stem', 5),
    supply('mill rotor', 'assembly pump'),
    supply('mill stem', 'assembly valve 1'),
  ],
  settings: Object.fromEntries(['assembly', 'foundry', 'mill'].map((id) => [id, { effort: 0.1 }])),
  ...more,
});

describe('delivery windows', () => {
  it('end at once where the first ones suit everyone (case 1)', async () => {
    const { cost, agents } = await settle(supplyChain({ due: 500 }, { due: 300 }));
    expect(cost).toBe(0);
    expect(agents.mill.windows).toMatchObject({ cases: [1], round: 0 });
  });

  it('go from a clash (case 3) to the cheapest compatible plans (case 2), as a central planner would', async () => {
    const scenario = supplyChain({ due: 55, tardinessCost: 5 }, { due: 35 });
    const { cost, agents, wire } = await settle(scenario);
    expect(agents.foundry.windows.cases.slice(0, 2)).toEqual([3, 2]);
    expect(cost).toBe(30);
    expect((await settle(scenario, { strategy: 'central' })).cost).toBe(30);
    const betweenSites = wire.filter(
      ({ from, to }) => !`${from}${to}`.includes('/') && [from, to].includes('foundry'),
    );
    expect(JSON.stringify(betweenSites)).not.toMatch(/oven|lathe|bench/);
  });

  it('say which hard date gives way, and by how much (case 4)', async () => {
    const { agents } = await settle(supplyChain({ deadline: 55 }, { deadline: 35 }));
    expect(agents.assembly.windows.cases).toContain(4);
    expect(agents.assembly.concessions).toEqual([{ order: 'pump', deadline: 55, end: 65, minutes: 10 }]);
  });

  it.each([
    ['ecnp', { faults: USUAL_FAULTS }],
    ['ecnp', { coordinator: undefined }],
    ['cnp', {}],
    ['isolated', {}],
    ['central', {}],
  ])('stay compatible after a breakdown at the first supplier, under %s %j', async (strategy, options) => {
    const events = [{ at: 12, agent: 'foundry', type: 'breakdown', machine: 'oven', duration: 20 }];
    const { agents } = await settle(supplyChain({ due: 65 }, { due: 35 }, { events }), {
      strategy,
      ...options,
    });
    expect(slotsOf(agents.assembly.plan)).toEqual(['valve/1 bench 25-35', 'pump/1 bench 75-85']);
  });

  it('hold under a rolling horizon', async () => {
    const { cost } = await settle(
      supplyChain({ due: 65 }, { due: 35 }, { hq: { rolling: { lookahead: 10, window: 1, fix: 1 } } }),
    );
    expect(cost).toBe(0);
  });

  it.each([
    [supply('assembly pump', 'foundry body'), /supplies\[4\]: parts would go round in a circle/],
    [
      supply('foundry casting', 'mill stem'),
      /supplies\[4\]\.from\.order: .*no order "casting".*did you mean "casing"/,
    ],
    [supply('foundry body', 'mill stem 7'), /supplies\[4\]\.to\.operation: "stem" has no operation "7"/],
    [supply('mill stem', 'mill rotor'), /cannot supply itself/],
    [supply('foundy body', 'mill stem'), /unknown agent "foundy"/],
  ])('refuse the supply %j', async (extra, message) => {
    const scenario = supplyChain({}, {});
    await expect(groupsOf({ ...scenario, supplies: [...scenario.supplies, extra] })).rejects.toThrow(message);
  });

  it('refuse to cancel a part that is still needed', async () => {
    const events = [{ at: 1, agent: 'mill', type: 'cancel', order: 'rotor' }];
    await expect(groupsOf(supplyChain({}, {}, { events }))).rejects.toThrow(
      /"pump" at "assembly" still needs "rotor"/,
    );
  });
});
