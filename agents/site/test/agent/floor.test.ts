import { describe, expect, it } from 'vitest';
import { arrives, order, site, slotsOf } from '../../../../test/support/factory.ts';
import { settle } from '../../../../test/support/scenario.ts';

const line = site(['M1', 'M2'], [order('J1', [{ M1: 10 }, { M2: 10 }], { due: 20 })]);
const run = (a, events, strategy = 'ecnp') => settle({ sites: { a }, events }, { strategy });
const lines = (wire) =>
  wire
    .filter(({ type }) => !['Noted', 'Ping', 'Pong'].includes(type))
    .map(({ from, to, type }) => `${from} -> ${to} ${type}`);

describe('a site and its machines', () => {
  it('book the plan all or nothing, and the machines stay out of the result', async () => {
    const { wire, agents } = await run(line, []);
    expect(Object.keys(agents)).toEqual(['a']);
    expect(lines(wire).filter((each) => each.includes('M1'))).toEqual([
      'a -> a/M1 Announce',
      'a/M1 -> a DefinitiveBid',
      'a -> a/M1 DefinitiveAccept',
      'a/M1 -> a Confirmed',
      'a -> a/M1 Decision',
    ]);
    expect(wire.findIndex(({ type }) => type === 'Decision')).toBeGreaterThan(
      wire.findLastIndex(({ type }) => type === 'Confirmed'),
    );
  });

  it('let a machine build the first schedule where each order is one operation', async () => {
    const { wire, cost } = await run(
      site(['M1'], [order('J1', [{ M1: 5 }], { due: 9 }), order('J2', [{ M1: 4 }], { due: 4 })]),
      [],
    );
    expect(wire.find(({ type }) => type === 'PreBid').bid.gives).toMatchObject([
      { order: 'J2', start: 0 },
      { order: 'J1', start: 4 },
    ]);
    expect(cost).toBe(0);
  });

  it('place a new order by a call for each operation, with its cost curve, on the cheaper machine', async () => {
    const { wire, agents } = await run(line, [
      arrives(2, 'a', order('J2', [{ M1: 4, M2: 5 }, { M1: 1 }], { due: 7 })),
    ]);
    const calls = wire.filter(({ task }) => task?.type === 'place');
    expect(calls.map(({ to, task }) => `${to} ${task.works[0].operation}`)).toEqual([
      'a/M1 1',
      'a/M2 1',
      'a/M1 2',
    ]);
    expect(calls[2].task.works[0].curve).toMatchObject({ points: [{ minute: 7 }], slopeAfter: 1 });
    expect(slotsOf(agents.a.plan)).toEqual(['J1/1 M1 0-10', 'J2/1 M2 2-7', 'J2/2 M1 10-11', 'J1/2 M2 10-20']);
  });
});

describe.each(['ecnp', 'cnp', 'isolated', 'central'])('under %s', (strategy) => {
  const planAfter = async (a, ...events) =>
    slotsOf(
      (
        await run(
          a,
          events.map((event) => ({ agent: 'a', ...event })),
          strategy,
        )
      ).agents.a.plan,
    );

  it('two orders at one minute get different slots', async () => {
    const [one, other] = ['J2', 'J3'].map((id, place) =>
      arrives(5, 'a', order(id, [{ M1: 3 }], { due: 0, tardinessCost: 1 + place })),
    );
    expect(await planAfter(site(['M1']), one, other)).toEqual(['J3/1 M1 5-8', 'J2/1 M1 8-11']);
  });

  it('a rush order interrupts running work only where that is allowed, and it is set up again', async () => {
    const shop = (interruptible) =>
      site(
        [{ id: 'M1', setupMinutes: 2 }],
        [order('J1', [{ durations: { M1: 100 }, family: 'long', interruptible }], { due: 0 })],
      );
    const rush = arrives(
      12,
      'a',
      order('R', [{ durations: { M1: 5 }, family: 'rush' }], { due: 0, tardinessCost: 50 }),
    );
    expect(await planAfter(shop(true), rush)).toEqual(['J1/1 M1 2-111 (12-21)', 'R/1 M1 14-19']);
    expect(await planAfter(shop(false), rush)).toEqual(['J1/1 M1 2-102', 'R/1 M1 104-109']);
  });

  it.each([
    [{ at: 4, type: 'breakdown', machine: 'M1', duration: 6 }, ['J1/1 M1 0-16 (4-10)', 'J1/2 M2 16-26']],
    [{ at: 0, type: 'breakdown', machine: 'M1', duration: 6 }, ['J1/1 M1 6-16', 'J1/2 M2 16-26']],
    [{ at: 10, type: 'overrun', machine: 'M1', minutes: 3 }, ['J1/1 M1 0-13', 'J1/2 M2 13-23']],
    [{ at: 4, type: 'started', machine: 'M1' }, ['J1/1 M1 4-14', 'J1/2 M2 14-24']],
    [{ at: 4, type: 'overrun', machine: 'M2', minutes: 3 }, ['J1/1 M1 0-10', 'J1/2 M2 10-20']],
  ])('the plan follows the report %j', async (event, slots) => {
    expect(await planAfter(line, event)).toEqual(slots);
  });

  it('work can overrun in the minute of its late start', async () => {
    const when = { at: 4, machine: 'M1' };
    const events = [
      { ...when, type: 'started' },
      { ...when, type: 'overrun', minutes: 3 },
    ];
    expect(await planAfter(line, ...events)).toEqual(['J1/1 M1 4-17', 'J1/2 M2 17-27']);
  });

  it('later work moves up when an operation finishes early', async () => {
    const late = site(['M1', 'M2'], [order('J1', [{ M1: 10 }, { M2: 10 }], { due: 0 })]);
    expect(await planAfter(late, { at: 7, type: 'finished', machine: 'M1' })).toEqual([
      'J1/1 M1 0-7',
      'J1/2 M2 7-17',
    ]);
  });

  it('a pin that a breakdown makes impossible is lifted, with a remark', async () => {
    const pinned = site(
      ['M1'],
      [order('J1', [{ durations: { M1: 5 }, pin: { machine: 'M1', start: 10 } }], { due: 0 })],
    );
    const { agents } = await run(
      pinned,
      [{ at: 8, agent: 'a', type: 'breakdown', machine: 'M1', duration: 4 }],
      strategy,
    );
    expect(slotsOf(agents.a.plan)).toEqual(['J1/1 M1 12-17']);
    expect(agents.a.remarks[0].text).toMatch(/J1 cannot start at minute 10/);
  });

  it('a quote gives a date and a cost, and commits to nothing', async () => {
    const { agents, cost } = await run(
      line,
      [arrives(2, 'a', order('Q', [{ M1: 4 }], { due: 6, tardinessCost: 2 }), 'quote')],
      strategy,
    );
    expect(agents.a.quotes).toEqual([{ order: 'Q', minute: 2, end: 14, cost: 16 }]);
    expect([agents.a.plan, cost]).toEqual([agents.a.initialPlan, 0]);
  });

  it('an order that cannot meet its deadline is refused by name, and changes nothing', async () => {
    const { agents } = await run(
      line,
      [arrives(2, 'a', order('J2', [{ M1: 4 }], { deadline: 12 }))],
      strategy,
    );
    expect(agents.a.refused).toMatchObject([
      { order: 'J2', minute: 2, cause: expect.stringMatching(/J2.*deadline/) },
    ]);
    expect(agents.a.plan).toEqual(agents.a.initialPlan);
  });

  it('an order is rejected at its price when that is cheaper', async () => {
    const { agents, cost } = await run(
      line,
      [arrives(2, 'a', order('J2', [{ M1: 4 }], { due: 0, rejectionCost: 5 }))],
      strategy,
    );
    expect([agents.a.plan, cost]).toEqual([{ ...agents.a.initialPlan, rejected: ['J2'] }, 5]);
  });

  it('an idle machine, an empty order and an operation of no length are planned as usual', async () => {
    const odd = [order('E', []), order('Z', [{ M1: 0 }, { M1: 2 }], { due: 0 })].map((each) =>
      arrives(1, 'a', each),
    );
    expect(await planAfter(site(['M1', 'M2']), ...odd)).toEqual(['Z/1 M1 1-1', 'Z/2 M1 1-3']);
  });
});
