import { once } from 'node:events';
import { createServer } from 'node:http';
import { InputError } from '@parley/documents';
import type { Bus } from '@parley/runtime';

export interface Metric {
  readonly name: string;
  readonly type: 'gauge' | 'counter';
  readonly help: string;
  readonly samples: readonly { readonly agent?: string; readonly value: number }[];
}

export interface Vitals {
  isReady(): boolean;
  metrics(): Metric[];
}

/** Filled in as a process starts, so that it can answer while it waits for the broker. */
export interface Condition {
  bus?: Bus;
  vitals?: Vitals;
}

/** In Prometheus' text format. An id has no control characters, so JSON quotes it as a label needs. */
const linesOf = ({ name, type, help, samples }: Metric): string[] => [
  `# HELP ${name} ${help}`,
  `# TYPE ${name} ${type}`,
  ...samples.map(
    ({ agent, value }) => `${name}${agent === undefined ? '' : `{agent=${JSON.stringify(agent)}}`} ${value}`,
  ),
];

function answerTo(path: string | undefined, { bus, vitals }: Condition): [status: number, text: string] {
  const isConnected = bus?.isConnected() ?? false;
  if (path === '/metrics') {
    const connected: Metric = {
      name: 'parley_broker_connected',
      type: 'gauge',
      help: '1 while the broker is in reach.',
      samples: [{ value: Number(isConnected) }],
    };
    return [200, `${[connected, ...(vitals?.metrics() ?? [])].flatMap(linesOf).join('\n')}\n`];
  }
  if (path !== '/health') return [404, 'try /health or /metrics\n'];
  if (!isConnected) return [503, 'the broker is out of reach\n'];
  return vitals?.isReady() ? [200, 'ok\n'] : [503, 'starting\n'];
}

/** `address` is `[HOST:]PORT`. Resolves to the port, and the way to stop. */
export async function serveHealth(
  address: string,
  condition: Condition,
): Promise<{ port: number; close(): void }> {
  const [, host = '127.0.0.1', port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  const server = createServer(({ url }, response) => {
    const [status, text] = answerTo(url, condition);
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
