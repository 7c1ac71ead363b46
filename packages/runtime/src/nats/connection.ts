import { type JetStreamClient, type JetStreamManager, jetstreamManager } from '@nats-io/jetstream';
import { type ConnectionOptions, connect, type NatsConnection } from '@nats-io/transport-node';
import type { Logger } from 'pino';
import { STORED_FORMAT, type StoredFormat } from '../format.ts';
import { BrokerError, causeOf } from '../live/errors.ts';
import { isPassing, patiently } from './patiently.ts';

const CONNECT_TIMEOUT_MS = 5_000;
const RECONNECT_PAUSE_MS = 500;
/** Two missed pings end a connection, so a dead one is noticed within a minute. */
const PING_INTERVAL_MS = 20_000;

export interface Connection {
  readonly core: NatsConnection;
  readonly client: JetStreamClient;
  readonly manager: JetStreamManager;
  readonly log: Logger;
  readonly format: StoredFormat;
  /** If there is one, a start waits for the broker until it aborts. */
  readonly patience?: AbortSignal;
  isUp: boolean;
  /** Called after each reconnection. */
  readonly onReconnect: Set<() => void>;
}

function parseServer(text: string): { url: URL; user: string; pass: string } {
  try {
    const url = new URL(text.includes('://') ? text : `nats://${text}`);
    // An unescaped password can spill into the path, leaving its first part where the host should be.
    const hasRest = url.pathname.length > 1 || url.search !== '' || url.hash !== '';
    if (['nats:', 'tls:'].includes(url.protocol) && url.hostname !== '' && !hasRest) {
      return { url, user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) };
    }
  } catch {
    // Refused below, without the text, which may hold a password.
  }
  throw new BrokerError('The broker URL is not of the form nats://[USER:PASSWORD@]HOST[:PORT].');
}

export interface Credentials {
  readonly user: string;
  readonly password: string;
  /** A certificate, in PEM, that must vouch for the broker's. */
  readonly authority?: string;
}

/** The client takes no credentials from a URL, and so they stay out of all that it reports. */
function optionsFor(urls: string, credentials?: Credentials): ConnectionOptions & { servers: string[] } {
  const servers = urls.split(/,\s*(?=\w+:\/\/)/).map(parseServer);
  const { user, pass } = servers.find((server) => server.user !== '') ?? {};
  return {
    servers: servers.map(({ url }) => url.host),
    ...(user ? (pass ? { user, pass } : { token: user }) : {}),
    ...(servers.some(({ url }) => url.protocol === 'tls:') ? { tls: {} } : {}),
    ...(credentials && { user: credentials.user, pass: credentials.password, token: undefined }),
    ...(credentials?.authority !== undefined && { tls: { ca: credentials.authority } }),
    name: 'parley',
    timeout: CONNECT_TIMEOUT_MS,
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: RECONNECT_PAUSE_MS,
    pingInterval: PING_INTERVAL_MS,
    // Otherwise every request captures a stack trace.
    noAsyncTraces: true,
  };
}

async function followEvents(connection: Connection): Promise<void> {
  const { core, log, onReconnect } = connection;
  for await (const event of core.status()) {
    if (event.type === 'disconnect' || event.type === 'reconnect')
      connection.isUp = event.type === 'reconnect';
    if (event.type === 'disconnect') log.warn('connection to the broker lost; trying again');
    if (event.type === 'error') log.warn({ reason: causeOf(event.error) }, 'the broker reports an error');
    if (event.type === 'reconnect') {
      log.info('connection to the broker restored');
      for (const callback of onReconnect) callback();
    }
  }
}

async function connectOnce(options: ConnectionOptions, broker: string) {
  const core = await connect(options).catch((cause: unknown) => {
    throw new BrokerError(`Cannot connect to ${broker}: ${causeOf(cause) || 'no answer'}.`, { cause });
  });
  try {
    return { core, manager: await jetstreamManager(core) };
  } catch (cause) {
    await core.close();
    const advice = isPassing(cause)
      ? 'If it is a cluster, most of its nodes must be running.'
      : 'Start the server with --jetstream, and enable JetStream for the account if it has accounts.';
    throw new BrokerError(`Cannot use JetStream on ${broker} (${causeOf(cause)}). ${advice}`, { cause });
  }
}

/** Without `patience`, the first connection must succeed. Later ones are tried for ever. */
export async function openConnection(
  urls: string,
  log: Logger,
  credentials?: Credentials,
  patience?: AbortSignal,
  format = STORED_FORMAT,
): Promise<Connection> {
  const options = optionsFor(urls, credentials);
  const broker = `the NATS broker at ${options.servers.join(', ')}`;
  const { core, manager } = await patiently({ log, patience }, () => connectOnce(options, broker));
  const connection = {
    core,
    manager,
    client: manager.jetstream(),
    log,
    format,
    patience,
    isUp: true,
    onReconnect: new Set<() => void>(),
  };
  void followEvents(connection);
  return connection;
}
