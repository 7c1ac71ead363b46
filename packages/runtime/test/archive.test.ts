import { randomBytes, randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasBroker, startBroker } from '../../../test/support/broker.ts';
import { Archive, InProcessBus, readResult } from '../src/index.ts';
import { openConnection } from '../src/nats/connection.ts';
import { Names } from '../src/nats/names.ts';
import { extendArchive } from '../src/nats/nats-archive.ts';
import { clerk } from './support/clerk.ts';
import { host, natsBus, settled, tampered, until } from './support/hosting.ts';

const texts = (count) => Array.from({ length: count }, (_, at) => `text ${at}`);

/** Archives every text but the last. */
const archivist = (kept) =>
  clerk(
    'a',
    [],
    kept.map((keep, at) => ({ at, keep, archive: at < kept.length - 1 })),
  );

const keptIn = ({ agents }) => agents.a.plan.kept;

describe('merging', () => {
  const report = { id: 'a', orders: [3], plan: { operations: ['c'], other: [] } };
  const entries = [
    { report: 'a', lists: { 'plan.operations': ['a'], orders: [1, 2] } },
    { report: 'a', lists: { 'plan.operations': ['b'], repairs: ['r'] } },
  ];

  test('archived items go in front, oldest first, and only into their own report', () => {
    expect(new Archive(entries).mergedInto([report, { ...report, id: 'b' }])).toEqual([
      { id: 'a', orders: [1, 2, 3], repairs: ['r'], plan: { operations: ['a', 'b', 'c'], other: [] } },
      { id: 'b', orders: [3], plan: { operations: ['c'], other: [] } },
    ]);
  });

  test('a part that has not changed is the very same object', () => {
    const archive = new Archive(entries);
    const [before] = archive.mergedInto([report]);
    expect(archive.mergedInto([report])[0]).toBe(before);
    archive.add([{ report: 'a', lists: { orders: [2.5] } }]);
    const [after] = archive.mergedInto([report]);
    expect(after.orders).toEqual([1, 2, 2.5, 3]);
    expect(after.plan).toBe(before.plan);
  });
});

function busTests(newBus) {
  test('results cover the whole run, and stored writes leave the archive out', async () => {
    const bus = await newBus();
    const kept = texts(120);
    const first = await host(bus, archivist(kept), { recallsArchive: true });
    expect(keptIn(await settled(bus, ['a']))).toEqual(kept);
    await first.stop();
    expect(first.state().kept).toEqual(kept);
    const second = await host(bus, archivist(kept), { recallsArchive: true });
    expect(second.state().kept).toEqual(kept);
    const stored = JSON.stringify(await (await bus.open('a', [])).journal.read());
    expect([...new Set(stored.match(/text \d+/g))]).toEqual(['text 119']);
  });

  test.each(['before', 'after'])(
    'a crash %s the move to the archive loses and doubles nothing',
    async (when) => {
      const bus = await newBus();
      const kept = texts(5);
      const dying = tampered(bus, (link) => {
        const extend = link.extendArchive.bind(link);
        return {
          async extendArchive(bundle) {
            // Each event also adds an entry to the log.
            if (bundle.first < 4) return extend(bundle);
            if (when === 'after') await extend(bundle);
            throw new Error('crash');
          },
        };
      });
      expect((await (await host(dying, archivist(kept))).ended).message).toBe('crash');
      expect(await bus.readArchive('a')).toHaveLength(when === 'after' ? 6 : 4);
      expect(keptIn(await readResult(bus, ['a']))).toEqual(kept.slice(0, 3));
      await host(bus, archivist(kept));
      expect(keptIn(await settled(bus, ['a']))).toEqual(kept);
      expect(await bus.readArchive('a')).toHaveLength(9);
    },
  );

  test('an archive from another run is refused', async () => {
    const bus = await newBus();
    await (await bus.open('a', [])).extendArchive({ first: 0, entries: [{ report: 'a', lists: {} }] });
    const { ended } = await host(bus, archivist(texts(2)));
    expect((await ended).message).toMatch(/archive of agent "a" does not match.*--system/);
  });
}

describe('on the in-process bus', () => busTests(() => new InProcessBus()));

describe.skipIf(!hasBroker)('on NATS', () => {
  let broker: Awaited<ReturnType<typeof startBroker>>;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  busTests(() => natsBus(broker.url));

  async function newSystem() {
    const system = randomUUID();
    const connection = await openConnection(broker.url, pino({ level: 'silent' }));
    onTestFinished(() => connection.core.close());
    return { bus: await natsBus(broker.url, system), connection, address: new Names(system).archive('a') };
  }

  test('an entry larger than a broker message is stored once, though its first move was cut short', async () => {
    const { bus, connection, address } = await newSystem();
    const kept = [randomBytes(1_500_000).toString('base64'), 'small', 'last'];
    await bus.open('a', []);
    const publish = connection.client.publish.bind(connection.client);
    vi.spyOn(connection.client, 'publish')
      .mockImplementationOnce(publish)
      .mockRejectedValueOnce(new Error('crash'));
    const bundle = { first: 0, entries: [{ report: 'a', lists: { 'plan.kept': [kept[0]] } }] };
    await expect(extendArchive({ connection, agent: 'a', address }, bundle)).rejects.toThrow('crash');
    await host(bus, archivist(kept));
    expect(keptIn(await settled(bus, ['a'])).map((text, place) => text === kept[place])).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('a purged archive is reported, not passed off as the whole run', async () => {
    const { bus, connection, address } = await newSystem();
    const first = await host(bus, archivist(texts(3)));
    await settled(bus, ['a']);
    await first.stop();
    await connection.manager.streams.purge(address.stream);
    await expect(readResult(bus, ['a'])).rejects.toThrow('does not match');
    expect((await (await host(bus, archivist(texts(3)))).ended).message).toContain('does not match');
  });

  test('the archive is whole after the broker is killed and restarted', async () => {
    const { bus } = await newSystem();
    const kept = texts(100);
    const a = await host(bus, archivist(kept));
    await until(() => a.state().events >= 20);
    await broker.restart();
    await until(() => a.state().events === kept.length);
    expect(keptIn(await settled(bus, ['a']))).toEqual(kept);
  });
});
