import { BEFORE_START } from '@parley/protocol';
import * as z from 'zod';
import { clockSchema } from '../clock.ts';
import type { Listener } from '../live/bus.ts';
import type { LiveStatus } from '../record.ts';
import type { Connection } from './connection.ts';
import type { Names } from './names.ts';
import { persist } from './persist.ts';
import { lastMessageAt } from './streams.ts';

const version = z.int().nonnegative();
const minute = z.int().min(BEFORE_START);
const statusSchema = z.object({
  agent: z.string(),
  idle: z.boolean(),
  awaits: z.array(z.string()).nullish(),
  clock: clockSchema.optional(),
  planVersion: version,
  peerVersions: z.record(z.string(), version),
  minute,
  nextEventAt: minute.nullable(),
  planEndsAt: minute.optional(),
  isBehind: z.boolean().optional(),
  isAway: z.boolean().optional(),
});

/** Null unless the text is a status of the agent on whose subject it came. */
export function parseStatus(agent: string, text: string): LiveStatus | null {
  try {
    const status = statusSchema.parse(JSON.parse(text));
    return status.agent === agent ? status : null;
  } catch {
    return null;
  }
}

/** Follows statuses as they are published, and reads the stored ones at first and after each outage. */
export async function watchStatuses(
  connection: Connection,
  names: Names,
  agents: readonly string[],
  onStatus: Listener['onStatus'],
): Promise<void> {
  // All agents on the connection may come to rely on this watch, so only the connection's end stops it.
  const { signal } = new AbortController();
  const bySubject = new Map(agents.map((agent) => [names.status(agent).subject, agent]));
  const timesHeard = new Map<string, number>();
  function hear(agent: string, text: string): void {
    timesHeard.set(agent, (timesHeard.get(agent) ?? 0) + 1);
    onStatus(agent, parseStatus(agent, text));
  }
  async function catchUp(): Promise<void> {
    for (const agent of agents) {
      const before = timesHeard.get(agent);
      const stored = await persist(connection, signal, () => lastMessageAt(connection, names.status(agent)));
      // One that arrived meanwhile may be newer than the stored one.
      if (stored && timesHeard.get(agent) === before) hear(agent, stored.string());
    }
  }
  connection.core.subscribe(names.status().subject, {
    callback(error, message) {
      const agent = error ? undefined : bySubject.get(message.subject);
      if (agent !== undefined) hear(agent, message.string());
    },
  });
  // It fails only once the connection is closed.
  connection.onReconnect.add(() => void catchUp().catch(() => {}));
  await catchUp();
}
