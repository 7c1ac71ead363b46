import { describe, expect, it } from 'vitest';
import { nextRandom, randomStateFor } from '../src/index.ts';
import { involving, ofType, Table } from './table.ts';

const backUp = (table, id) => ({
  id,
  backupMs: table.nowMs,
  state: structuredClone(table.traders[id].state),
});

function restore(table, { id, backupMs, state }) {
  table.nowMs += 1;
  table.traders[id].state = structuredClone(state);
  const input = { type: 'restored', epoch: table.nowMs * 1000, backupMs, crew: [] };
  table.act(id, (negotiator) => negotiator.takeControl(input, []));
}

const ledgerOf = (table, id, peer) =>
  table.traders[id]
    .summary()
    .commitments.filter((each) => each.peer === peer)
    .map((each) => `${each.id} ${each.item} by ${each.role === 'provider' ? id : peer}`)
    .sort();

describe('reconciling', () => {
  it('gives a restored contractor the deal that it had forgotten', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 } });
    const backup = backUp(table, 'a');
    table.run();
    table.transcript();
    restore(table, backup);
    table.run();
    expect(table.transcript()).toEqual(['a -> m Reconcile', 'm -> a Reconciled']);
    expect(ledgerOf(table, 'a', 'm')).toEqual(['m#1/0 job by a']);
  });

  it('settles an unconfirmed award by the ledger in the backup', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 } });
    table.run(ofType('Confirmed'));
    restore(table, backUp(table, 'a'));
    table.wait(5000);
    expect([ledgerOf(table, 'm', 'a'), ledgerOf(table, 'a', 'm')]).toEqual([
      ['m#1/0 job by a'],
      ['m#1/0 job by a'],
    ]);
  });

  it('says so when the peer has forgotten deals that were made since the backup', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 } });
    const backup = backUp(table, 'a');
    table.run();
    table.traders.m.state.peers.a.keptSince = 1;
    restore(table, backup);
    table.run();
    expect(table.traders.a.summary().reconciled.m).toMatchObject({ isWhole: false });
  });

  it('releases a commitment that it cannot read, and adopts the others', () => {
    const table = new Table({ m: { wants: { job: 100, odd: 100 } }, a: { price: 10, room: 2 } });
    const backup = backUp(table, 'a');
    table.wait(5000);
    table.traders.m.wants = {};
    table.traders.m.state.commitments.find(({ item }) => item === 'odd').item = { newer: true };
    restore(table, backup);
    table.wait(5000);
    expect([table.traders.a.items('provider'), table.traders.m.items('receiver')]).toEqual([
      ['job'],
      ['job'],
    ]);
    expect([table.traders.a.summary().reconciled.m.isWhole, table.isSettled()]).toEqual([false, true]);
  });

  it('leaves all ledgers agreed after restores and overrides, under loss, repeats and reordering', () => {
    let overrides = 0;
    for (let seed = 1; seed <= Number(process.env.PARLEY_FAULTY_RUNS ?? 60); seed++) {
      const dice = randomStateFor(seed, 'test');
      const pick = (list) => list[Math.floor(nextRandom(dice) * list.length)];
      const ids = ['a', 'b', 'c'];
      const trader = (id) => [id, { wants: { [`${id}1`]: 90, [`${id}2`]: 70 }, price: 10, room: 2 }];
      const table = new Table(Object.fromEntries(ids.map(trader)));
      const backups = [];
      for (let turn = 0; turn < 250; turn++) {
        const [chance, id] = [nextRandom(dice), pick(ids)];
        const [award] = table.traders[id].summary().unconfirmed;
        const [commitment] = table.traders[id].summary().commitments;
        if (award && chance < 0.3) {
          overrides += 1;
          table.act(id, (negotiator) =>
            negotiator.takeControl({ type: 'override', ...award, outcome: pick(['void', 'stands']) }, []),
          );
        } else if (chance < 0.03) backups.push(backUp(table, id));
        else if (chance < 0.04 && backups.length > 0) restore(table, pick(backups));
        else if (chance < 0.05 && commitment?.role === 'provider')
          table.act(id, (negotiator) => negotiator.release(commitment.id, 'ill') ?? negotiator.planChanged());
        else if (chance < 0.06) table.wait(7000, involving(id));
        else if (table.underWay.length === 0) table.wait(1000, () => nextRandom(dice) < 0.5);
        else {
          const [message] = table.underWay.splice(Math.floor(nextRandom(dice) * table.underWay.length), 1);
          if (chance > 0.9) table.underWay.push(message);
          if (chance > 0.15) table.deliver(message);
        }
      }
      table.wait(300_000);
      expect(table.isSettled(), `seed ${seed}`).toBe(true);
      for (const [one, other] of ['ab', 'ac', 'bc'])
        expect(ledgerOf(table, one, other), `seed ${seed}`).toEqual(ledgerOf(table, other, one));
    }
    expect(overrides).toBeGreaterThan(0);
  });
});

describe('a third agent', () => {
  /** `a` does a job for `m`, and has told it who will. */
  function dealt() {
    const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 }, x: {} });
    table.run();
    table.act('a', (negotiator) => negotiator.shareDetails(new Map([['m#1/0', 'Ada']])));
    table.run();
    return table;
  }
  const theDeal = { id: 'm#1/0', peer: 'm', role: 'provider', item: 'job', detail: 'Ada' };
  const claim = (id) => ({ missing: [{ id, role: 'provider', item: 'other', detail: null }] });

  it.each([
    ['rewrite its detail', { details: [{ commitment: 'm#1/0', detail: 'Eve' }] }],
    ['strike it', { unknown: ['m#1/0'] }],
    ['take its id', claim('m#1/0')],
    ['take the id of the next deal between the two', claim('m#2/0')],
  ])('cannot, by reconciling a deal of two others, %s', (_, forged) => {
    const table = dealt();
    restore(table, backUp(table, 'a'));
    const [answer] = table.run(({ type, from }) => type === 'Reconciled' && from === 'x');
    table.deliver({ ...answer, ...forged });
    table.wait(5000);
    expect([table.traders.a.summary().commitments, table.isSettled()]).toEqual([[theDeal], true]);
  });

  it.each([
    [{ type: 'Overruled', negotiation: 'm#1' }],
    [{ type: 'Overruled', negotiation: 'm#1', outcome: 'void' }],
    [{ type: 'Release', commitment: 'm#1/0', reason: 'none' }],
    [{ type: 'Details', details: [{ commitment: 'm#1/0', detail: 'Eve' }] }],
  ])('changes nothing with %j', (notice) => {
    const table = dealt();
    table.slipIn('x', 'a', { ...notice, notice: 1 });
    expect(table.underWay).toMatchObject([{ type: 'Noted', to: 'x', notice: 1 }]);
    expect(table.traders.a.summary()).toMatchObject({ commitments: [theDeal] });
  });

  it('releases only its own commitment where a stored ledger has one id twice', () => {
    const table = dealt();
    table.traders.a.state.commitments.push({ ...theDeal, peer: 'x', role: 'receiver' });
    table.slipIn('x', 'a', { type: 'Release', notice: 1, commitment: 'm#1/0', reason: 'none' });
    expect(table.traders.a.summary().commitments).toEqual([theDeal]);
  });
});

it('an override reaches a contractor that has forgotten the call', () => {
  const table = new Table({ m: { wants: { job: 100 } }, a: { price: 10 } });
  table.wait(10_000, ofType('Confirmed'));
  table.traders.m.wants = {};
  table.act('m', (negotiator) =>
    negotiator.takeControl({ type: 'override', negotiation: 'm#1', outcome: 'void' }, []),
  );
  table.wait(60_000, ofType('Overruled'));
  table.slipIn('m', 'a', { type: 'Ping', oldestOpen: 2 });
  expect([table.traders.a.state.tenders, ledgerOf(table, 'a', 'm')]).toEqual([[], ['m#1/0 job by a']]);
  table.wait(60_000);
  expect([ledgerOf(table, 'a', 'm'), table.isSettled()]).toEqual([[], true]);
});

it('declines the calls of one peer beyond a hundred that are open', () => {
  const table = new Table({ m: {}, a: { price: 10 } });
  table.traders.a.thinking = true;
  const tasks = new Map([['a', { job: 'job', worth: 100 }]]);
  for (let call = 0; call <= 100; call++) table.act('m', (negotiator) => negotiator.callOn(tasks, 'job'));
  table.run();
  expect(table.transcript().filter((line) => line.startsWith('a'))).toEqual(['a -> m Decline busy']);
});
