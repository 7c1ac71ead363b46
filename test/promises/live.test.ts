import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it, onTestFinished } from 'vitest';
import { MOMENTS } from '../stored/1/midway/moments.ts';
import { hasBroker, startBroker } from '../support/broker.ts';
import { isLongRun } from '../support/long-run.ts';
import { addressOf, postTo, until, watching } from '../support/monitor.ts';
import { readRecorded } from '../support/recorded.ts';
import { clockFrom, cutAt, loadTape } from '../support/tape.ts';
import { Workspace } from '../support/workspace.ts';
import { expectPromisesKept, shapeOf, valuesOf } from './facts.ts';
import { factsOfRun } from './outcome.ts';

const STORED = 'test/stored/1/midway/wards';

async function brokerUrl() {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  return broker.url;
}

const logOf = ({ printed }) =>
  printed.stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

async function factsOfService(name, service) {
  const line = await until(() => logOf(service).find(({ port }) => port));
  const get = (path) => fetch(`http://127.0.0.1:${line.port}/${path}`);
  await until(async () => (await get('health')).ok);
  const metrics = await (await get('metrics')).text();
  return [
    ...shapeOf(`${name} log`, line),
    `${name} /health = ${(await (await get('health')).text()).trim()}`,
    ...metrics.split('\n').flatMap((text) => {
      if (text.startsWith('# TYPE')) return `${name} ${text}`;
      return text.startsWith('parley_') ? `${name} ${text.replace(/ \S+$/, '')}` : [];
    }),
  ];
}

async function factsOfStop(name, { child, done }) {
  child.kill('SIGTERM');
  return `${name} exits at SIGTERM with ${(await done).status}`;
}

describe.skipIf(!hasBroker || !isLongRun)('the released live commands', () => {
  it('still run a system, and show it', async () => {
    const workspace = new Workspace({ env: { PARLEY_NATS_URL: await brokerUrl() } });
    const facts = [
      ...(await factsOfRun(workspace, 'empty', 'status wards/scenario.yaml --json')),
      ...(await factsOfRun(workspace, 'up', 'up wards/scenario.yaml --until-settled --json')),
      ...(await factsOfRun(workspace, 'status', 'status wards/scenario.yaml --out run --json')),
    ];
    // Live, what the lists hold depends on who speaks first. The same document from `simulate` covers their items.
    expectPromisesKept(
      'live-system',
      facts.filter((fact) => !fact.includes('[]')),
    );
  });

  it('still serve an operator whose peer has gone silent after an award', async () => {
    const url = await brokerUrl();
    const cut = cutAt(JSON.parse(readRecorded(`${STORED}/tape.json.gz`)), MOMENTS.wards.award);
    await loadTape(url, cut);
    const nodeFlags = clockFrom(cut.writes.at(-1).atMs + 60_000);
    const workspace = new Workspace({ nodeFlags, env: { PARLEY_NATS_URL: url } });
    const facts = [];
    const run = async (name, line, ...more) =>
      facts.push(...(await factsOfRun(workspace, name, line, ...more)));
    cpSync(STORED, join(workspace.folder, 'stored'), { recursive: true });
    const status = async () => JSON.parse((await workspace.run('status stored/scenario.yaml --json')).stdout);

    const agent = workspace.start('agent stored/scenario.yaml --id a --health 0');
    const monitor = workspace.start('monitor stored/scenario.yaml --port 0 --health 0');
    const [waiting] = await until(async () => {
      const { unconfirmed } = (await status()).negotiations;
      return unconfirmed.length > 0 && unconfirmed;
    });
    facts.push(...shapeOf('unconfirmed', waiting), ...(await factsOfService('agent', agent)));

    const page = await addressOf(monitor);
    const { frames, last } = watching(page);
    await until(() => last('agent', 'a')?.agent.unconfirmed.length > 0);
    facts.push(
      ...valuesOf('hello', { ...frames[0], run: typeof frames[0].run }),
      ...shapeOf('agent frame', last('agent', 'a')),
      ...valuesOf('control', await postTo(page, 'control', { action: 'pause' })),
      ...valuesOf(
        'absent',
        await postTo(page, 'events', { id: 'one', agent: 'b', type: 'pin', staff: 'Bea', day: 17 }),
      ),
      ...(await factsOfService('monitor', monitor)),
    );

    await run(
      'override',
      `override stored/scenario.yaml ${waiting.negotiation} stands --reason gone --by me --json`,
    );
    await run(
      'send',
      'send stored/scenario.yaml --id two --json',
      '{agent: a, type: pin, staff: Ada, day: 17}',
    );
    await run('unfit', 'send stored/scenario.yaml --json', '{agent: a, type: pin, staff: Nobody, day: 17}');
    await run('backup', 'backup stored/scenario.yaml --id a --out a.backup --json');
    facts.push(await factsOfStop('agent', agent), await factsOfStop('monitor', monitor));
    await run('in the way', 'restore stored/scenario.yaml a.backup --json');
    await run('restore', 'restore stored/scenario.yaml a.backup --replace --json');
    facts.push(...shapeOf('negotiations', (await status()).negotiations));
    expectPromisesKept('live-operator', facts);
  });
});
