import { describe, expect, it } from 'vitest';
import { involving, Table } from './table.ts';

const manager = { wants: { job: 100 } };
const byKind = (prices) => (question) => prices[question.kind] ?? prices.otherwise;
const winnerOf = (table) => table.traders.m.state.commitments.map(({ peer }) => peer);

describe('bidding', () => {
  it('awards the task to the cheapest bidder, with all seven messages', () => {
    const table = new Table({ m: manager, a: { price: 10 }, b: { price: 30 } });
    table.run();
    expect(table.transcript()).toEqual([
      'm -> a Announce',
      'm -> b Announce',
      'a -> m PreBid 10',
      'b -> m PreBid 30',
      'm -> a PreAccept',
      'm -> b PreReject 90',
      'a -> m DefinitiveBid 10',
      'b -> m Decline noBetter',
      'm -> a DefinitiveAccept',
      'a -> m Confirmed',
      'm -> b DefinitiveReject',
    ]);
    expect(table.traders.a.items('provider')).toEqual(['job']);
    expect(table.traders.m.consequences).toEqual([{ type: 'deal', peer: 'a', change: 'job' }]);
    expect(table.isSettled()).toBe(true);
  });

  it('lets a pre-rejected contractor win with a better bid', () => {
    const table = new Table({
      m: manager,
      a: { price: 10 },
      b: { price: byKind({ preBid: 30, otherwise: 5 }) },
    });
    table.run();
    expect(table.transcript().slice(5)).toEqual([
      'm -> b PreReject 90',
      'a -> m DefinitiveBid 10',
      'b -> m PreBid 5',
      'm -> b PreAccept',
      'b -> m DefinitiveBid 5',
      'm -> b DefinitiveAccept',
      'b -> m Confirmed',
      'm -> a DefinitiveReject',
    ]);
    expect(table.traders.a.summary().holds).toEqual([]);
  });

  it('ends re-bidding at the cap, however often a contractor improves', () => {
    let price = 50;
    const table = new Table({ m: manager, a: { price: 10 }, b: { price: () => price-- } });
    table.run();
    expect(table.transcript().filter((line) => line.startsWith('b'))).toEqual([
      'b -> m PreBid 50',
      'b -> m PreBid 49',
      'b -> m PreBid 48',
    ]);
    expect(winnerOf(table)).toEqual(['a']);
  });

  it('asks the rival when the definitive bid is worse than its pre-bid', () => {
    const table = new Table({
      m: manager,
      a: { price: byKind({ preBid: 10, otherwise: 40 }) },
      b: { price: 30 },
    });
    table.run();
    expect(table.transcript().slice(6)).toEqual([
      'a -> m DefinitiveBid 40',
      'b -> m Decline noBetter',
      'm -> b PreAccept',
      'b -> m DefinitiveBid 30',
      'm -> b DefinitiveAccept',
      'b -> m Confirmed',
      'm -> a DefinitiveReject',
    ]);
  });

  it('lets a better late pre-bid displace the leader', () => {
    const table = new Table({ m: manager, a: { price: 30 }, b: { price: 10 } });
    const [late] = table.run((message) => message.type === 'PreBid' && message.from === 'b');
    table.wait(6_000, (message) => involving('b')(message) || message.type === 'DefinitiveBid');
    table.transcript();
    table.deliver(late);
    table.run();
    expect(table.transcript().slice(0, 3)).toEqual([
      'b -> m PreBid 10',
      'm -> b PreAccept',
      'm -> a PreReject 90',
    ]);
    expect(winnerOf(table)).toEqual(['b']);
  });

  it('waits for a contractor that says it is still pricing', () => {
    const table = new Table({ m: manager, a: { price: 10 } });
    table.traders.a.thinking = true;
    table.wait(100_000);
    expect(new Set(table.transcript())).toEqual(new Set(['m -> a Announce', 'a -> m Pending']));
    table.traders.a.thinking = false;
    table.wait(3_000);
    expect(table.traders.m.summary()).toMatchObject({ opened: 1, awarded: 1 });
  });

  it('does not let one slow contractor hold up a bid in hand for long', () => {
    const table = new Table({ m: manager, a: { price: 10 }, b: { price: 30 } });
    table.traders.a.thinking = true;
    table.wait(20_000);
    expect(winnerOf(table)).toEqual(['b']);
  });

  it('makes no deal that saves less than the margin', () => {
    const table = new Table({ m: { ...manager, margin: 5 }, a: { price: 97 } });
    table.run();
    expect(table.transcript().slice(-2)).toEqual(['a -> m DefinitiveBid 97', 'm -> a DefinitiveReject']);
    expect(winnerOf(table)).toEqual([]);
    expect(table.isSettled()).toBe(true);
  });

  it('lets friendship rank bids, but never justify one', () => {
    const friendly = { ...manager, friends: { b: 50 } };
    const near = new Table({ m: friendly, a: { price: 10 }, b: { price: 30 } });
    const losing = new Table({ m: { ...friendly, margin: 5 }, b: { price: 98 } });
    near.run();
    losing.run();
    expect([winnerOf(near), winnerOf(losing)]).toEqual([['b'], []]);
  });

  it('runs the plain contract net with one binding bid and one answer', () => {
    const table = new Table({ m: { ...manager, plain: true }, a: { price: 10 }, b: { price: 30 } });
    table.run();
    expect(table.transcript().slice(2)).toEqual([
      'a -> m DefinitiveBid 10',
      'b -> m DefinitiveBid 30',
      'm -> a DefinitiveAccept',
      'a -> m Confirmed',
      'm -> b DefinitiveReject',
    ]);
  });

  it('asks those first who have bid before, when there are too many to ask at once', () => {
    const idle = Object.fromEntries([...'abcdef'].map((id) => [id, {}]));
    const table = new Table({ m: manager, ...idle, z: { price: 10, room: 2 } });
    table.run();
    expect(table.transcript().indexOf('m -> z Announce')).toBe(12);
    table.traders.m.wants = { another: 100 };
    table.act('m');
    table.run();
    expect(table.transcript()[0]).toBe('m -> z Announce');
  });
});

describe('parallel negotiations', () => {
  const rivals = () => new Table({ m: manager, n: { wants: { other: 100 } }, a: { price: 10 } });
  const between = (lines, id) => lines.filter((line) => line.includes(id) && / a |^a /.test(line));

  it('pre-bids to both managers, but makes the younger call yield the resource', () => {
    const table = rivals();
    table.wait(5_000);
    expect(between(table.transcript(), 'n ')).toEqual([
      'n -> a Announce',
      'a -> n PreBid 10',
      'n -> a PreAccept',
      'a -> n Decline busy',
      'n -> a DefinitiveReject',
      'n -> a Announce',
      'a -> n Decline noGain',
    ]);
    expect(table.traders.a.items('provider')).toEqual(['job']);
  });

  it('makes the older call wait for the younger one’s hold, then prices it afresh', () => {
    const table = rivals();
    const withheld = table.run(
      (each) => (each.type === 'PreAccept' && each.from === 'm') || each.type === 'DefinitiveAccept',
    );
    table.transcript();
    for (const message of withheld) table.deliver(message);
    table.run();
    expect(table.transcript().slice(0, 4)).toEqual([
      'm -> a PreAccept',
      'n -> a DefinitiveAccept',
      'a -> n Confirmed',
      'a -> m Decline noGain',
    ]);
  });

  it('does not deadlock when each of two agents needs what the other holds', () => {
    const both = { price: 10, resource: 'crane' };
    const table = new Table({ m: { ...both, wants: { job: 100 } }, n: { ...both, wants: { other: 100 } } });
    table.wait(2_000);
    expect([table.traders.m.items('receiver'), table.traders.n.items('receiver')]).toEqual([
      ['job'],
      ['other'],
    ]);
    expect(table.isSettled()).toBe(true);
  });
});
