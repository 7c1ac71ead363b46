import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { StoredFormat } from '../format.ts';
import type { Bus } from '../live/bus.ts';
import { BrokerError, causeOf, LiveError } from '../live/errors.ts';
import { type Credentials, openConnection } from './connection.ts';
import { Names } from './names.ts';
import { readArchiveStream } from './nats-archive.ts';
import { publishToFeed, watchFeed } from './nats-feed.ts';
import { NatsLink } from './nats-link.ts';
import { patiently } from './patiently.ts';
import { readEntries } from './read-entries.ts';
import { sendReport } from './send-report.ts';
import { StatusBoard } from './status-board.ts';
import { parseStatus } from './statuses.ts';
import { ensureFeedStreams, ensureStreams, lastMessageAt } from './streams.ts';

/** How long closing waits for the last acknowledgements to leave. */
const FLUSH_GRACE_MS = 1_000;

export interface NatsBusOptions {
  /** `nats://[USER:PASSWORD@]HOST[:PORT]` or `tls://…`; several are separated by commas. */
  readonly url: string;
  /** Keeps systems on one broker apart. */
  readonly system: string;
  readonly credentials?: Credentials;
  readonly log: Logger;
  /** Waits for a broker that is not there yet, until this aborts. A refusal still fails at once. */
  readonly patience?: AbortSignal;
  /** For tests of migrations, in place of this release's. */
  readonly format?: StoredFormat;
}

async function explained<Value>(purpose: string, action: () => Promise<Value>): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof LiveError) throw error;
    throw new BrokerError(`The broker failed to ${purpose}: ${causeOf(error)}.`, { cause: error });
  }
}

export async function connectNatsBus({
  url,
  system,
  credentials,
  log,
  patience,
  format,
}: NatsBusOptions): Promise<Bus> {
  const connection = await openConnection(url, log, credentials, patience, format);
  const names = new Names(system);
  const statuses = new StatusBoard(connection, names);
  const placeOf = (agent: string) => ({ connection, agent, address: names.state(agent) });
  let feedStreams: Promise<void> | undefined;
  return {
    open: (agent, others) =>
      explained(`open the streams of agent "${agent}"`, async () => {
        feedStreams ??= ensureFeedStreams(connection, names);
        await feedStreams;
        await ensureStreams(connection, names, agent);
        const stored = await patiently(connection, () => readEntries(placeOf(agent), 'snapshot'));
        return new NatsLink(placeOf(agent), stored, names, others, statuses);
      }),
    readLatest: (agent, from) =>
      explained(`read the state of agent "${agent}"`, async () => {
        const { entries } = await readEntries(placeOf(agent), from);
        return entries;
      }),
    readArchive: (agent) =>
      explained(`read the archive of agent "${agent}"`, () =>
        readArchiveStream({ connection, agent, address: names.archive(agent) }),
      ),
    isConnected: () => connection.isUp,
    readStatus: (agent) =>
      explained(`read the status of agent "${agent}"`, async () => {
        const stored = await lastMessageAt(connection, names.status(agent));
        return stored && parseStatus(agent, stored.string());
      }),
    report: (agent, report) => sendReport(connection, names, agent, report),
    tell: (agent, topic, content) => publishToFeed(connection, names.feed(topic, agent).subject, content),
    watch: (departments, onFeed) =>
      explained('open the feed for monitors', () => watchFeed(connection, names, departments, onFeed)),
    async close() {
      // A lost acknowledgement only brings a repeat, so a failed flush does no harm.
      const flushed = connection.core.flush().catch(() => {});
      await Promise.race([flushed, sleep(FLUSH_GRACE_MS, undefined, { ref: false })]);
      await connection.core.close();
    },
  };
}
