import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { FORMAT_VERSION } from '@parley/runtime';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse, stringify } from 'yaml';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand } from './support/command.ts';
import { loansIn } from './support/hospital.ts';
import { testFolder } from './support/scenario.ts';

const VERSIONS = readdirSync('test/stored');

async function brokerWith(streams) {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const connection = await connect({ servers: broker.url });
  const manager = await jetstreamManager(connection);
  for (const { config, messages } of streams) {
    await manager.streams.add(config);
    for (const message of messages) {
      const labels = headers();
      for (const [name, [value]] of message.headers) labels.set(name, value);
      await jetstream(connection).publish(message.subject, Buffer.from(message.data, 'base64'), {
        headers: labels,
      });
    }
  }
  await connection.close();
  return broker.url;
}

async function open(version, withStreams = true) {
  const folder = testFolder();
  cpSync(join('test/stored', version), folder, { recursive: true });
  const { result, streams } = JSON.parse(gunzipSync(readFileSync(join(folder, 'broker.json.gz'))));
  const [url, scenario] = [await brokerWith(withStreams ? streams : []), join(folder, 'scenario.yaml')];
  const parley = (command, ...flags) => runCommand(command, scenario, ...flags, '--nats', url, '--json');
  const json = async (...parameters) => {
    const { status, stdout, stderr } = await parley(...parameters);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  return { folder, scenario, result, parley, json };
}

it('every format version has stored files', () => {
  expect(VERSIONS).toEqual(Array.from({ length: FORMAT_VERSION }, (_, place) => String(place + 1)));
});

describe.skipIf(!hasBroker)('what was stored', () => {
  it('can be checked once a start has brought it to the present format', async () => {
    const { parley, json } = await open('1');
    expect(await parley('check', '--id', 'icu')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Start it once'),
    });
    const { agents } = await json('up', '--until-settled');
    expect(await json('check', '--id', 'icu')).toMatchObject({
      cost: agents.icu.cost,
      plan: agents.icu.plan,
    });
  });

  it.each(VERSIONS)('in format %s opens whole, and goes on after a restore', async (version) => {
    const { folder, scenario, result, json } = await open(version);
    expect(await json('status')).toMatchObject(result);
    await json('restore', join(folder, 'north.backup'), '--replace');
    const order = '{ id: J4, operations: [{ durations: { M1: 5 } }] }';
    appendFileSync(scenario, '  - { at: 22000, agent: icu, type: absence, staff: Ada, from: 20 }\n');
    appendFileSync(scenario, `  - { at: 22000, agent: north, type: order, order: ${order} }\n`);
    const later = await json('up', '--until-settled');
    expect(later).toMatchObject({ settled: true, violations: [] });
    expect(loansIn(later)).toEqual([...loansIn(result), expect.stringMatching(/ 20E icu$/)]);
    expect(later.agents.north.plan.operations).toMatchObject([
      ...result.agents.north.plan.operations,
      { order: 'J4' },
    ]);
    for (const id of ['south', 'port', 'station'])
      expect(later.agents[id].plan).toEqual(result.agents[id].plan);
  });

  it('in format 1 needs the data file as it was, gets a history, and then takes an edit', async () => {
    const { folder, parley, json } = await open('1');
    const file = join(folder, 'icu.yaml');
    const original = readFileSync(file, 'utf8');
    const edited = stringify({ ...parse(original), staff: [{ id: 'Eve' }, ...parse(original).staff] });
    writeFileSync(file, edited);
    expect(await parley('up', '--until-settled')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/changed in: staff.*Start it once with the file as it was/),
    });
    writeFileSync(file, original);
    const { agents } = await json('up', '--until-settled');
    expect(agents.icu.changes).toMatchObject([
      { type: 'absence', minute: 1800, effect: ['As reported: staff Ada, from 1'] },
      { type: 'absence', minute: 21000 },
    ]);
    writeFileSync(file, edited);
    const { icu } = (await json('up', '--until-settled')).agents;
    const past = ({ plan }) => plan.assignments.filter(({ day }) => day < 14);
    expect(icu.staff).toContain('Eve');
    expect(past(icu)).toEqual(past(agents.icu));
  });

  it('moves to another broker in a backup, which is refused if it is damaged, newer or in the way', async () => {
    const { folder, result, parley, json } = await open(VERSIONS.at(-1), false);
    const [first, second, bad] = ['north', 'second', 'bad'].map((name) => join(folder, `${name}.backup`));
    const refusal = async (...parameters) => {
      const { status, stderr } = await parley(...parameters);
      expect(status).toBe(2);
      return stderr;
    };
    await json('restore', first);
    expect((await json('status')).agents.north).toMatchObject(result.agents.north);
    expect(await json('backup', '--id', 'north', '--out', second)).toMatchObject({
      agents: ['north', 'north/M1'],
    });
    expect(statSync(second).mode & 0o777).toBe(0o600);
    expect(await refusal('restore', second)).toMatch(/"north" already.*--replace/);
    writeFileSync(bad, readFileSync(second).subarray(0, -9));
    expect(await refusal('restore', bad, '--replace')).toMatch(/bad\.backup: .*damaged or cut short/);
    writeFileSync(bad, gzipSync(JSON.stringify({ kind: 'parley-backup', format: FORMAT_VERSION + 1 })));
    expect(await refusal('restore', bad, '--replace')).toMatch(/format version \d+, .*Upgrade Parley/);
    expect(await refusal('override', 'north#1', 'void', '--reason', 'gone')).toMatch(
      '"north" does not answer',
    );
  });
});
