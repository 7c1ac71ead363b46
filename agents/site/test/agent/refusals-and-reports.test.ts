import { describe, expect, it } from 'vitest';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { runScenario } from '../../../../test/support/scenario.ts';
import { after, revise, STRATEGIES, undo } from './changes.ts';

const job = (id, minutes, more) => order(id, [{ M: minutes }], more);
const shop = (...orders) => site(['M'], orders);
const [a, b] = [job('a', 60, { due: 60 }), job('b', 30, { due: 90 })];
const planned = ['a/1 M 0-60', 'b/1 M 60-90'];
const route = (id, more) => order(id, [{ M: 30 }, { N: 30 }], more);
const line = site(['M', 'N'], [route('a', { due: 60, tardinessCost: 5 }), route('b', { due: 90 })]);
const refusedIn = ({ refused }) => refused.map((each) => each.order);

describe.each(STRATEGIES)('under %s', (strategy) => {
  const run = (first, ...events) => after(first, events, { strategy });
  const rush = job('c', 30, { deadline: 50 });
  const placed = { at: 10, type: 'order', order: rush };

  it.each([
    ['a new order of its id', () => [placed, { at: 11, type: 'order', order: job('c', 20) }]],
    ['an amendment', () => [placed, { at: 11, type: 'amend', order: 'c', deadline: null }]],
    ['an edit', () => [revise(10, shop(a, b, rush)), revise(11, shop(a, b, job('c', 30)))]],
  ])('a refusal comes back when %s is undone', async (_, eventsOf) => {
    const [first, rescue] = eventsOf();
    const events = [first, { ...rescue, id: 'x' }, undo(12, 'x', { id: 'y' })];
    const undone = await run(shop(a, b), ...events);
    expect([undone.slots, refusedIn(undone)]).toEqual([planned, ['c']]);
    const redone = await run(shop(a, b), ...events, undo(13, 'y'));
    expect([redone.slots.length, redone.refused]).toEqual([3, []]);
  });

  it('a new row that cannot meet its deadline is refused, or goes to a peer', async () => {
    const edit = revise(10, shop(a, b, rush));
    const alone = await run(shop(a, b), edit);
    expect([alone.slots, refusedIn(alone)]).toEqual([planned, ['c']]);
    const fixed = { ...b, release: 60 };
    const { agents } = await run({ a: shop(a, fixed), b: shop() }, revise(10, shop(a, fixed, rush)));
    expect([slotsOf(agents.b.plan), agents.a.refused]).toEqual([['c/1 M 10-40'], []]);
  });

  it('of two new rows that cannot both meet their deadlines, one is refused', async () => {
    const rows = ['c', 'd'].map((id) => job(id, 30, { deadline: 95 }));
    const { refused, violations } = await run(shop(a), revise(10, shop(a, ...rows)));
    expect([refused.length, violations]).toEqual([1, []]);
  });

  it('an edit that puts a deadline out of reach says so', async () => {
    const events = [revise(10, shop(a, { ...b, deadline: 70 }), { agent: 'a' })];
    const { agents } = await runScenario({ sites: { a: shop(a, b) }, events }, { strategy });
    expect(agents.a.changes[0].effect).toContain('b cannot meet its deadline at a, even if it goes first');
  });

  it('a row of an order that a peer has finished changes nothing', async () => {
    const sent = job('sent', 30, { due: 40, release: 10 });
    const edit = revise(100, shop(a, { ...sent, due: 500 }, job('new', 5)));
    const { last } = await run({ a: shop(a, sent), b: shop() }, edit);
    expect(last.effect).toEqual([
      expect.stringMatching(/^The row of sent changes nothing: .*is finished/),
      'new is new',
    ]);
  });

  it('no remark calls a pin lost that an undo has restored', async () => {
    const pin = { at: 5, type: 'pin', order: 'b', operation: '2' };
    const down = { at: 10, type: 'breakdown', machine: 'N', duration: 100, id: 'x' };
    const { remarks, pins } = await run(line, pin, down, undo(11, 'x'));
    expect([remarks, pins.length]).toEqual([[], 1]);
  });
});

it('a job that is finished before its turn went first', async () => {
  const both = shop(job('a', 30, { due: 60 }), job('b', 30, { due: 30 }));
  const { slots } = await after(both, [{ at: 35, type: 'finished', order: 'a', time: 30 }]);
  expect(slots).toEqual(['a/1 M 0-30', 'b/1 M 30-60']);
});

it.each([
  [10, 'a'],
  [35, 'b'],
])('a finish at %i that leaves no time for the step before is questioned', async (at, id) => {
  const { plan, initialPlan, last } = await after(line, [
    { at, type: 'finished', order: id, operation: '2' },
  ]);
  expect([plan, last.ignored]).toEqual([
    initialPlan,
    expect.stringContaining(`no time for operation 1 of ${id}`),
  ]);
});

it.each([
  [{ type: 'started', time: 5 }, ['a/1 M 5-65', 'a/1-again M 65-125']],
  [{ type: 'finished', time: 50 }, ['a/1 M 0-50', 'a/1-again M 62-122']],
])('a late report by machine is about the attempt that ran then: %o', async (report, expected) => {
  const rework = { at: 62, type: 'rework', order: 'a', operation: '1' };
  const { slots } = await after(shop(a), [rework, { at: 63, machine: 'M', ...report }]);
  expect(slots).toEqual(expected);
});

it.each(['ecnp', 'central'])(
  'under %s, the rest of a begun order waits for a late part',
  async (strategy) => {
    const sites = { a: shop(job('part', 10)), b: site(['M', 'N'], [route('whole', { due: 70 })]) };
    const supplies = [{ from: { agent: 'a', order: 'part' }, to: { agent: 'b', order: 'whole' } }];
    const overrun = { at: 15, type: 'overrun', order: 'part', minutes: 40 };
    const { agents } = await after(sites, [overrun], { strategy, supplies });
    expect(slotsOf(agents.b.plan)).toEqual(['whole/1 M 10-40', 'whole/2 N 50-80']);
  },
);
