import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { arrives, order, site, slotsOf } from '../../../../test/support/factory.ts';
import { groupsOf, settle } from '../../../../test/support/scenario.ts';

const down = (at, machine, duration, agent = 'works') => ({
  at,
  agent,
  type: 'breakdown',
  machine,
  duration,
});

/** One machine, and the same jobs released again and again. Each job is `[duration, due after release]`. */
const cycles = (count, length, jobs) =>
  site(
    ['M'],
    Array.from({ length: count }, (_, cycle) =>
      jobs.map(([M, due], job) =>
        order(`J${cycle}.${job}`, [{ M }], { release: cycle * length, due: cycle * length + due }),
      ),
    ).flat(),
  );

const from = (minute, { operations }) =>
  slotsOf({ operations: operations.filter(({ start }) => start >= minute) });

describe("Bean and Birge's table 1", () => {
  const sites = {
    works: cycles(8, 7, [
      [1, 1],
      [1, 3],
      [1, 5],
      [3, 7],
    ]),
  };
  const events = [down(0, 'M', 4)];

  it('is repaired for 22, and rejoins the old plan on day 28', async () => {
    const { cost, agents } = await settle({ sites, events });
    const { repairs, plan, initialPlan } = agents.works;
    expect(cost).toBe(22);
    expect(repairs).toMatchObject([{ minute: 0, matchUp: 28, cost: 22, plainCost: 25, resources: ['M'] }]);
    expect(repairs[0].lowerBound).toBeLessThanOrEqual(22);
    expect(repairs[0].trials.filter(({ until }) => until <= 21).every((trial) => trial.cost === null)).toBe(
      true,
    );
    expect(from(28, plan)).toEqual(from(28, initialPlan));
  });

  it('costs 25 if the plan is only pushed back', async () => {
    expect((await settle({ sites, events, hq: { repair: { policy: 'push-back' } } })).cost).toBe(25);
  });

  it('is repaired as well without a coordinator, and under faults', async () => {
    expect((await settle({ sites, events }, { coordinator: undefined })).cost).toBe(22);
    expect((await settle({ sites, events }, { faults: USUAL_FAULTS })).cost).toBe(22);
  });
});

it("gives each figure of Bean and Birge's table 2, and its average of 0.107", async () => {
  const sites = {
    works: cycles(5, 5, [
      [3, 3],
      [1, 5],
    ]),
  };
  const costs = [];
  for (let position = 0; position < 5; position++)
    for (const length of [1, 2])
      costs.push((await settle({ sites, events: [down(5 + position, 'M', length)] })).cost);
  expect(costs).toEqual([1, 4, 1, 4, 1, 4, 0, 2, 0, 1]);
  const perPeriod = [15, 16, 17, 18, 19].reduce((sum, periods) => sum + 1 / periods / 5, 0);
  expect((perPeriod * costs.reduce((sum, each) => sum + each)) / 10).toBeCloseTo(0.107, 3);
});

describe('a repair', () => {
  const either = (id, release) => order(id, [{ A: 10, B: 11 }], { release, due: release + 11 });
  const fixedTo = (machine, id, release) => order(id, [{ [machine]: 10 }], { release, due: release + 10 });
  const works = site(
    ['A', 'B', 'C'],
    [
      either('a', 0),
      either('b', 20),
      either('c', 40),
      fixedTo('C', 'd', 20),
      fixedTo('B', 'e', 0),
      fixedTo('B', 'f', 40),
    ],
  );

  it('takes in another machine only for the work that gains by it', async () => {
    const { cost, agents, wire } = await settle({ sites: { works }, events: [down(15, 'A', 20)] });
    expect(cost).toBe(0);
    expect(agents.works.repairs).toMatchObject([{ matchUp: 31, movedCount: 1, resources: ['A', 'B'] }]);
    expect(agents.works.repairs[0].trials.map(({ resources }) => resources)).toEqual([1, 2]);
    const inquiries = wire
      .filter(({ type }) => type === 'Consult')
      .map(({ content }) => JSON.stringify(content));
    expect(inquiries.join()).not.toMatch(/"[A-Ca-f]"/);
  });

  it('stops at the first scope that is within the tolerance', async () => {
    const { agents } = await settle({
      sites: { works },
      events: [down(15, 'A', 8)],
      hq: { repair: { tolerance: 5 } },
    });
    expect(agents.works.repairs).toMatchObject([{ cost: 2, resources: ['A'], trials: [{ resources: 1 }] }]);
  });

  it('says when it overlaps the last one, and when the plan has no slack to rejoin', async () => {
    const packed = site(
      ['M'],
      [0, 1, 2, 3].map((job) => order(`J${job}`, [{ M: 10 }], { due: 10 * job + 10 })),
    );
    const { agents } = await settle({ sites: { works: packed }, events: [down(5, 'M', 4), down(7, 'M', 4)] });
    expect(agents.works.repairs).toMatchObject([
      { matchUp: null, isOverlapping: false, explanation: expect.stringContaining('too little slack') },
      {
        matchUp: null,
        isOverlapping: true,
        explanation: expect.stringContaining('minute 5 had not rejoined'),
      },
    ]);
    expect(slotsOf(agents.works.plan)[0]).toBe('J0/1 M 0-16 (5-11)');
  });
});

describe.each(['ecnp', 'central'])('news of an order under %s', (strategy) => {
  const works = site(
    ['M'],
    [
      order('first', [{ M: 5 }, { M: 5 }], { due: 10, tardinessCost: 3 }),
      order('second', [{ M: 10 }], { due: 12 }),
    ],
  );
  const after = async (event, scenario = { sites: { works } }) =>
    settle({ ...scenario, events: [...(scenario.events ?? []), { agent: 'works', ...event }] }, { strategy });

  it('lets other work go ahead of late material', async () => {
    const { agents } = await after({ at: 0, type: 'material', order: 'first', until: 10 });
    expect(slotsOf(agents.works.plan)).toEqual(['second/1 M 0-10', 'first/1 M 10-15', 'first/2 M 15-20']);
  });

  it('finishes the started operation of a cancelled order, and uses the time that it frees', async () => {
    const { agents, cost } = await after({ at: 2, type: 'cancel', order: 'first' });
    expect(slotsOf(agents.works.plan)).toEqual(['first/1 M 0-5', 'second/1 M 5-15']);
    expect(agents.works.orders).toContainEqual(expect.objectContaining({ order: 'first', cancelled: true }));
    expect(cost).toBe(3);
  });

  it('follows the order to the site that has taken it over', async () => {
    const sites = {
      works: site(['M'], [order('own', [{ durations: { M: 50 }, pin: 'M' }], { due: 50 })]),
      other: site(['M']),
    };
    const events = [arrives(1, 'works', order('sent', [{ M: 10 }], { release: 20, due: 30 }))];
    const { agents } = await after({ at: 5, type: 'material', order: 'sent', until: 25 }, { sites, events });
    expect(slotsOf(agents.other.plan)).toEqual(['sent/1 M 25-35']);
  });

  it('cancels an order in the minute that it comes', async () => {
    const events = [arrives(1, 'works', order('brief', [{ M: 10 }]))];
    const { agents } = await after({ at: 1, type: 'cancel', order: 'brief' }, { sites: { works }, events });
    expect(slotsOf(agents.works.plan).join()).not.toContain('brief');
  });
});

it('refuses news of an order that the site does not have yet', async () => {
  const events = [
    { at: 3, agent: 'works', type: 'cancel', order: 'J2' },
    arrives(9, 'works', order('J2', [{ M: 1 }])),
  ];
  await expect(groupsOf({ sites: { works: site(['M']) }, events })).rejects.toThrow(
    /events\[0\]\.order: "works" has no order "J2" at minute 3/,
  );
});
