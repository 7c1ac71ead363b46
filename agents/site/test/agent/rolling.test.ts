import { nextRandom, randomStateFor } from '@parley/protocol';
import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { arrives, order, site, slotsOf } from '../../../../test/support/factory.ts';
import { settle } from '../../../../test/support/scenario.ts';

const oneMachine = (jobs) =>
  site(
    ['M'],
    jobs.map(([release, M], job) => order(`J${job}`, [{ M }], { release })),
    { objective: 'completion' },
  );

describe('one machine under a rolling horizon', () => {
  const works = oneMachine([
    [0, 100],
    [10, 2],
    [11, 2],
    [12, 2],
  ]);

  it('waits for short jobs that are in sight, and not for those that are not', async () => {
    const firstUnder = async (lookahead) =>
      slotsOf(
        (await settle({ sites: { works }, hq: { rolling: { lookahead, window: 17, fix: 2 } } })).agents.works
          .plan,
      )[0];
    expect(await firstUnder(20)).toBe('J1/1 M 10-12');
    expect(await firstUnder(5)).toBe('J0/1 M 0-100');
  });

  it('keeps fixed jobs ahead of a new order, which otherwise goes first', async () => {
    const scenario = {
      sites: {
        works: oneMachine([
          [0, 10],
          [0, 20],
          [0, 30],
        ]),
      },
      events: [arrives(5, 'works', order('rush', [{ M: 1 }]))],
    };
    const rolled = await settle({ ...scenario, hq: { rolling: { lookahead: 50, window: 3, fix: 2 } } });
    expect(slotsOf(rolled.agents.works.plan)).toEqual([
      'J0/1 M 0-10',
      'J1/1 M 10-30',
      'rush/1 M 30-31',
      'J2/1 M 31-61',
    ]);
    expect(slotsOf((await settle(scenario)).agents.works.plan)[1]).toBe('rush/1 M 10-11');
  });

  it('says so when a breakdown pushes frozen work back', async () => {
    const events = [{ at: 5, agent: 'works', type: 'breakdown', machine: 'M', duration: 4 }];
    const { agents } = await settle({
      sites: {
        works: oneMachine([
          [0, 10],
          [0, 20],
        ]),
      },
      events,
      hq: { rolling: { fix: 2 } },
    });
    expect(agents.works.remarks).toEqual([
      { minute: 5, text: 'operation 1 of J1 was frozen at minute 10, but cannot start before minute 14' },
    ]);
  });
});

// With a cost for being early, work is put off into slack that unseen orders will need, so all must be in sight.
describe.each([
  ['cost', 90],
  ['makespan', 30],
  ['completion', 30],
])('a whole site rolling for %s', (objective, sightNeeded) => {
  const dice = randomStateFor(1, objective);
  const below = (bound) => Math.floor(nextRandom(dice) * bound);
  const orderAt = (release, id) =>
    order(
      id,
      [
        { A: 5 + below(10), B: 5 + below(10) },
        { durations: { C: 3 + below(8) }, family: 'xy'[below(2)] },
      ],
      { release, due: release + 30, earlinessCost: 0.1 },
    );
  const orders = Array.from({ length: 12 }, (_, job) => orderAt(8 * job, `J${job}`));
  const scenario = {
    sites: { works: site(['A', 'B', { id: 'C', setupMinutes: 2 }], orders, { objective }) },
    settings: { works: { effort: 0.2 } },
    events: [
      arrives(30, 'works', orderAt(30, 'new')),
      { at: 45, agent: 'works', type: 'breakdown', machine: 'C', duration: 9 },
    ],
    hq: { rolling: { lookahead: 30, window: 3, fix: 1 } },
  };

  it('makes every order, keeps what it froze, and stays near a planner who learns of each order as late', async () => {
    const { cost, agents } = await settle(scenario, { faults: USUAL_FAULTS });
    const { lookahead } = scenario.hq.rolling;
    const inSight = orders.filter(({ release }) => release <= lookahead);
    const unrolled = await settle({
      ...scenario,
      sites: { works: { ...scenario.sites.works, orders: inSight } },
      events: [
        ...orders.slice(inSight.length).map((each) => arrives(each.release - lookahead, 'works', each)),
        ...scenario.events,
      ],
      hq: undefined,
    });
    expect(agents.works.plan.operations).toHaveLength(26);
    expect(agents.hq.decisions.horizon).toBeGreaterThan(4);
    expect(cost).toBeLessThan(1.05 * unrolled.cost);
  });

  it(`stays near a planner who sees all, when it sees ${sightNeeded} minutes ahead`, async () => {
    const { cost } = await settle({
      ...scenario,
      hq: { rolling: { ...scenario.hq.rolling, lookahead: sightNeeded } },
    });
    expect(cost).toBeLessThan(1.15 * (await settle({ ...scenario, hq: undefined })).cost);
  });
});

const pin = { at: 0, agent: 'works', type: 'pin', order: 'Q', operation: '1' };
const rolling = { lookahead: 400, window: 17, fix: 2 };

it.each([
  ['frozen', { rolling }, [], 600, 'P/1 M1 600-610'],
  ['pinned', { repair: { policy: 'push-back' } }, [pin], 5, 'P/1 M1 18-28'],
  ['frozen and pinned', { rolling }, [pin], 5, 'P/1 M1 18-28'],
])('late material does not drag %s work of another order behind it', async (_, hq, events, until, slot) => {
  const works = site(
    ['M1'],
    [order('P', [{ M1: 10 }], { due: 10, tardinessCost: 2 }), order('Q', [{ M1: 8 }], { due: 20 })],
  );
  const late = { at: 0, agent: 'works', type: 'material', order: 'P', until };
  const { agents } = await settle({ sites: { works }, events: [...events, late], hq });
  expect(slotsOf(agents.works.plan)).toEqual(['Q/1 M1 10-18', slot]);
  expect(JSON.stringify(agents.works.remarks)).not.toContain('of Q');
});
