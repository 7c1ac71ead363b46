import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasBroker, startBroker } from '../../../test/support/broker.ts';
import { FencedError, InProcessBus, readResult } from '../src/index.ts';
import { clerk, letter } from './support/clerk.ts';
import { host, natsBus, settled, tampered, until } from './support/hosting.ts';

let broker: Awaited<ReturnType<typeof startBroker>>;
beforeAll(async () => {
  if (hasBroker) broker = await startBroker();
});
afterAll(() => broker?.stop());

function hostTests(newBus) {
  test('events follow in time order, and only once every declared agent is at rest', async () => {
    const bus = await newBus();
    const events = [0, 20].map((at) => ({ at, to: 'b', text: `at ${at}` }));
    const a = await host(bus, clerk('a', ['b'], events));
    expect(await readResult(bus, ['a', 'b'])).toMatchObject({ settled: false, missing: ['b'] });
    expect(a.state().events).toBe(0);
    const b = await host(bus, clerk('b', ['a'], [{ at: 10, sleepMs: 30 }]));
    const { agents } = await settled(bus, ['a', 'b']);
    expect(agents.b.plan).toMatchObject({ letters: ['at 0', 'at 20'], kept: ['woken'] });
    expect(b.logs).toContainEqual(expect.objectContaining({ msg: 'letter read', agent: 'b', from: 'a' }));
  });

  test('a restart resumes from snapshot and journal, and the journal stays short', async () => {
    const bus = await newBus();
    const events = Array.from({ length: 230 }, (_, at) => ({ at, keep: `text ${at}` }));
    const first = await host(bus, clerk('a', [], events));
    await settled(bus, ['a']);
    await first.stop();
    const entries = await (await bus.open('a', [])).journal.read();
    expect(entries.map(({ type }) => type).slice(0, 2)).toEqual(['snapshot', 'change']);
    expect(entries.length).toBeLessThanOrEqual(101);
    const second = await host(bus, clerk('a', [], events));
    expect(second.state()).toEqual({ ...first.state(), starts: 2 });
  });

  test('a stored message that never left is sent after a restart', async () => {
    const bus = await newBus();
    const member = clerk('a', ['b'], [{ to: 'b', text: 'hello' }]);
    const mute = tampered(bus, () => ({ send: () => Promise.reject(new Error('no way out')) }));
    await host(bus, clerk('b', ['a']));
    for (const _ of ['in a change', 'in a snapshot']) {
      const a = await host(mute, member);
      await until(() => a.state().unanswered === 1);
      await a.stop();
    }
    await host(bus, member);
    expect((await settled(bus, ['a', 'b'])).agents.b.plan.letters).toEqual(['hello']);
  });

  test('a delivery that was stored but not acknowledged is dropped when it comes again', async () => {
    const bus = await newBus();
    let acknowledged = 0;
    const acknowledging = (acknowledge) =>
      tampered(bus, (link) => {
        const listen = link.listen.bind(link);
        const wrap = (listener) => (delivery) =>
          listener.onDelivery({ ...delivery, acknowledge: () => acknowledge(delivery) });
        return { listen: (listener) => listen({ ...listener, onDelivery: wrap(listener) }) };
      });
    const first = await host(
      acknowledging(() => {}),
      clerk('b', ['a']),
    );
    await (await bus.open('a', ['b'])).send(letter('a', 'b', 1, 'once'));
    await until(() => first.state().letters.length === 1);
    await first.stop();
    const second = await host(
      acknowledging(() => acknowledged++),
      clerk('b', ['a']),
    );
    await until(() => acknowledged > 0);
    expect(second.state().letters).toEqual(['once']);
  });

  test('a peer that has not started delays no other, and gets its message when it starts', async () => {
    const bus = await newBus();
    const letters = ['late', 'b'].map((to) => ({ to, text: `for ${to}` }));
    const b = await host(bus, clerk('b', ['a']));
    await host(bus, clerk('a', ['late', 'b'], letters), { declared: ['a', 'b'] });
    await until(() => b.state().letters.length === 1);
    const late = await host(bus, clerk('late', ['a']));
    await until(() => late.state().letters.length === 1);
  });

  test('of two copies of an agent, the earlier is fenced off', async () => {
    const bus = await newBus();
    const first = await host(bus, clerk('a'));
    const second = await host(bus, clerk('a'));
    const error = await first.ended;
    expect(error).toBeInstanceOf(FencedError);
    expect(error.message).toContain('Another copy of agent "a"');
    expect(await second.stop()).toBeUndefined();
  });

  test('state that is larger than a broker message, even compressed, is stored', async () => {
    const bus = await newBus();
    const keep = randomBytes(1_500_000).toString('base64');
    for (const starts of [1, 2, 3]) {
      const a = await host(bus, clerk('a', [], [{ keep }]));
      const { plan } = (await settled(bus, ['a'])).agents.a;
      expect([plan.starts, plan.kept[0] === keep]).toEqual([starts, true]);
      await a.stop();
    }
  });

  test('unknown, misaddressed and falsely signed messages are set aside', async () => {
    const bus = await newBus();
    const b = await host(bus, clerk('b', ['a', 'c']));
    const a = await bus.open('a', ['b']);
    await a.send({ ...letter('a', 'b', 1, ''), type: 'Gossip' });
    await a.send({ ...letter('a', 'b', 2, ''), version: 2 });
    await a.send(letter('c', 'b', 3, 'not from c'));
    await a.send(letter('a', 'b', 4, 'good'));
    await until(() => b.state().letters.length > 0);
    await b.stop();
    expect(b.state().letters).toEqual(['good']);
    expect(b.logs.filter(({ level }) => level === 40).map(({ reason }) => reason)).toEqual([
      'unknown message type "Gossip"',
      expect.stringContaining('version'),
      'claims to be from "c" but came from "a"',
    ]);
  });

  test('any text can be an id', async () => {
    const bus = await newBus();
    const ids = ['unit 3.b', 'unit 3 b', '*', '>', 'ICU', 'icu', '../小児科 🙂'];
    for (const id of ids) {
      const peers = ids.filter((other) => other !== id);
      const letters = peers.map((to) => ({ to, text: id }));
      await host(bus, clerk(id, peers, letters));
    }
    const { agents } = await settled(bus, ids);
    for (const id of ids) expect([id, ...agents[id].plan.letters].sort()).toEqual(ids.toSorted());
  });

  test('an agent answers while it solves, is not settled meanwhile, and hears of a failed solve', async () => {
    const bus = await newBus();
    const solves = [];
    const solve = () => new Promise((resolve, reject) => solves.push({ resolve, reject }));
    const jobs = [0, 1].map((at) => ({ at, solve: 'job' }));
    const a = await host(bus, clerk('a', ['b'], jobs), { solve });
    const b = await host(bus, clerk('b', ['a'], [{ to: 'a', text: 'busy?' }]));
    await until(() => solves.length === 1 && b.state().events === 1 && b.state().unanswered === 0);
    solves[0].resolve('answer');
    await until(() => solves.length === 2);
    expect((await readResult(bus, ['a', 'b'])).settled).toBe(false);
    solves[1].reject(new Error('out of memory'));
    await settled(bus, ['a', 'b']);
    expect(a.state().kept).toEqual(['answer', 'out of memory']);
  });

  test('an idle status is not believed once a later step has been stored', async () => {
    const bus = await newBus();
    const dying = tampered(bus, (link) => {
      const publish = link.publishStatus.bind(link);
      return {
        publishStatus: (status) => (status.minute < 0 ? publish(status) : Promise.reject(new Error('crash'))),
      };
    });
    const a = await host(dying, clerk('a', [], [{ sleepMs: 1 }]));
    await a.ended;
    expect(await bus.readStatus('a')).toMatchObject({ idle: true });
    expect((await readResult(bus, ['a'])).settled).toBe(false);
  });

  test('state made under other terms is refused, with the way out', async () => {
    const bus = await newBus();
    await (await host(bus, clerk('a'))).stop();
    const basis = { terms: { loans: 'b' } };
    await expect(host(bus, clerk('a'), { basis })).rejects.toThrow(/changed in: loans.*--system/);
  });
}

describe('on the in-process bus', () => hostTests(() => new InProcessBus()));
describe.skipIf(!hasBroker)('on NATS', () => hostTests(() => natsBus(broker.url)));
