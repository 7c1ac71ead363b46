import { randomUUID } from 'node:crypto';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { expectSoundResult, loansIn, parley, until, WARDS, writeScenario } from './support/broker-wards.ts';

const logOf = ({ stderr }) =>
  stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe.skipIf(!hasBroker)('one process for each ward', () => {
  let broker: Awaited<ReturnType<typeof startBroker>>;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  /** Each process gets a folder of its own, with no other ward's data in it. */
  async function newSystem() {
    const name = randomUUID();
    const tap = await connect({ servers: broker.url });
    onTestFinished(() => tap.close());
    const wire = [];
    for (const purpose of ['inbox', 'status']) {
      const callback = (_error, message) => wire.push(message.json());
      tap.subscribe(`parley.${name}.${purpose}.>`, { callback });
    }
    await tap.flush();
    const run = (command, present, ...rest) =>
      parley([command, writeScenario({ name, present }), '--nats', broker.url, ...rest]);
    const start = (id) => run('agent', [id], '--id', id);
    const status = async () => {
      const { status: exitStatus, stdout } = await run('status', [], '--json').ended;
      expect(exitStatus).toBe(0);
      return JSON.parse(stdout);
    };
    async function settled(agents) {
      await until(() => agents.every(({ printed }) => printed.stderr.includes('has settled')));
      return status();
    }
    return { wire, start, status, settled };
  }

  test('the wards settle, tell each other no roster, and stop cleanly', async () => {
    const { wire, start, status, settled } = await newSystem();
    expect(await status()).toMatchObject({ settled: false, missing: Object.keys(WARDS), agents: {} });
    const agents = Object.keys(WARDS).map(start);
    const result = await settled(agents);
    expectSoundResult(result);

    const nurses = Object.values(WARDS).flatMap(({ staff }) => staff);
    const namesIn = (message) => nurses.filter((nurse) => JSON.stringify(message).includes(nurse));
    const naming = wire.filter((message) => namesIn(message).length > 0);
    const awards = wire.filter(({ type }) => type === 'Confirmed').map(({ from, to }) => [from, to].sort());
    for (const message of naming) {
      expect(message.type).toBe('Details');
      expect(awards).toContainEqual([message.from, message.to].sort());
      expect(WARDS[message.from].staff).toEqual(expect.arrayContaining(namesIn(message)));
      // One name for each lent shift, and nothing else of her line.
      for (const { detail } of message.details) expect(nurses).toContain(detail);
    }
    for (const { from, ward, staff } of loansIn(result)) {
      expect(naming.filter((each) => each.from === from && each.to === ward).flatMap(namesIn)).toContain(
        staff,
      );
    }
    expect(JSON.stringify(wire)).not.toMatch(/"(assignments|plan|lines|staff)"/);

    for (const [index, agent] of agents.entries()) {
      const ended = await agent.kill(index === 0 ? 'SIGINT' : 'SIGTERM');
      expect(ended).toMatchObject({ status: 0, stdout: '' });
      expect(logOf(ended).at(-1).msg).toBe('agent stopped');
    }
    expect((await status()).agents).toEqual(result.agents);
  });
});
