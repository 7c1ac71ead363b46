import { setTimeout as sleep } from 'node:timers/promises';
import { BrokerError, causeOf, LiveError } from '../live/errors.ts';
import type { Connection } from './connection.ts';

const PAUSE_MS = 250;

/** Repeats `attempt` through an outage of any length. A `LiveError`, or `signal`, ends the wait. */
export async function persist<Value>(
  { core, log }: Connection,
  signal: AbortSignal,
  attempt: () => Promise<Value>,
): Promise<Value> {
  for (let isFirst = true; ; isFirst = false) {
    signal.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof LiveError || signal.aborted) throw error;
      if (core.isClosed()) throw new BrokerError('The connection to the broker has been closed.');
      if (isFirst) log.warn({ reason: causeOf(error) }, 'a request to the broker failed; trying again');
      await sleep(PAUSE_MS);
    }
  }
}
