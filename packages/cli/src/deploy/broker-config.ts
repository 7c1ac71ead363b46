import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type Scenario } from '@parley/documents';
import { prepareOutFolder, writeWhole } from '@parley/kind';
import { printSections, table } from '@parley/kind/text';
import { accountsFor, type Credentials, MONITOR_ACCOUNT, type Party, tokenOf } from '@parley/runtime';
import { Command, Option } from 'commander';
import { KINDS } from '../kinds.ts';
import { systemNameOf, systemOption } from '../live/shared.ts';
import { openScenario } from '../scenario.ts';
import { type NodeFlags, nodesOf, settingsOf } from './broker-nodes.ts';
import { findCredentials } from './credentials.ts';

const OWNER_ONLY = 0o600;

interface Flags extends NodeFlags {
  readonly out: string;
  readonly system?: string;
}

function partiesOf(scenario: Scenario): Party[] {
  const { agents, coordinator } = scenario;
  const coordinators = coordinator ? [coordinator.id] : [];
  const linkedTo = (id: string) =>
    Object.values(KINDS).flatMap((kind) => kind.partnersOf?.(scenario, id) ?? []);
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

const writeSecret = (path: string, content: object): Promise<void> =>
  writeWhole(path, `${JSON.stringify(content, null, 2)}\n`, OWNER_ONLY);

/** A password that is there stays, so that adding a department does not lock out the others. */
async function writeLogin(path: string, user: string, authority?: string): Promise<Credentials> {
  const password = (await findCredentials(path))?.password ?? randomBytes(24).toString('hex');
  await writeSecret(path, { user, password, authority });
  return { user, password };
}

async function run(path: string, flags: Flags): Promise<void> {
  const { out } = flags;
  const scenario = await openScenario(path);
  const [parties, nodes, authority] = [partiesOf(scenario), nodesOf(flags), await readAuthority(flags)];
  const fileOf = (account: string) =>
    join(out, account === MONITOR_ACCOUNT ? 'monitor.json' : join('agents', `${account}.json`));
  await prepareOutFolder(join(out, 'agents'));
  const logins = new Map<string, Credentials>();
  for (const user of [...parties.map(({ id }) => tokenOf(id)), MONITOR_ACCOUNT])
    logins.set(user, await writeLogin(fileOf(user), user, authority));
  const accounts = accountsFor(
    systemNameOf(scenario, flags.system),
    parties,
    (account) => logins.get(account) ?? { user: account, password: '' },
  );
  const routeLogin = flags.node ? await writeLogin(join(out, 'routes.json'), 'route') : null;
  const rows: string[][] = [];
  for (const [place, node] of nodes.entries()) {
    const file = join(out, flags.node ? `node-${place + 1}.conf` : 'nats.conf');
    // The server reads JSON, in which no id or path can be taken for a setting.
    await writeSecret(file, { ...settingsOf(node, nodes, flags, routeLogin), accounts });
    rows.push([`the broker at ${node.clients}`, file]);
  }
  rows.push(...parties.map(({ id }) => [id, fileOf(tokenOf(id))]), ['the monitor', fileOf(MONITOR_ACCOUNT)]);
  printSections([table('Give each its own file, and no other', ['For', 'File'], rows, Infinity)]);
}

export const brokerConfigCommand = new Command('broker-config')
  .description('write a NATS configuration with an account for each department, and their credentials')
  .argument('<scenario>', 'scenario file; no data file need exist')
  .option('--out <dir>', 'where to write them', 'broker-secrets')
  .option('--listen <host:port>', 'where the broker listens', '127.0.0.1:4222')
  .addOption(
    new Option(
      '--node <host:port[:port]>',
      "a cluster's node, with its ports for clients and routes; give three",
    )
      .argParser((node, nodes: string[] = []) => [...nodes, node])
      .conflicts('listen'),
  )
  .option('--store <dir>', "the broker's store, on its own host; named here, it lets the broker reload")
  .option('--sync', 'acknowledge a write only once it is on disk; slower, and needs nats-server 2.10')
  .option('--tls-cert <file>', "the broker's certificate")
  .option('--tls-key <file>', 'its key')
  .option('--tls-ca <file>', 'the certificate that vouches for it, if the system does not trust it already')
  .addOption(systemOption())
  .action(run);
