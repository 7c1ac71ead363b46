import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { nodesOf } from '../packages/cli/src/deploy/broker-nodes.ts';
import { serverProgram } from './support/broker.ts';
import { deploy, patientBus, signIn, startNodes, streamsSeenBy } from './support/broker-deployment.ts';
import { freePorts } from './support/broker-ports.ts';
import { runCommand } from './support/command.ts';
import { needs, ward } from './support/hospital.ts';
import { addressOf, postTo, running, until, watching } from './support/monitor.ts';
import { writeScenario } from './support/scenario.ts';

it.skipIf(!serverProgram)(
  'departments deal over TLS from accounts of their own, and none can speak for another',
  async () => {
    const scenario = writeScenario({
      wards: { icu: ward({ staff: ['Ada'], cover: needs(1) }), surgery: ward({ staff: ['Bodil'] }) },
      settings: { icu: { sharesPlan: true } },
    });
    const { out, nodes, as, credentialsOf, busOf, url: brokerUrl } = await deploy(scenario);
    for (const file of ['nats.conf', 'monitor.json', 'agents/icu.json'])
      expect(statSync(join(out, file)).mode & 0o077).toBe(0);
    const asMonitor = await signIn(brokerUrl, credentialsOf('monitor'));
    const overheard = new Set();
    asMonitor.subscribe('parley.>', {
      callback: (_error, { subject }) => overheard.add(subject.replace('parley.parley.', '')),
    });

    const monitor = running('monitor', ...as('monitor'), '--port', '0');
    const url = await addressOf(monitor);
    const [icu] = ['icu', 'surgery'].map((id) => running('agent', ...as(id), '--id', id, '--health', '0'));
    const { frames, last } = watching(url);
    await until(() => last('system')?.settled);
    expect(
      await postTo(url, 'events', { id: '1', agent: 'icu', type: 'absence', staff: 'Ada', from: 1 }),
    ).toMatchObject({ status: 200 });
    await until(() => last('plan', 'icu')?.report.borrowed.length === 1 && last('system').settled);
    expect(JSON.stringify(frames)).not.toContain('Bodil');
    const told = ['log.log', 'status', 'view.pulse'].flatMap((topic) => [`${topic}.icu`, `${topic}.surgery`]);
    expect([...overheard].sort()).toEqual([...told, 'events.icu', 'view.plan.icu'].sort());
    expect(await (await busOf('monitor')).readLatest('icu')).toEqual([]);
    expect(JSON.parse((await runCommand('status', ...as('surgery'), '--json')).stdout)).toMatchObject({
      settled: true,
      missing: ['icu'],
    });

    const probe = (path) => fetch(`http://127.0.0.1:${/"port":(\d+)/.exec(icu.printed.stderr)[1]}/${path}`);
    expect((await probe('health')).status).toBe(200);
    expect(await (await probe('metrics')).text()).toContain('\nparley_deals_total{agent="icu"} 1\n');

    const surgery = await signIn(brokerUrl, credentialsOf('surgery'));
    for (const subject of ['inbox.icu.hq', 'state.icu', 'events.icu'])
      await expect(surgery.request(`parley.parley.${subject}`, '{}')).rejects.toThrow(/no responders/i);
    await surgery.request('parley.parley.inbox.icu.surgery', '{"from":"hq"}');
    await until(() => icu.printed.stderr.includes('message set aside'));

    // A mix-up of files: neither waits, and the real ward is not fenced off.
    const wrong = join(out, 'wrong.json');
    writeFileSync(wrong, JSON.stringify({ ...credentialsOf('icu'), password: 'wrong' }));
    const refusals = await Promise.all([
      running('agent', ...as('icu'), '--id', 'icu', '--credentials', wrong).done,
      running('agent', ...as('surgery'), '--id', 'icu').done,
    ]);
    expect(refusals).toMatchObject([
      { status: 2, stderr: expect.stringMatching(/authorization/i) },
      { status: 2, stderr: expect.stringMatching(/credentials are for .*surgery.*, not for .*icu/) },
    ]);
    expect((await probe('health')).status).toBe(200);

    await nodes[0].kill();
    await until(async () => (await probe('health')).status === 503);
    const early = running('monitor', ...as('monitor'), '--port', '0');
    await until(() => early.printed.stderr.includes('waiting for the broker'));
    early.child.kill('SIGTERM');
    expect(await early.done).toMatchObject({ status: 0, stderr: expect.stringContaining('monitor stopped') });

    await nodes[0].restart();
    await until(() => [monitor, icu].every(({ printed }) => printed.stderr.includes('restored')));
    await until(
      async () =>
        (await postTo(url, 'events', { id: '2', agent: 'icu', type: 'absence', staff: 'Ada', from: 2 }))
          .status === 200,
    );
    await until(() => last('plan', 'icu').report.borrowed.length === 2);
  },
);

it.skipIf(!serverProgram)(
  'the three nodes in broker/ form a cluster that keeps each stream three times',
  async () => {
    const ports = await freePorts(6);
    const onFreePorts = (text) =>
      text.replace(
        /:([46])22([234])/g,
        (_, kind, node) => `:${ports[Number(node) - 2 + (kind === '6' ? 3 : 0)]}`,
      );
    const { url } = await startNodes(
      [1, 2, 3].map((node) => onFreePorts(readFileSync(`broker/three-nodes/node-${node}.conf`, 'utf8'))),
    );
    (await (await patientBus(url)).watch([], () => {}))();
    const streams = await streamsSeenBy(await signIn(url));
    expect(streams.map(({ config }) => config.num_replicas)).toEqual([3, 3]);
  },
);

it.each([
  [{ listen: '4222' }, /--listen 4222: expected HOST:PORT/],
  [{ node: ['a:4222', 'b:4222', 'c:70000'] }, /--node c:70000: expected/],
  [{ node: ['a:4222', 'b:4222'] }, /at least 3 nodes/],
  [{ node: ['a:4222', 'a:4223', 'b:4222'] }, /a:6222 is used twice/],
])('the addresses %j are refused', (flags, explanation) => {
  expect(() => nodesOf(flags)).toThrow(explanation);
});
