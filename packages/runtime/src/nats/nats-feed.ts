import { gunzipSync, gzipSync } from 'node:zlib';
import type { ConsumerMessages } from '@nats-io/jetstream';
import type { FeedTopic, FeedWatcher } from '../live/bus.ts';
import { causeOf } from '../live/errors.ts';
import type { Connection } from './connection.ts';
import type { Names } from './names.ts';
import { patiently } from './patiently.ts';
import { ensureFeedStreams } from './streams.ts';

const MOST_UNPACKED_BYTES = 64 * 1024 * 1024;

/** Waits for no acknowledgement, so that watching never slows an agent. What is sent during an outage is lost. */
export function publishToFeed({ core, log }: Connection, subject: string, content: object): void {
  try {
    core.publish(subject, gzipSync(JSON.stringify(content), { level: 1 }));
  } catch (error) {
    if (!core.isClosed()) log.warn({ subject, reason: causeOf(error) }, 'not shared with the monitor');
  }
}

/** From the oldest that is kept. The consumers find their place again after an outage. */
export async function watchFeed(
  connection: Connection,
  names: Names,
  agents: readonly string[],
  onFeed: FeedWatcher,
): Promise<() => void> {
  await ensureFeedStreams(connection, names);
  const running: ConsumerMessages[] = [];
  for (const topics of [['log'], ['pulse', 'plan']] as const satisfies FeedTopic[][]) {
    const sources = new Map(
      agents.flatMap((agent) =>
        topics.map((topic) => [names.feed(topic, agent).subject, { agent, topic }] as const),
      ),
    );
    const consumer = await patiently(connection, () =>
      connection.client.consumers.get(names.feed(topics[0]).stream),
    );
    const callback = ({ subject, data }: { subject: string; data: Uint8Array }) => {
      const source = sources.get(subject);
      try {
        if (source)
          onFeed(
            source.agent,
            source.topic,
            JSON.parse(gunzipSync(data, { maxOutputLength: MOST_UNPACKED_BYTES }).toString()),
          );
      } catch (error) {
        connection.log.warn({ subject, reason: causeOf(error) }, 'unreadable news ignored');
      }
    };
    running.push(await consumer.consume({ callback, expires: 10_000 }));
  }
  return () => {
    for (const each of running) each.stop();
  };
}
