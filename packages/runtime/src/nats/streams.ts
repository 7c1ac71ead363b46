import {
  AckPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  RetentionPolicy,
  type StoredMsg,
  type StreamConfig,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { MOST_INBOX_MESSAGES, MOST_KEPT_ASIDE } from '../live/bus.ts';
import type { Connection } from './connection.ts';
import type { Address, Names } from './names.ts';
import { patiently } from './patiently.ts';

export const INBOX_CONSUMER = 'agent';

/** What a killed process had been handed comes again after this long. */
const REDELIVERY_MS = 3_000;
const MOST_UNACKNOWLEDGED = 256;
/** Over all senders, since anyone on an open server can make up a new one. */
const MOST_INBOX_MESSAGES_IN_ALL = 100_000;
const MOST_STATUSES = 100_000;
const MOST_LOG_ENTRIES = 50_000;
const MOST_LOG_BYTES = 32 * 1024 * 1024;
/** The fewest with which a majority outlasts a lost node. */
const CLUSTER_REPLICAS = 3;

const NOT_CLUSTERED = 10_074;
const ABSENCES: readonly number[] = [JetStreamApiCodes.StreamNotFound, JetStreamApiCodes.ConsumerNotFound];

export function nullIfAbsent(error: unknown): null {
  if (error instanceof JetStreamApiError && ABSENCES.includes(error.code)) return null;
  throw error;
}

export function lastMessageAt(
  { manager }: Connection,
  { stream, subject }: Address,
): Promise<StoredMsg | null> {
  return manager.streams.getMessage(stream, { last_by_subj: subject }).catch(nullIfAbsent);
}

async function addStream(
  { core, manager }: Connection,
  config: Partial<StreamConfig> & { name: string },
): Promise<void> {
  try {
    await manager.streams.add({ ...config, num_replicas: core.info?.cluster ? CLUSTER_REPLICAS : 1 });
  } catch (error) {
    // A lone server can have a cluster's name too, as a leaf node does.
    if (!(error instanceof JetStreamApiError && error.code === NOT_CLUSTERED)) throw error;
    await manager.streams.add(config);
  }
}

/** A stream that exists is left as it is, so an operator may give it more replicas or other limits. */
function ensureStream(
  connection: Connection,
  { stream: name, subject, description }: Address,
  limits: Partial<StreamConfig> = {},
): Promise<void> {
  const find = () => connection.manager.streams.info(name).catch(nullIfAbsent);
  return patiently(connection, async () => {
    if (await find()) return;
    try {
      await addStream(connection, { ...limits, name, description, subjects: [subject] });
    } catch (error) {
      // Another process may have made it at the same moment.
      if (!(await find())) throw error;
    }
  });
}

export async function ensureFeedStreams(connection: Connection, names: Names): Promise<void> {
  await ensureStream(connection, names.feed('log'), {
    max_msgs: MOST_LOG_ENTRIES,
    max_bytes: MOST_LOG_BYTES,
  });
  await ensureStream(connection, names.feed('pulse'), { max_msgs_per_subject: 1, max_msgs: MOST_STATUSES });
}

/** An agent makes only what lies in its own account. Nothing here needs a server later than 2.9. */
export async function ensureStreams(connection: Connection, names: Names, agent: string): Promise<void> {
  const inbox = names.inbox(agent);
  await ensureStream(connection, names.status(), { max_msgs_per_subject: 1, max_msgs: MOST_STATUSES });
  await ensureStream(connection, names.state(agent));
  await ensureStream(connection, names.archive(agent));
  await ensureStream(connection, names.aside(agent), { max_msgs: MOST_KEPT_ASIDE });
  await ensureStream(connection, inbox, {
    retention: RetentionPolicy.Workqueue,
    max_msgs_per_subject: MOST_INBOX_MESSAGES,
    max_msgs: MOST_INBOX_MESSAGES_IN_ALL,
  });
  const { consumers } = connection.manager;
  await patiently(connection, async () => {
    if (await consumers.info(inbox.stream, INBOX_CONSUMER).catch(nullIfAbsent)) return;
    await consumers.add(inbox.stream, {
      durable_name: INBOX_CONSUMER,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(REDELIVERY_MS),
      max_ack_pending: MOST_UNACKNOWLEDGED,
    });
  });
}
