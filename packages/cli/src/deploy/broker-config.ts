import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError, type Scenario } from '@parley/formats';
import { accountsFor, type Credentials, MONITOR_ACCOUNT, type Party, tokenOf } from '@parley/runtime';
import type { Command } from 'commander';
import { systemNameOf, systemOption } from '../live/shared.ts';
import { prepareOutFolder, writeWhole } from '../out-files.ts';
import { openScenario } from '../scenario.ts';
import { printSections, table } from '../text.ts';
import { findCredentials } from './credentials.ts';

const OWNER_ONLY = 0o600;

interface Flags {
  readonly out: string;
  readonly listen: string;
  readonly system?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsCa?: string;
}

/** Linked terminals hear from each other even if they do not deal. */
function partiesOf({ agents, links, coordinator }: Scenario): Party[] {
  const coordinators = coordinator ? [coordinator.id] : [];
  const linkedTo = (id: string) =>
    links.flatMap(({ from, to }) => (from === id ? to : to === id ? from : []));
  return [
    ...agents.map(({ id, peers }) => ({
      id,
      partners: [...new Set([...peers, ...linkedTo(id), ...coordinators])],
    })),
    ...coordinators.map((id) => ({ id, partners: agents.map((agent) => agent.id) })),
  ];
}

async function readAuthority({ tlsCert, tlsKey, tlsCa }: Flags): Promise<string | undefined> {
  if ((tlsCert === undefined) !== (tlsKey === undefined) || (tlsCa !== undefined && tlsCert === undefined))
    throw new InputError('TLS needs both --tls-cert and --tls-key');
  if (tlsCa === undefined) return undefined;
  const text = await readFile(tlsCa, 'utf8').catch(() => '');
  if (!text.includes('BEGIN CERTIFICATE') || text.includes('PRIVATE KEY'))
    throw new InputError(`${tlsCa}: expected a readable file of PEM certificates, without a key`);
  return text;
}

async function run(path: string, flags: Flags): Promise<void> {
  const { out, listen, tlsCert, tlsKey } = flags;
  const scenario = await openScenario(path);
  const [parties, authority] = [partiesOf(scenario), await readAuthority(flags)];
  const fileOf = (account: string) =>
    join(out, account === MONITOR_ACCOUNT ? 'monitor.json' : join('agents', `${account}.json`));
  await prepareOutFolder(join(out, 'agents'));
  const logins = new Map<string, Credentials>();
  for (const user of [...parties.map(({ id }) => tokenOf(id)), MONITOR_ACCOUNT]) {
    // Passwords stay, so that adding a department does not lock out the others.
    const password = (await findCredentials(fileOf(user)))?.password ?? randomBytes(24).toString('hex');
    logins.set(user, { user, password });
    await writeWhole(fileOf(user), `${JSON.stringify({ user, password, authority }, null, 2)}\n`, OWNER_ONLY);
  }
  const config = {
    listen,
    jetstream: 'enabled',
    ...(tlsCert && tlsKey && { tls: { cert_file: resolve(tlsCert), key_file: resolve(tlsKey) } }),
    accounts: accountsFor(
      systemNameOf(scenario, flags.system),
      parties,
      (account) => logins.get(account) ?? { user: account, password: '' },
    ),
  };
  // The server reads JSON, in which no id or path can be taken for a setting.
  await writeWhole(join(out, 'nats.conf'), `${JSON.stringify(config, null, 2)}\n`, OWNER_ONLY);
  const rows = [
    ['the broker', join(out, 'nats.conf')],
    ...parties.map(({ id }) => [id, fileOf(tokenOf(id))]),
    ['the monitor', fileOf(MONITOR_ACCOUNT)],
  ];
  printSections([table('Give each its own file, and no other', ['For', 'File'], rows, Infinity)]);
}

export function registerBrokerConfig(program: Command): void {
  program
    .command('broker-config')
    .description('write a NATS configuration with an account for each department, and their credentials')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .option('--out <dir>', 'where to write them', 'broker-secrets')
    .option('--listen <host:port>', 'where the broker listens', '127.0.0.1:4222')
    .option('--tls-cert <file>', "the broker's certificate")
    .option('--tls-key <file>', 'its key')
    .option('--tls-ca <file>', 'the certificate that vouches for it, if the system does not trust it already')
    .addOption(systemOption())
    .action(run);
}
