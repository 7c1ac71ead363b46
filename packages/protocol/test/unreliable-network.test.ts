import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Table } from './table.ts';

const IDS = ['a', 'b', 'c', 'd'];

const trader = (id) =>
  fc.record({
    wants: fc.subarray([`${id}1`, `${id}2`]).map((jobs) => Object.fromEntries(jobs.map((job) => [job, 100]))),
    room: fc.integer({ min: 0, max: 3 }),
    price: fc.integer({ min: 0, max: 99 }),
    plain: fc.boolean(),
    resource: fc.constantFrom(undefined, 'everything'),
  });

const mishap = fc.record({
  kind: fc.constantFrom(
    ...Array(10).fill('deliver'),
    'lose',
    'repeat',
    'repeat',
    'wait',
    'release',
    'withdraw',
  ),
  pick: fc.nat(),
});

function suffer(table, { kind, pick }) {
  const take = () => table.underWay.splice(pick % Math.max(1, table.underWay.length), 1);
  const id = IDS[pick % IDS.length];
  if (kind === 'deliver') for (const message of take()) table.deliver(message);
  if (kind === 'lose') take();
  if (kind === 'repeat') table.deliver(table.delivered[pick % table.delivered.length]);
  if (kind === 'withdraw') table.act(id, (negotiator) => negotiator.withdrawDefinitiveBids());
  if (kind === 'wait') {
    table.nowMs += [500, 1_500, 7_000, 31_000][pick % 4];
    for (const each of IDS) table.act(each);
  }
  const [commitment] = table.traders[id].state.commitments.filter(({ role }) => role === 'provider');
  if (kind === 'release' && commitment) {
    table.act(id, (negotiator) => {
      negotiator.release(commitment.id, 'ill');
      negotiator.planChanged();
    });
  }
}

function expectSafe(table) {
  for (const trader of Object.values(table.traders)) {
    const held = trader.summary().holds.flatMap(({ resources }) => resources);
    const received = trader.items('receiver');
    expect(new Set(held).size).toBe(held.length);
    expect(new Set(received).size).toBe(received.length);
    expect(trader.items('provider').length).toBeLessThanOrEqual(trader.room);
  }
}

function expectDone(table) {
  const traders = Object.values(table.traders);
  const ledger = (role) =>
    traders.flatMap(({ state }) =>
      state.commitments.filter((each) => each.role === role).map(({ id, item }) => id + item),
    );
  expect(ledger('provider').sort()).toEqual(ledger('receiver').sort());
  for (const manager of traders) {
    const isWanting = Object.keys(manager.wants).some((job) => !manager.items('receiver').includes(job));
    const able = traders.filter((other) => other !== manager && other.items('provider').length < other.room);
    if (isWanting) expect(able).toEqual([]);
  }
}

it('keeps every commitment once, and settles, whatever is lost, repeated or reordered', () => {
  const traders = fc.record(Object.fromEntries(IDS.map((id) => [id, trader(id)])));
  const mishaps = fc.array(mishap, { minLength: 40, maxLength: 400, size: 'max' });
  const property = fc.property(traders, mishaps, (options, script) => {
    const table = new Table(options);
    for (const each of script) {
      suffer(table, each);
      expectSafe(table);
      if (table.isSettled()) expectDone(table);
    }
    table.wait(600_000);
    expect(table.isSettled()).toBe(true);
    expectSafe(table);
    expectDone(table);
  });
  fc.assert(property, { seed: 20, numRuns: 25 });
});
