import type { Listener } from '../live/bus.ts';
import type { Connection } from './connection.ts';
import type { Names } from './names.ts';
import { watchStatuses } from './statuses.ts';

type OnStatus = Listener['onStatus'];

interface Pinned {
  latest?: Parameters<OnStatus>[1];
  readonly readers: Set<OnStatus>;
}

/**
 * Receives and checks each status once for all the agents on a connection. With a subscription each, a process's
 * traffic would grow with the square of its agents.
 */
export class StatusBoard {
  private readonly pinned = new Map<string, Pinned>();
  private readonly readings: Promise<void>[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly names: Names,
  ) {}

  /** Tells `onStatus` what is known of `agents`, and then their news until `signal` aborts. */
  async follow(agents: readonly string[], onStatus: OnStatus, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const unwatched = agents.filter((agent) => !this.pinned.has(agent));
    for (const agent of agents) {
      const pinned = this.pinned.get(agent) ?? { readers: new Set() };
      this.pinned.set(agent, pinned);
      pinned.readers.add(onStatus);
      if (pinned.latest !== undefined) onStatus(agent, pinned.latest);
    }
    signal.addEventListener('abort', () => {
      for (const agent of agents) this.pinned.get(agent)?.readers.delete(onStatus);
    });
    if (unwatched.length > 0)
      this.readings.push(watchStatuses(this.connection, this.names, unwatched, this.hear));
    await Promise.all(this.readings);
  }

  private readonly hear: OnStatus = (agent, status) => {
    const pinned = this.pinned.get(agent);
    if (!pinned) return;
    pinned.latest = status;
    for (const reader of pinned.readers) reader(agent, status);
  };
}
