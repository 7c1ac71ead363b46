import { describe, expect, it } from 'vitest';
import { involving, ofType, Table } from './table.ts';

const twoBidders = () => new Table({ m: { wants: { job: 100 } }, a: { price: 10 }, b: { price: 30 } });
const providers = (table) => ['a', 'b'].filter((id) => table.traders[id].items('provider').length > 0);

function afterDeal() {
  const table = twoBidders();
  table.run();
  table.transcript();
  return table;
}

const releaseFirst = (table) => {
  table.traders.a.price = null;
  table.act('a', (negotiator) => negotiator.release('m#1/0', 'ill'));
};

describe('confirmation and expiry', () => {
  it('frees a hold whose manager has gone', () => {
    const table = twoBidders();
    table.run(ofType('DefinitiveAccept'));
    expect(table.traders.a.summary().holds).toHaveLength(1);
    table.wait(30_000, involving('m'));
    expect(table.traders.a.summary().holds).toEqual([]);
  });

  it('answers a late accept with Lapsed, and the manager turns to the next bidder', () => {
    const table = twoBidders();
    const [accept] = table.run(ofType('DefinitiveAccept'));
    table.act('a', (negotiator) => negotiator.withdrawDefinitiveBids());
    table.transcript();
    table.deliver(accept);
    table.run();
    expect(table.transcript().slice(0, 6)).toEqual([
      'm -> a DefinitiveAccept',
      'a -> m Lapsed',
      'm -> b PreAccept',
      'b -> m DefinitiveBid 30',
      'm -> b DefinitiveAccept',
      'b -> m Confirmed',
    ]);
    expect(providers(table)).toEqual(['b']);
  });

  it('shows an unanswered award as unconfirmed, and gives the task to nobody else', () => {
    const table = twoBidders();
    table.run(ofType('Confirmed'));
    table.wait(600_000, involving('a'));
    expect(table.traders.m.summary()).toMatchObject({
      unconfirmed: [{ negotiation: 'm#1', peer: 'a' }],
      commitments: [],
    });
    expect(table.isSettled()).toBe(false);
    table.transcript();
    table.wait(60_000);
    expect(table.transcript()).toEqual(['m -> a DefinitiveAccept', 'a -> m Confirmed']);
    expect(providers(table)).toEqual(['a']);
    expect(table.isSettled()).toBe(true);
  });

  it('calls again when the accept arrives after the hold has expired', () => {
    const table = twoBidders();
    table.wait(40_000, ofType('DefinitiveAccept'));
    table.transcript();
    table.wait(60_000);
    expect(table.transcript().slice(0, 2)).toEqual(['m -> a DefinitiveAccept', 'a -> m Lapsed']);
    expect(table.traders.m.summary()).toMatchObject({ opened: 2, awarded: 1 });
  });

  it('changes nothing when a whole negotiation is played again', () => {
    const table = afterDeal();
    releaseFirst(table);
    table.run();
    for (const message of [...table.delivered]) table.deliver(message);
    table.wait(60_000);
    expect(providers(table)).toEqual(['b']);
    expect(table.traders.m.state.commitments).toHaveLength(1);
  });

  it('forgets a negotiation once its manager has closed it', () => {
    const { traders } = afterDeal();
    expect([...traders.a.state.tenders, ...traders.b.state.tenders, ...traders.m.state.calls]).toEqual([]);
  });
});

describe('release', () => {
  it('is acknowledged, and the task is announced again', () => {
    const table = afterDeal();
    releaseFirst(table);
    table.run();
    expect(table.transcript().slice(0, 4)).toEqual([
      'a -> m Release',
      'm -> a Noted',
      'm -> a Announce',
      'm -> b Announce',
    ]);
    expect(table.traders.m.consequences[1]).toMatchObject({ type: 'released', reason: 'ill' });
    expect(providers(table)).toEqual(['b']);
  });

  it('is sent again until it arrives', () => {
    const table = afterDeal();
    releaseFirst(table);
    table.wait(100_000, ofType('Release'));
    expect(table.isSettled()).toBe(false);
    table.wait(30_000);
    expect(table.transcript().slice(0, 2)).toEqual(['a -> m Release', 'm -> a Noted']);
  });

  it('is not undone by the confirmation that it overtook', () => {
    const table = twoBidders();
    const [confirmed] = table.run(ofType('Confirmed'));
    releaseFirst(table);
    table.run();
    table.deliver(confirmed);
    table.wait(5_000);
    expect(table.traders.m.state.commitments.filter(({ peer }) => peer === 'a')).toEqual([]);
    expect(table.traders.m.consequences.map(({ type }) => type).slice(0, 2)).toEqual(['deal', 'released']);
  });

  it('keeps the newest details when two notices cross', () => {
    const table = afterDeal();
    for (const name of ['Ada', 'Bea'])
      table.act('a', (negotiator) => negotiator.shareDetails(new Map([['m#1/0', name]])));
    for (const notice of table.run(ofType('Details')).reverse()) table.deliver(notice);
    table.wait(5_000);
    expect(table.traders.m.state.commitments[0].detail).toBe('Bea');
  });
});

describe('settling', () => {
  it('tries a failed call again when a peer’s plan has changed, and only then', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: {}, b: {} });
    table.wait(600_000);
    expect(table.transcript()).toHaveLength(4);
    expect(table.isSettled()).toBe(true);
    table.traders.b.price = 10;
    table.act('b', (negotiator) => negotiator.planChanged());
    expect(table.isSettled()).toBe(false);
    table.run();
    expect(table.transcript().slice(0, 2)).toEqual(['m -> b Announce', 'b -> m PreBid 10']);
  });

  it('does not take silence for a refusal', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 } });
    table.wait(600_000, involving('a'));
    expect(table.isSettled()).toBe(false);
    expect(table.traders.m.summary().opened).toBe(1);
    table.wait(30_000);
    expect(table.traders.m.items('receiver')).toEqual(['job']);
    expect(table.isSettled()).toBe(true);
  });
});
