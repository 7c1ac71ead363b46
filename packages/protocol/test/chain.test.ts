import { describe, expect, it } from 'vitest';
import { involving, ofType, Table } from './table.ts';

const LOAN = { item: 'job', detail: null };

/** `m` gains `saving` if `a` does a job for `b`. Each has bid its price, and `m` has not accepted yet. */
function chain({ saving = 30, prices = { a: 20, b: 5 }, linkId } = {}) {
  const table = new Table({ m: {}, a: {}, b: {}, outsider: {} });
  for (const id of ['a', 'b']) table.traders[id].thinking = true;
  const tasks = new Map(['a', 'b'].map((peer) => [peer, { job: 'job', worth: 0 }]));
  table.act('m', (negotiator) => negotiator.openChain(() => tasks));
  const joint = table.traders.m.state.joint.id;
  table.run();
  for (const [id, peer, role] of [
    ['a', 'b', 'provider'],
    ['b', 'a', 'receiver'],
  ]) {
    const bid = { gives: [], takes: [], ends: [], price: prices[id], worth: 0, upset: 0 };
    const links = { made: [{ id: linkId ?? `${joint}/0`, peer, role, ...LOAN }], ended: [] };
    const quote = prices[id] === null ? null : { bid, change: id, resources: ['bench'], links };
    table.act(id, (negotiator) => negotiator.bid(negotiator.questions()[0], quote));
  }
  table.run();
  const own = { saving, changeCost: 0, change: 'm', resources: [], links: { made: [], ended: [] } };
  const advance = () => table.act('m', (negotiator) => negotiator.advanceChain(() => own));
  return { table, joint, advance };
}

function conclude({ table, advance }, withhold) {
  advance();
  table.run(withhold);
  advance();
  return table.run(withhold);
}

const ledgersOf = ({ traders: { a, b } }) => [a.items('provider'), b.items('receiver')];
const holdsOf = ({ traders }) => Object.values(traders).flatMap((trader) => trader.summary().holds);

describe('a chain', () => {
  it('commits parties to each other although neither part pays by itself', () => {
    const opened = chain();
    conclude(opened);
    expect([ledgersOf(opened.table), holdsOf(opened.table)]).toEqual([[['job'], ['job']], []]);
    expect(opened.table.traders.m.consequences.at(-1)).toEqual({ type: 'final', changes: ['m'] });
    expect(opened.table.isSettled()).toBe(true);
  });

  it.each([
    ['the whole does not pay', { saving: 25 }],
    ['a party declines', { prices: { a: 1, b: null } }],
    ['it names a commitment as if it came from another deal', { linkId: 'outsider#1/0' }],
  ])('is void if %s', (_, options) => {
    const opened = chain(options);
    conclude(opened);
    expect([ledgersOf(opened.table), holdsOf(opened.table)]).toEqual([[[], []], []]);
  });

  it('does not hold up its manager’s next call by failing', () => {
    const opened = chain({ saving: 25 });
    opened.advance();
    expect(opened.table.traders.m.state).toMatchObject({ joint: null, pausedUntilMs: null, setbacks: 0 });
  });

  it('is void for all if one party falls silent, even after it has confirmed', () => {
    const { table, advance } = chain();
    advance();
    table.wait(20_000, ({ from }) => from === 'b');
    advance();
    table.wait(60_000);
    expect([ledgersOf(table), holdsOf(table), table.isSettled()]).toEqual([[[], []], [], true]);
  });

  it('stays pledged, and shows as unconfirmed, until a silent manager returns', () => {
    const opened = chain();
    const { table, joint } = opened;
    conclude(opened, ofType('Decision'));
    table.wait(120_000, involving('m'));
    expect(table.traders.a.summary().unconfirmed).toEqual([{ negotiation: joint, peer: 'm' }]);
    expect(ledgersOf(table)).toEqual([[], []]);
    table.wait(60_000);
    expect([ledgersOf(table), holdsOf(table)]).toEqual([[['job'], ['job']], []]);
  });

  it.each([
    ['stands', ['job']],
    ['void', []],
  ])('takes one operator’s ruling, "%s", to the other party', (outcome, items) => {
    const opened = chain();
    const { table, joint } = opened;
    conclude(opened, ofType('Decision'));
    table.wait(10_000, involving('m'));
    table.act('a', (negotiator) =>
      negotiator.takeControl({ type: 'override', negotiation: joint, outcome }, []),
    );
    table.wait(10_000, involving('m'));
    expect([ledgersOf(table), holdsOf(table)]).toEqual([[items, items], []]);
    table.wait(60_000);
    expect(ledgersOf(table)).toEqual([items, items]);
  });

  it.each(['Overruled', 'Decision'])('is not settled by an outsider’s %s', (type) => {
    const opened = chain();
    const { table, joint } = opened;
    conclude(opened, ofType('Decision'));
    table.slipIn('outsider', 'a', { type, notice: 1, negotiation: joint, joint, outcome: 'void' });
    expect(table.underWay).toMatchObject([{ type: 'Noted', to: 'outsider', notice: 1 }]);
    table.wait(10_000);
    expect(ledgersOf(table)).toEqual([['job'], ['job']]);
  });

  it('lends what is pledged to it to no call that merely names it', () => {
    const opened = chain();
    const { table, joint } = opened;
    conclude(opened, ofType('Decision'));
    const call = { negotiation: 'outsider#1', turn: 0, openedAtMs: 0, binding: true, joint };
    expect(() =>
      table.slipIn('outsider', 'a', { type: 'Announce', ...call, task: { job: 'other', worth: 9 } }),
    ).toThrow('"outsider" does not manage m#joint-1');
  });
});
