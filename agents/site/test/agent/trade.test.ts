import { describe, expect, it } from 'vitest';
import { arrives, order, ordersAt, site, slotsOf } from '../../../../test/support/factory.ts';
import { needs, ward } from '../../../../test/support/hospital.ts';
import { groupsOf, settle } from '../../../../test/support/scenario.ts';

const job = (id, more = {}) => order(id, [{ M1: 10 }], { due: 10, ...more });
const busy = site(['M1'], [job('J1', { tardinessCost: 5 }), job('J2')]);
const idle = site(['M1']);

describe.each(['ecnp', 'cnp', 'central'])('trade under %s', (strategy) => {
  const run = (scenario) => settle(scenario, { strategy });

  it('moves an order to an idle site, with the transfer’s cost and time', async () => {
    const result = await run({ sites: { busy, idle }, transfers: { cost: 3, minutes: 2 } });
    expect(result.agents.idle.plan.operations).toEqual([
      { order: 'J2', home: 'busy', operation: '1', machine: 'M1', start: 2, end: 12 },
    ]);
    expect(result.cost).toBe(5);
  });

  it.each([
    ['it costs too much', { transfers: { cost: 10 } }, idle],
    ['it takes too long', { transfers: { minutes: 10 } }, idle],
    ['the other site lacks the machine', {}, site(['M2'])],
  ])('keeps the order where %s', async (_, terms, other) => {
    expect(ordersAt(await run({ sites: { busy, other }, ...terms }), 'busy')).toEqual(['J1', 'J2']);
  });

  it('uses the alternatives that the other site has', async () => {
    const orders = ['J1', 'J2', 'J3'].map((id) => order(id, [{ M1: 10, M2: 10 }], { due: 10 }));
    expect((await run({ sites: { a: site(['M1', 'M2'], orders), b: site(['M2']) } })).cost).toBe(0);
  });

  it('keeps apart two sites’ orders of one name', async () => {
    const result = await run({
      sites: { busy, b: site(['M1'], [job('J2', { release: 10, due: 20 })]) },
      transfers: { cost: 1 },
    });
    expect([ordersAt(result, 'b').length, result.cost]).toEqual([2, 1]);
  });

  it('never gives two callers the same slot', async () => {
    const result = await run({ sites: { busy, b: site(['M1'], [job('K1'), job('K2')]), idle } });
    expect([ordersAt(result, 'idle').length, result.cost]).toEqual([1, 10]);
  });

  it('has another site make an order that would be refused', async () => {
    const result = await run({
      sites: { a: site(['M1'], [job('J1')]), idle },
      events: [arrives(2, 'a', job('J2', { deadline: 12 }))],
    });
    expect([result.agents.a.refused, slotsOf(result.agents.idle.plan)]).toEqual([[], ['J2/1 M1 2-12']]);
  });

  it('moves waiting work, but not started work, away from a breakdown', async () => {
    const a = site(['M1'], [job('J1'), job('J2', { due: 20 })]);
    const result = await run({
      sites: { a, idle },
      events: [{ at: 5, agent: 'a', type: 'breakdown', machine: 'M1', duration: 50 }],
    });
    expect([ordersAt(result, 'a'), ordersAt(result, 'idle'), result.cost]).toEqual([['J1'], ['J2'], 50]);
  });

  it('swaps two orders where neither could move alone', async () => {
    const closed = (id) => ({ id, downtime: [{ start: 0, end: 1000 }] });
    const a = site(['M1', closed('M2')], [order('J1', [{ M1: 14, M2: 10 }], { due: 10 })]);
    const b = site([closed('M1'), 'M2'], [order('K1', [{ M1: 10, M2: 14 }], { due: 10 })]);
    expect((await run({ sites: { a, b } })).cost).toBe(0);
  });
});

it('keeps sites apart when they are isolated', async () => {
  expect((await settle({ sites: { busy, idle } }, { strategy: 'isolated' })).cost).toBe(10);
});

it('shows another site one order at a time, and no plan', async () => {
  const { wire } = await settle({ sites: { busy, idle } });
  const between = wire
    .filter(({ from, to }) => !`${from}${to}`.includes('/'))
    .map((message) => JSON.stringify(message));
  expect(between.some((text) => /J[12]/.test(text))).toBe(true);
  expect(
    between.filter((text) => (text.includes('J1') && text.includes('J2')) || text.includes('"start"')),
  ).toEqual([]);
});

it('runs wards and sites in one scenario', async () => {
  const result = await settle({
    sites: { busy, idle },
    wards: { w: ward({ staff: ['Ada'], cover: needs(2) }) },
  });
  expect(result.cost).toBe(300);
});

describe('a scenario', () => {
  it.each([
    [
      { type: 'breakdown', machine: 'M11', duration: 5 },
      /events\[0\]\.machine: unknown machine "M11"; did you mean "M1"/,
    ],
    [{ type: 'breakdown', machine: 'M1', duration: -5 }, /events\[0\]\.duration: /],
    [{ type: 'order', order: job('J1') }, /events\[0\]\.order\.id: "busy" has an order "J1" already/],
    [{ type: 'order', order: order('J9', [{ M7: 1 }]) }, /events\[0\]\.order\.operations\[0\].*M7/],
    [
      {
        type: 'order',
        order: order('J9', [
          { durations: { M1: 1 }, after: ['2'] },
          { durations: { M1: 1 }, after: ['1'] },
        ]),
      },
      /J9.*(cycle|circle)|(cycle|circle).*J9/,
    ],
  ])('names what is wrong with the event %j', async (event, message) => {
    await expect(groupsOf({ sites: { busy }, events: [{ at: 1, agent: 'busy', ...event }] })).rejects.toThrow(
      message,
    );
  });
});

it('a refused order keeps its pin at the site that takes it, and goes to none that lacks that machine', async () => {
  const down = (id) => ({ id, downtime: [{ start: 0, end: 99 }] });
  const pinned = order('P', [{ durations: { M1: 5, M2: 10 }, pin: 'M2' }], { deadline: 20 });
  const run = (other) =>
    settle({ sites: { a: site([down('M1'), down('M2')]), other }, events: [arrives(2, 'a', pinned)] });
  expect(slotsOf((await run(site(['M1', 'M2']))).agents.other.plan)).toEqual(['P/1 M2 2-12']);
  expect((await run(site(['M1']))).agents.a.refused).toMatchObject([{ order: 'P' }]);
});
