import { randomBytes, randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasBroker, startBroker } from '../../../test/support/broker.ts';
import { FORMAT_VERSION } from '../src/format.ts';
import { readResult } from '../src/index.ts';
import { openConnection } from '../src/nats/connection.ts';
import { Names } from '../src/nats/names.ts';
import { NatsJournal } from '../src/nats/nats-journal.ts';
import { splitEntry } from '../src/nats/parts.ts';
import { clerk, letter } from './support/clerk.ts';
import { host, natsBus, settled, until } from './support/hosting.ts';

describe.skipIf(!hasBroker)('the NATS bus', () => {
  let broker: Awaited<ReturnType<typeof startBroker>>;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  async function newSystem() {
    const system = `St. Mary's > ${randomUUID()}`;
    const connection = await openConnection(broker.url, pino({ level: 'silent' }));
    onTestFinished(() => connection.core.close());
    const count = async ({ stream }) => (await connection.manager.streams.info(stream)).state.messages;
    return { bus: await natsBus(broker.url, system), names: new Names(system), connection, count };
  }

  test('systems on one broker are apart, and reading one makes no stream', async () => {
    const { bus, connection } = await newSystem();
    await host(bus, clerk('a'));
    const before = await connection.manager.getAccountInfo();
    expect(await readResult(await natsBus(broker.url), ['a'])).toMatchObject({
      settled: false,
      missing: ['a'],
    });
    expect((await connection.manager.getAccountInfo()).streams).toBe(before.streams);
  });

  test('malformed messages and statuses stop nothing, and no stream grows with them', async () => {
    const { bus, names, connection, count } = await newSystem();
    const b = await host(bus, clerk('b', ['a']));
    const { client } = connection;
    for (const text of ['{', '{"agent":"a"}']) await client.publish(names.status('a').subject, text);
    for (const text of ['', 'null', '[]', ...Array(120).fill('{"from":')]) {
      await client.publish(names.inbox('b', 'a').subject, text);
    }
    await client.publish(names.inbox('b', 'stranger').subject, JSON.stringify(letter('a', 'b', 1, 'bad')));
    await host(bus, clerk('a', ['b'], [{ to: 'b', text: 'good' }]));
    await settled(bus, ['a', 'b']);
    await until(async () => (await count(names.inbox('b'))) === 0);
    expect(b.state().letters).toEqual(['good']);
    expect(await count(names.aside('b'))).toBe(100);
    expect(await count(names.state('b'))).toBeLessThan(5);
  });

  test('a message over the limit of the broker is dropped with an error, and the next one leaves', async () => {
    const { bus } = await newSystem();
    const b = await host(bus, clerk('b', ['a']));
    const letters = ['x'.repeat(1_100_000), 'short'].map((text) => ({ to: 'b', text }));
    const a = await host(bus, clerk('a', ['b'], letters));
    await until(() => b.state().letters.includes('short'));
    expect(a.logs).toContainEqual(expect.objectContaining({ level: 50, msg: 'message dropped' }));
  });

  test('a snapshot drops the journal before it, and a write cut short is ignored', async () => {
    const { bus, names, connection, count } = await newSystem();
    const member = clerk('a', [], [{ keep: 'whole' }]);
    const first = await host(bus, member);
    await settled(bus, ['a']);
    await first.stop();
    const [part] = splitEntry({ type: 'snapshot', record: randomBytes(500).toString('hex') }, 100);
    await connection.client.publish(names.state('a').subject, part.data, { headers: part.headers });
    expect((await host(bus, member)).state()).toMatchObject({ starts: 2, kept: ['whole'] });
    expect(await count(names.state('a'))).toBe(1);
  });

  test('a newer stored format is refused', async () => {
    const version = String(FORMAT_VERSION + 1);
    const { bus, names, connection } = await newSystem();
    await bus.open('a', []);
    const [{ data, headers }] = splitEntry({}, 100);
    headers.set('Parley-Format', version);
    await connection.client.publish(names.state('a').subject, data, { headers });
    await expect(host(bus, clerk('a'))).rejects.toThrow(
      new RegExp(`format version ${version}.*reads up to version ${FORMAT_VERSION}`),
    );
    await expect(readResult(bus, ['a'])).rejects.toThrow(`format version ${version}`);
  });

  test.each(['before its time-out', 'after its time-out', 'never'])(
    'a write that is stored %s counts once, and is not taken for a rival',
    async (when) => {
      const { bus, names, connection, count } = await newSystem();
      await bus.open('a', []);
      const publish = connection.client.publish.bind(connection.client);
      vi.spyOn(connection.client, 'publish')
        .mockImplementationOnce(async (...write) => {
          if (when === 'before its time-out') await publish(...write);
          throw new Error('timeout');
        })
        .mockImplementationOnce(async (...write) => {
          if (when === 'after its time-out') await publish(...write);
          return publish(...write);
        });
      const place = { connection, agent: 'a', address: names.state('a') };
      const journal = new NatsJournal(place, [], 0, new AbortController().signal);
      await journal.append({ type: 'change' });
      await journal.append({ type: 'change' });
      expect(await count(place.address)).toBe(2);
    },
  );

  test('an agent whose stored state has gone says so', async () => {
    const { bus, names, connection } = await newSystem();
    const a = await host(bus, clerk('a'));
    await connection.manager.streams.delete(names.state('a').stream);
    expect((await a.ended).message).toContain('has lost state');
  });

  test('agents go on after the broker is killed and restarted', async () => {
    const { bus } = await newSystem();
    const letters = Array.from({ length: 150 }, (_, at) => ({ at, to: 'b', text: `letter ${at}` }));
    const b = await host(bus, clerk('b', ['a']));
    await host(bus, clerk('a', ['b'], letters));
    await until(() => b.state().letters.length >= 60);
    await broker.restart();
    await until(() => b.state().letters.length >= letters.length);
    const { agents } = await settled(bus, ['a', 'b']);
    expect(agents.b.plan.letters).toEqual(letters.map(({ text }) => text));
  });
});
