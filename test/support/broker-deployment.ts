import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@nats-io/transport-node';
import { connectNatsBus } from '@parley/runtime';
import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import { startProgram } from './broker.ts';
import { freePorts } from './broker-ports.ts';
import { runCommand } from './command.ts';
import { testFolder } from './scenario.ts';

/** The flags of `broker-config` for a certificate that vouches for itself. */
function selfSigned(folder) {
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return ['--tls-cert', cert, '--tls-key', key, '--tls-ca', cert];
}

/** Starts a server for each configuration, on the port that it names. */
export async function startNodes(configs) {
  const portIn = (config) => Number(/listen"?: "?127\.0\.0\.1:(\d+)/.exec(config)[1]);
  const nodes = await Promise.all(configs.map((config) => startProgram(config, portIn(config))));
  onTestFinished(() => Promise.all(nodes.map((node) => node.stop('SIGKILL'))));
  return { nodes, url: nodes.map((node) => node.url).join(',') };
}

/** Runs the broker that `broker-config` writes for a scenario, with accounts and TLS. */
export async function deploy(scenario, { isCluster = false } = {}) {
  const out = testFolder();
  const ports = await freePorts(6);
  const places = isCluster
    ? [0, 1, 2].flatMap((node) => ['--node', `127.0.0.1:${ports[node]}:${ports[node + 3]}`])
    : ['--listen', `127.0.0.1:${ports[0]}`];
  const written = await runCommand('broker-config', scenario, '--out', out, ...places, ...selfSigned(out));
  expect(written).toMatchObject({ status: 0, stderr: '' });
  const files = isCluster ? ['node-1.conf', 'node-2.conf', 'node-3.conf'] : ['nats.conf'];
  const { nodes, url } = await startNodes(files.map((file) => readFileSync(join(out, file), 'utf8')));
  const fileOf = (who) => join(out, who === 'monitor' ? 'monitor.json' : `agents/${who}.json`);
  const credentialsOf = (who) => JSON.parse(readFileSync(fileOf(who), 'utf8'));
  return {
    out,
    nodes,
    url,
    credentialsOf,
    /** The arguments of a command that signs in as a department, or as the monitor. */
    as: (who) => [scenario, '--nats', url, '--credentials', fileOf(who)],
    busOf: (who) => patientBus(url, credentialsOf(who)),
  };
}

export async function patientBus(url, credentials) {
  const patience = AbortSignal.timeout(90_000);
  const bus = await connectNatsBus({
    url,
    system: 'parley',
    credentials,
    patience,
    log: pino({ level: 'silent' }),
  });
  onTestFinished(() => bus.close());
  return bus;
}

export async function signIn(url, { user, password, authority } = {}) {
  const client = await connect({
    servers: url.split(','),
    user,
    pass: password,
    tls: authority && { ca: authority },
  });
  onTestFinished(() => client.close());
  return client;
}

/** Those of the client's account. */
export const streamsSeenBy = async (client) =>
  (await client.request('$JS.API.STREAM.LIST', '', { timeout: 30_000 })).json().streams;
