import { once } from 'node:events';
import { createServer } from 'node:http';
import { InputError } from '@parley/documents';
import type { Bus } from '@parley/runtime';
import { gauge } from './metrics.ts';

export interface HealthCheck {
  isReady(): boolean;
  metrics(): string[];
}

/** Filled in as a process starts, so that it can answer while it waits for the broker. */
export interface ServiceState {
  bus?: Bus;
  healthCheck?: HealthCheck;
}

function answerTo(
  path: string | undefined,
  { bus, healthCheck }: ServiceState,
): [status: number, text: string] {
  const isConnected = bus?.isConnected() ?? false;
  if (path === '/metrics') {
    const connected = gauge(
      'parley_broker_connected',
      '1 while the broker is in reach.',
      Number(isConnected),
    );
    return [200, [connected, ...(healthCheck?.metrics() ?? [])].join('')];
  }
  if (path !== '/health') return [404, 'try /health or /metrics\n'];
  if (!isConnected) return [503, 'the broker is out of reach\n'];
  return healthCheck?.isReady() ? [200, 'ok\n'] : [503, 'starting\n'];
}

/** `address` is `[HOST:]PORT`. Resolves to the port, and the way to stop. */
export async function serveHealth(
  address: string,
  state: ServiceState,
): Promise<{ port: number; close(): void }> {
  const [, host = '127.0.0.1', port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  const server = createServer(({ url }, response) => {
    const [status, text] = answerTo(url, state);
    response.writeHead(status, { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text);
  });
  if (!(Number(port) < 2 ** 16)) throw new InputError('--health must be a port, or HOST:PORT');
  await once(server.listen(Number(port), host), 'listening').catch(({ message }: Error) => {
    throw new InputError(`--health: cannot listen there: ${message}`);
  });
  return {
    port: (server.address() as { port: number }).port,
    close: () => void server.close().closeAllConnections(),
  };
}
