import { setTimeout as sleep } from 'node:timers/promises';
import { JetStreamApiError } from '@nats-io/jetstream';
import { ConnectionError, RequestError, TimeoutError } from '@nats-io/transport-node';
import type { Logger } from 'pino';
import { causeOf } from '../live/errors.ts';

const PAUSE_MS = 500;

/** No leader, too few nodes for the replicas (two codes), and a stream whose nodes are down. */
const CLUSTER_NOT_READY: readonly number[] = [10_008, 10_005, 10_023, 10_118];

/** A container's name does not resolve until it runs. */
const NETWORK_NOT_READY =
  /^(ECONN\w+|E(HOST|NET)(UNREACH|DOWN)|EADDRNOTAVAIL|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN)$/;

/** Whether waiting may mend it. A refused password or certificate is not of this kind. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof JetStreamApiError) return CLUSTER_NOT_READY.includes(error.code);
  if (error instanceof RequestError) return !error.isNoResponders();
  if (error instanceof TimeoutError) return true;
  if (error instanceof ConnectionError && !/tls/i.test(error.message)) return true;
  return NETWORK_NOT_READY.test((error as NodeJS.ErrnoException).code ?? '') || isPassing(error.cause);
}

/** For the steps of a start: with `patience`, repeats `attempt` while the broker is not ready. */
export async function patiently<Value>(
  { log, patience }: { readonly log: Logger; readonly patience?: AbortSignal },
  attempt: () => Promise<Value>,
): Promise<Value> {
  for (let lastReason = ''; ; ) {
    try {
      return await attempt();
    } catch (error) {
      if (!patience || !isPassing(error)) throw error;
      if (causeOf(error) !== lastReason) log.warn({ reason: causeOf(error) }, 'waiting for the broker');
      lastReason = causeOf(error);
      await sleep(PAUSE_MS, undefined, { signal: patience });
    }
  }
}
