import { describe, expect, it } from 'vitest';
import { involving, ofType, Table } from './table.ts';

/** The manager needs one job from `a` and one from `b`, and has not decided yet. */
function booking(prices = { a: 10, b: 10 }) {
  const table = new Table({ m: {}, n: {}, a: { price: prices.a, room: 9 }, b: { price: prices.b } });
  table.act('m', (negotiator) => {
    negotiator.openJoint();
    for (const peer of ['a', 'b'])
      negotiator.callOn(new Map([[peer, { job: `for ${peer}`, worth: 100 }]]), 'book', true);
  });
  return table;
}

const decide = (table, outcome) => table.act('m', (negotiator) => negotiator.decideJoint(outcome));
const heldBy = (table, id) => table.traders[id].summary().holds.flatMap(({ resources }) => resources);

describe('a joint deal', () => {
  it('is provisional until the one decision, and then stands for all', () => {
    const table = booking();
    table.run();
    expect([table.traders.a.consequences, heldBy(table, 'a')]).toEqual([[], ['bench']]);
    table.transcript();
    decide(table, 'final');
    table.run();
    expect(table.transcript()).toEqual([
      'm -> a Decision',
      'm -> b Decision',
      'a -> m Noted',
      'b -> m Noted',
    ]);
    expect(table.traders.b.consequences).toEqual([{ type: 'final', changes: ['for b'] }]);
    expect(table.isSettled()).toBe(true);
  });

  it('leaves nothing behind when it is void', () => {
    const table = booking({ a: 10, b: null });
    table.run();
    table.act('m', (negotiator) => {
      expect(negotiator.refusersOf('book')).toEqual(['b']);
    });
    decide(table, 'void');
    table.run();
    expect([table.traders.a.consequences, heldBy(table, 'a'), table.traders.m.summary().awarded]).toEqual([
      [],
      [],
      0,
    ]);
  });

  it('cannot be decided while an accept is under way', () => {
    const table = booking();
    table.run(ofType('Confirmed'));
    expect(() => decide(table, 'void')).toThrow(/still has a call open/);
  });

  it('keeps its resources from others while the manager is away, and repeats the decision', () => {
    const table = booking();
    table.run();
    decide(table, 'final');
    table.nowMs += 1;
    table.traders.n.wants = { rival: 100 };
    table.traders.b.price = null;
    table.act('n');
    table.wait(600_000, involving('m'));
    expect([heldBy(table, 'a'), table.traders.n.items('receiver')]).toEqual([['bench'], []]);
    table.wait(90_000);
    expect(table.traders.a.consequences.map(({ type }) => type)).toEqual(['final', 'deal']);
  });

  it('lets a later part build on an earlier pledge, but not two parts at once', () => {
    const table = booking();
    table.run();
    table.transcript();
    table.act('m', (negotiator) => {
      for (const job of ['second', 'third'])
        negotiator.callOn(new Map([['a', { job, worth: 100 }]]), 'book', true);
    });
    table.run();
    expect(table.transcript().slice(2, 4)).toEqual(['a -> m DefinitiveBid 10', 'a -> m Decline busy']);
    expect(table.traders.a.state.pledges[0].changes).toEqual(['for a', 'second']);
  });
});
