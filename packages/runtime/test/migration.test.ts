import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hasBroker, startBroker } from '../../../test/support/broker.ts';
import { StoredFormat } from '../src/format.ts';
import { connectNatsBus, migrateBackup, readResult, restoreBackup, takeBackup } from '../src/index.ts';
import { clerk } from './support/clerk.ts';
import { host, settled, tampered, until } from './support/hosting.ts';

/** A made-up step. It marks what it passes, so that a step which is skipped, repeated or out of order shows. */
const marking = (mark) => ({
  snapshot: (older) => ({
    ...older,
    record: { ...older.record, marks: `${older.record.marks ?? ''}${mark}` },
    account: { ...older.account, opened: older.account.opened * 10 + mark },
  }),
  archiveEntry: (older) => ({
    ...older,
    lists: { 'plan.kept': (older.lists['plan.kept'] ?? []).map((text) => `${text}${mark}`) },
  }),
});
const [FIRST, SECOND, THIRD] = [[], [marking(1)], [marking(1), marking(2)]].map(
  (migrations) => new StoredFormat(migrations),
);

const EVENTS = [
  { at: 1, keep: 'old', archive: true },
  { at: 2, keep: 'open' },
];

/** Its `migrate` uses what only a started agent has, as one that reads its data file would. */
function laterClerk(moreEvents = []) {
  const member = clerk('a', [], [...EVENTS, ...moreEvents]);
  member.agent.migrate = (state, from) => ({ ...state, kept: [...state.kept, `data ${from}`] });
  return member;
}

describe.skipIf(!hasBroker)('state in an earlier format', () => {
  let broker = null;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  async function busOf(system, format) {
    const bus = await connectNatsBus({ url: broker.url, system, format, log: pino({ level: 'silent' }) });
    onTestFinished(() => bus.close());
    return bus;
  }

  async function runToEnd(bus, member) {
    const running = await host(bus, member);
    await until(() => running.status().nextEventAt === null);
    const result = await settled(bus, ['a']);
    await running.stop();
    return result.agents.a.plan.kept;
  }

  async function storedInFirstFormat() {
    const system = randomUUID();
    const first = await busOf(system, FIRST);
    await runToEnd(first, clerk('a', [], EVENTS));
    return { system, first, journal: await first.readLatest('a', 'snapshot') };
  }

  test('is read through every step in order, and left as it is', async () => {
    const { system, first, journal } = await storedInFirstFormat();
    expect(journal.at(-1).type).toBe('change');
    expect(await readResult(await busOf(system, THIRD), ['a'])).toMatchObject({
      settled: true,
      negotiations: { opened: 12 },
      agents: { a: { plan: { kept: ['old12', 'open'] } } },
    });
    expect(await first.readLatest('a', 'snapshot')).toEqual(journal);
  });

  test('does not read as settled if its last entry left the agent busy', async () => {
    const { system, first, journal } = await storedInFirstFormat();
    const link = await first.open('a', []);
    await link.journal.append({ ...journal.at(-1), changes: [], account: null });
    expect((await readResult(await busOf(system, SECOND), ['a'])).settled).toBe(false);
  });

  test('is migrated once by its agent, and stored as a snapshot before any other write', async () => {
    const { system, first } = await storedInFirstFormat();
    const third = await busOf(system, THIRD);
    const writes = [];
    const watched = tampered(third, (link) => {
      const [append, extend] = [link.journal.append.bind(link.journal), link.extendArchive.bind(link)];
      link.journal.append = (entry) => writes.push(entry) && append(entry);
      return { extendArchive: (bundle) => writes.push(bundle) && extend(bundle) };
    });
    await (await host(watched, laterClerk())).stop();
    expect(writes[0]).toMatchObject({
      type: 'snapshot',
      record: { marks: '12', state: { kept: ['open', 'data 1', 'data 2'] } },
    });
    expect(await runToEnd(third, laterClerk())).toEqual(['old12', 'open', 'data 1', 'data 2']);
    await expect(host(first, laterClerk())).rejects.toThrow(/format version 3, .*up to version 1/);
  });

  test('is not migrated under terms that have changed', async () => {
    const { system, first, journal } = await storedInFirstFormat();
    const basis = { terms: { loans: 'b' } };
    await expect(host(await busOf(system, SECOND), laterClerk(), { basis })).rejects.toThrow(/has changed/);
    expect(await first.readLatest('a', 'snapshot')).toEqual(journal);
  });

  test('may be an archive of several formats', async () => {
    const { system } = await storedInFirstFormat();
    const later = [{ at: 3, archive: true }];
    await runToEnd(await busOf(system, SECOND), laterClerk(later));
    const kept = await runToEnd(await busOf(system, THIRD), laterClerk(later));
    expect(kept).toEqual(['old12', 'open2', 'data 12', 'data 2']);
  });

  test('takes the steps for an archive entry that has not left the journal', () => {
    const entries = [{ report: 'a', lists: { 'plan.kept': ['late'] } }];
    const stored = { record: {}, account: { opened: 0 }, bundle: { first: 4, entries } };
    expect(THIRD.migrateSnapshot(stored, 2).bundle).toEqual({
      first: 4,
      entries: [{ report: 'a', lists: { 'plan.kept': ['late2'] } }],
    });
  });

  test.each([
    ['the first release', FIRST],
    ['a later one, under which the agent never ran', SECOND],
  ])('is restored from a backup by %s', async (_, format) => {
    const { system } = await storedInFirstFormat();
    const backup = await takeBackup(await busOf(system, format), 'a');
    const elsewhere = await busOf(randomUUID(), THIRD);
    await restoreBackup(elsewhere, migrateBackup(backup, format.version, THIRD), false);
    expect(await runToEnd(elsewhere, laterClerk())).toEqual(['old12', 'open', 'data 1', 'data 2']);
  });
});
