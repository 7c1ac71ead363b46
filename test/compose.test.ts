import { execFile, spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { serverProgram } from './support/broker.ts';
import { holdPort } from './support/broker-ports.ts';
import { parley } from './support/broker-wards.ts';
import { runCommand } from './support/command.ts';
import { until, watching } from './support/monitor.ts';
import { testFolder } from './support/scenario.ts';

const SCENARIO = 'examples/hospital/scenario.yaml';
const TOKEN = 'made-up-token-for-a-test';
const SETTINGS = { PARLEY_USER: `${process.getuid?.()}:${process.getgid?.()}`, PARLEY_COMMAND_TOKEN: TOKEN };

const { services } = parse(readFileSync('docker-compose.yml', 'utf8'), { merge: true });
const wards = parse(readFileSync(SCENARIO, 'utf8')).agents;
const hasCompose =
  process.env.PARLEY_REQUIRE_COMPOSE === '1' || spawnSync('which', ['docker-compose']).status === 0;

test.skipIf(!hasCompose)(
  'the compose file is valid, opens loopback alone, and gives each ward only its own',
  async () => {
    const { stdout } = await promisify(execFile)('docker-compose', ['config'], {
      env: { ...process.env, ...SETTINGS },
    });
    const resolved = parse(stdout).services;
    expect(Object.keys(resolved).sort()).toEqual(['broker', 'monitor', ...wards.map(({ id }) => id)].sort());
    for (const { ports = [], healthcheck } of Object.values(resolved)) {
      for (const port of ports) expect(port.host_ip ?? port.split(':')[0]).toBe('127.0.0.1');
      expect(healthcheck.test[0]).toBe('CMD');
    }
    const filesOf = (name) => resolved[name].volumes.map(({ source }) => basename(source)).sort();
    for (const { id, data } of wards)
      expect(filesOf(id)).toEqual([data, `${id}.json`, 'scenario.yaml'].sort());
    expect(filesOf('monitor')).toEqual(['monitor.json', 'scenario.yaml']);
  },
);

/** A service as a plain process would have it: its mounts in a folder of its own, and its ports on loopback. */
async function withoutContainer({ command, environment = {}, volumes, healthcheck }, secrets, brokerPort) {
  const root = testFolder();
  const held = { 8080: await holdPort(), 8222: await holdPort(), 9090: await holdPort(), 4222: brokerPort };
  const moved = (text) =>
    text
      .replace(/\$\{(\w+).*?\}/, (_, name) => SETTINGS[name] ?? '')
      .replace(/0\.0\.0\.0|\bbroker(?=:\d)/g, '127.0.0.1')
      .replace(/(?<=^|127\.0\.0\.1:)(4222|8080|8222|9090)\b/g, (port) => held[port].port)
      .replace(/^\//, `${root}/`);
  for (const { source, target } of volumes.filter(({ type }) => type === 'bind')) {
    const text = readFileSync(source.replace('./broker-secrets', secrets), 'utf8');
    mkdirSync(dirname(moved(target)), { recursive: true });
    // The least effort, because the plans are not what is tested.
    const quick = text.replaceAll('kind: ward, data', 'effort: 0.01, $&');
    writeFileSync(moved(target), source.endsWith('container.conf') ? moved(text) : quick);
  }
  await Promise.all([8080, 8222, 9090].map((port) => held[port].release()));
  const check = healthcheck.test.slice(1).map(moved);
  const healthUrl = /http:[^']+/.exec(check.at(-1))[0];
  return {
    args: command.map(moved),
    environment: Object.fromEntries(Object.entries(environment).map(([name, value]) => [name, moved(value)])),
    check,
    healthUrl,
    health: () =>
      fetch(healthUrl).then(
        ({ status }) => status,
        () => null,
      ),
  };
}

async function expectHealth(processes, status) {
  for (const [name, { health }] of Object.entries(processes))
    await expect.poll(health, { timeout: 90_000, interval: 100, message: name }).toBe(status);
}

const passes = ({ check: [program, ...args] }) =>
  promisify(execFile)(program, args).then(
    () => true,
    () => false,
  );

test.skipIf(!serverProgram)(
  'its commands run as plain processes, which wait for a broker that starts last',
  async () => {
    const [secrets, brokerPort] = [testFolder(), await holdPort()];
    expect((await runCommand('broker-config', SCENARIO, '--out', secrets)).status).toBe(0);
    const started = {};
    for (const [name, service] of Object.entries(services)) {
      const plain = await withoutContainer(service, secrets, brokerPort);
      started[name] = { ...plain, ...(service.build && parley(plain.args, plain.environment)) };
    }
    const { broker, ...clients } = started;
    const { monitor } = clients;
    await expectHealth(clients, 503);
    expect(await passes(monitor)).toBe(false);

    await brokerPort.release();
    const server = spawn(serverProgram, broker.args.slice(1), { stdio: 'ignore' });
    onTestFinished(() => server.kill('SIGKILL'));
    await expectHealth(started, 200);
    expect(await passes(monitor)).toBe(true);
    const { last } = watching(
      `http://127.0.0.1:${monitor.environment.PARLEY_MONITOR_PORT}/`,
      `?token=${TOKEN}`,
    );
    await until(() => wards.every(({ id }) => last('agent', id)?.agent.isAlive));
    const metrics = await (await fetch(new URL('metrics', monitor.healthUrl))).text();
    for (const { id } of wards) expect(metrics).toContain(`\nparley_monitor_alive{agent="${id}"} 1\n`);

    for (const { status, stderr } of await Promise.all(
      Object.values(clients).map(({ kill }) => kill('SIGTERM')),
    )) {
      const said = stderr
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg);
      expect(said).toContain('waiting for the broker');
      expect({ status, last: said.at(-1) }).toEqual({ status: 0, last: expect.stringMatching(/ stopped$/) });
    }
  },
);

// Only on request, because it builds an image and takes the ports 4222 and 8080.
describe.skipIf(process.env.PARLEY_TEST_CONTAINERS !== '1')('with a Docker engine', () => {
  test('the containers become healthy and settle', { timeout: 900_000 }, async () => {
    const { DockerComposeEnvironment, Wait } = await import('testcontainers');
    const copy = testFolder();
    cpSync('.', copy, {
      recursive: true,
      filter: (path) => !/(^|\/)(node_modules|\.git|broker-secrets)$/.test(path),
    });
    await runCommand('broker-config', SCENARIO, '--out', join(copy, 'broker-secrets'));
    const containers = await new DockerComposeEnvironment(copy, 'docker-compose.yml')
      .withBuild()
      .withEnvironment(SETTINGS)
      .withDefaultWaitStrategy(Wait.forHealthCheck())
      .up();
    onTestFinished(() => containers.down({ removeVolumes: true }));
    const { last } = watching('http://127.0.0.1:8080/', `?token=${TOKEN}`);
    await expect.poll(() => last('system')?.settled, { timeout: 300_000 }).toBe(true);
  });
});
