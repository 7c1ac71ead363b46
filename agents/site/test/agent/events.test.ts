import { describe, expect, it } from 'vitest';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { groupsOf, settle } from '../../../../test/support/scenario.ts';
import { after, STRATEGIES, undo } from './changes.ts';

const mill = site(
  ['mill'],
  [
    order('first', [{ mill: 60 }], { due: 60, tardinessCost: 5 }),
    order('second', [{ mill: 240 }], { due: 300 }),
  ],
);
const line = site(['M1', 'M2'], [order('J', [{ M1: 10 }, { M2: 10 }], { due: 0 })]);
const dayShift = { id: 'M', cycle: { minutes: 100, working: [{ start: 0, end: 20 }] } };
const twoJobs = site(
  [dayShift],
  [order('A', [{ M: 20 }], { due: 20, tardinessCost: 2 }), order('B', [{ M: 20 }], { due: 40 })],
);
const of = (id, operation = '1') => ({ order: id, operation });
const breakdown = { at: 4, type: 'breakdown', machine: 'M1', duration: 60 };

const CASES = {
  'a repair ends a breakdown': [
    line,
    [breakdown, { at: 9, type: 'repaired', machine: 'M1' }],
    ['J/1 M1 0-15 (4-9)', 'J/2 M2 15-25'],
  ],
  'work goes round planned downtime': [
    line,
    [{ at: 2, type: 'downtime', machine: 'M2', start: 15, end: 30 }],
    ['J/1 M1 0-10', 'J/2 M2 30-40'],
  ],
  'overtime is used': [
    twoJobs,
    [{ at: 5, type: 'overtime', machine: 'M', start: 20, end: 40 }],
    ['A/1 M 0-20', 'B/1 M 20-40'],
  ],
  'an amended order goes first': [
    mill,
    [{ at: 0, type: 'amend', order: 'second', due: 240, tardinessCost: 99 }],
    ['second/1 mill 0-240', 'first/1 mill 240-300'],
  ],
  'an operation gets another machine': [
    line,
    [{ at: 2, type: 'amend', ...of('J', '2'), durations: { M1: 3 } }],
    ['J/1 M1 0-10', 'J/2 M1 10-13'],
  ],
  'a late finish holds up the next job': [
    mill,
    [{ at: 65, type: 'finished', ...of('first') }],
    ['first/1 mill 0-65', 'second/1 mill 65-305'],
  ],
  'a finish is reported long after': [
    mill,
    [{ at: 400, type: 'finished', ...of('first'), time: 70 }],
    ['first/1 mill 0-70', 'second/1 mill 70-310'],
  ],
  'an early finish leaves the later past alone': [
    mill,
    [{ at: 90, type: 'finished', ...of('first'), time: 50 }],
    ['first/1 mill 0-50', 'second/1 mill 60-300'],
  ],
  'a late start moves what was thought to follow': [
    line,
    [{ at: 18, type: 'started', ...of('J'), time: 15 }],
    ['J/1 M1 15-25', 'J/2 M2 25-35'],
  ],
  'another job is started first': [
    mill,
    [{ at: 5, type: 'started', ...of('second'), time: 0 }],
    ['second/1 mill 0-240', 'first/1 mill 240-300'],
  ],
  'an early start closes the job before it': [
    mill,
    [{ at: 50, type: 'started', ...of('second') }],
    ['first/1 mill 0-50', 'second/1 mill 50-290'],
  ],
  'an overrun is reported after the planned end': [
    line,
    [{ at: 12, type: 'overrun', ...of('J'), minutes: 5 }],
    ['J/1 M1 0-15', 'J/2 M2 15-25'],
  ],
  'a scrapped order is made again': [
    line,
    [{ at: 14, type: 'scrap', order: 'J' }],
    ['J/1 M1 0-10', 'J/2 M2 10-14', 'J/1-again M1 14-24', 'J/2-again M2 24-34'],
  ],
  'rework comes before the next operation': [
    line,
    [{ at: 10, type: 'rework', ...of('J') }],
    ['J/1 M1 0-10', 'J/1-again M1 10-20', 'J/2 M2 20-30'],
  ],
};

describe.each(STRATEGIES)('under %s', (strategy) => {
  it.each(Object.entries(CASES))('%s, and is undone', async (_, [shop, events, slots]) => {
    expect((await after(shop, events, { strategy })).slots).toEqual(slots);
    const last = { ...events.at(-1), id: 'it' };
    const undone = await after(shop, [...events.slice(0, -1), last, undo(last.at, 'it')], { strategy });
    const before = events.length > 1 ? (await after(shop, events.slice(0, -1))).plan : undone.initialPlan;
    expect(undone.slots).toEqual(slotsOf(before));
  });

  it('material may come earlier than was said, and than the release', async () => {
    const shop = site(['saw'], [order('a', [{ saw: 60 }], { release: 100, due: 0 })]);
    const comes = (at, until) => ({ at, type: 'material', order: 'a', until });
    expect((await after(shop, [comes(10, 2000), comes(20, 200)], { strategy })).slots).toEqual([
      'a/1 saw 200-260',
    ]);
    expect((await after(shop, [comes(10, 50)], { strategy })).slots).toEqual(['a/1 saw 50-110']);
  });

  it('a refused order’s id is free again', async () => {
    const placed = (at, more) => ({ at, type: 'order', order: order('N', [{ mill: 5 }], more) });
    const { slots, refused } = await after(mill, [placed(70, { deadline: 80 }), placed(71)], { strategy });
    expect([slots.at(-1), refused]).toEqual(['N/1 mill 300-305', []]);
  });
});

it.each([
  [
    { at: 65, type: 'finished', machine: 'mill' },
    /close operation 1 of second after 5 of its 240 minutes.*operation 1 of first/,
  ],
  [{ at: 5, type: 'repaired', machine: 'mill' }, /mill is not down/],
  [{ at: 5, type: 'overtime', machine: 'mill', start: 10, end: 20 }, /mill works .* anyway/],
  [{ at: 50, type: 'downtime', machine: 'mill', start: 10, end: 20 }, /was over at minute 20/],
  [{ at: 5, type: 'amend', ...of('first'), durations: { mill: 9 } }, /has begun/],
  [{ at: 5, type: 'amend', order: 'second', due: 300 }, /on those terms already/],
  [{ at: 70, type: 'cancel', order: 'first' }, /first is finished/],
  [{ at: 5, type: 'pin', ...of('first') }, /began at minute 0/],
  [{ at: 5, type: 'unpin', ...of('second') }, /is not pinned/],
  [{ at: 5, type: 'rework', ...of('second') }, /has not begun/],
])('%j changes nothing, and says why', async (event, why) => {
  const { plan, initialPlan, last } = await after(mill, [event]);
  expect([plan, last.ignored]).toEqual([initialPlan, expect.stringMatching(why)]);
});

it('of two overlapping changes, an undo takes back just one', async () => {
  const more = (at, minutes, id) => ({ at, id, type: 'overrun', ...of('J'), minutes });
  expect((await after(line, [more(2, 3, 'x'), more(3, 5, 'y'), undo(4, 'x')])).slots[0]).toBe('J/1 M1 0-15');
  const events = [{ ...breakdown, id: 'x' }, { ...breakdown, at: 6, duration: 2 }, undo(9, 'x', { id: 'y' })];
  expect((await after(line, events)).slots[0]).toBe('J/1 M1 0-12 (6-8)');
  expect((await after(line, [...events, undo(10, 'y')])).slots[0]).toBe('J/1 M1 0-70 (4-64)');
});

it('a pin that is lost stops showing, holds again after an undo, and can be taken away', async () => {
  const shop = site(
    ['M1'],
    [order('J', [{ durations: { M1: 5 }, pin: { machine: 'M1', start: 10 } }], { due: 0 })],
  );
  const lost = { ...breakdown, id: 'x' };
  expect(await after(shop, [lost])).toMatchObject({
    pins: [],
    last: { effect: [expect.any(String), expect.stringMatching(/where it was pinned/)] },
  });
  expect(await after(shop, [lost, undo(5, 'x')])).toMatchObject({ pins: [of('J')], slots: ['J/1 M1 10-15'] });
  expect(await after(shop, [{ at: 2, type: 'unpin', order: 'J' }])).toMatchObject({
    pins: [],
    slots: ['J/1 M1 2-7'],
  });
});

it('a customer has its part sooner again when its supplier’s breakdown is undone', async () => {
  const sites = { a: line, b: site(['M'], [order('pump', [{ M: 5 }], { due: 0 })]) };
  const supplies = [{ from: { agent: 'a', order: 'J' }, to: { agent: 'b', order: 'pump' } }];
  const { agents } = await after(sites, [{ ...breakdown, id: 'x' }, undo(5, 'x')], { supplies });
  expect(slotsOf(agents.b.plan)).toEqual(['pump/1 M 20-25']);
});

it('a site that starts in the middle of its plan plans nothing before that', async () => {
  const [group] = await groupsOf({ sites: { a: line } });
  const departments = group.departments.map((each) => ({
    ...each,
    createAgent: (terms) => each.createAgent({ ...terms, firstMinute: 500 }),
  }));
  const { agents } = await settle({}, { groups: [{ ...group, departments }] });
  expect(slotsOf(agents.a.plan)).toEqual(['J/1 M1 500-510', 'J/2 M2 510-520']);
});

describe('an order that another site makes', () => {
  const job = (id, more) => order(id, [{ M: 10 }], { due: 10, ...more });
  const sites = { a: site(['M'], [job('J1', { tardinessCost: 5 }), job('J2')]), b: site(['M']) };

  it.each(['a', 'b'])('is reported on at site %s, and that is undone', async (agent) => {
    const report = { at: 15, id: 'x', agent, type: 'finished', ...of('J2'), time: 12 };
    const { agents } = await after(sites, [report]);
    expect(slotsOf(agents.b.plan)).toEqual(['J2/1 M 0-12']);
    expect(agents[agent].changes[0].effect[0]).toMatch(/is finished: it ran on M from minute 0 to minute 12/);
    expect(slotsOf((await after(sites, [report, undo(16, 'x', { agent })])).agents.b.plan)).toEqual([
      'J2/1 M 0-10',
    ]);
  });

  it('has its home site told when news of it changes nothing', async () => {
    expect((await after(sites, [{ at: 15, type: 'cancel', order: 'J2' }])).last.ignored).toMatch(
      /^At b: .*J2 is finished/,
    );
  });

  it.each([
    [{}, 'ecnp', 1],
    [{ cost: 2, minutes: 3 }, 'ecnp', 1],
    [{ cost: 2 }, 'cnp', 4],
    [{ cost: 2, minutes: 3 }, 'central', 1],
  ])(
    'comes back when the breakdown that sent it is undone: %j under %s at %i',
    async (transfers, strategy, at) => {
      const later = (id, release) => job(id, { release, due: release + 10 });
      const both = { a: site(['M'], [later('J1', 10), later('J2', 20)]), b: site(['M'], [later('K', 15)]) };
      const down = { at: 1, id: 'x', type: 'breakdown', machine: 'M', duration: 200 };
      expect((await after(both, [down], { transfers, strategy })).slots).toEqual([]);
      const { agents, cost } = await after(both, [down, undo(at + 1, 'x')], { transfers, strategy });
      expect([slotsOf(agents.a.plan), slotsOf(agents.b.plan), cost]).toEqual([
        slotsOf(agents.a.initialPlan),
        slotsOf(agents.b.initialPlan),
        0,
      ]);
    },
  );
});
