import { once } from 'node:events';
import { createServer } from 'node:http';
import { InputError } from '@parley/formats';
import type { Account, Bus, LiveHost } from '@parley/runtime';

interface Metric {
  readonly type: 'gauge' | 'counter';
  readonly help: string;
  read(account: Account): number;
}

const total = ({ reports }: Account, read: (report: Account['reports'][number]) => number): number =>
  reports.reduce((sum, report) => sum + read(report), 0);

const METRICS: Readonly<Record<string, Metric>> = {
  parley_idle: {
    type: 'gauge',
    help: '1 while the agent is at rest.',
    read: ({ status }) => Number(status.idle),
  },
  parley_minute: { type: 'gauge', help: "The scenario's clock.", read: ({ status }) => status.minute },
  parley_cost: {
    type: 'gauge',
    help: 'The cost of its plan.',
    read: (account) => total(account, ({ cost }) => cost),
  },
  parley_violations: {
    type: 'gauge',
    help: 'Hard rules that its plan breaks.',
    read: (account) => total(account, ({ violations }) => violations.length),
  },
  parley_unconfirmed_awards: {
    type: 'gauge',
    help: 'Awards whose contractor is silent.',
    read: ({ unconfirmed }) => unconfirmed.length,
  },
  parley_messages_sent_total: {
    type: 'counter',
    help: 'Messages sent, repeats included.',
    read: ({ messages }) => messages,
  },
  parley_calls_total: { type: 'counter', help: 'Calls opened.', read: ({ opened }) => opened },
  parley_deals_total: { type: 'counter', help: 'Calls that led to a deal.', read: ({ awarded }) => awarded },
};

/** In Prometheus' text format. An id has no control characters, so JSON quotes it as a label needs. */
function metricsOf(hosts: readonly LiveHost[]): string {
  const accounts = hosts.map((host) => host.account());
  const lines = Object.entries(METRICS).flatMap(([name, { type, help, read }]) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...accounts.map((account) => `${name}{agent=${JSON.stringify(account.status.agent)}} ${read(account)}`),
  ]);
  return `${lines.join('\n')}\n`;
}

function answerTo(
  path: string | undefined,
  hosts: readonly LiveHost[],
  bus: Bus,
): [status: number, text: string] {
  if (path === '/metrics') return [200, metricsOf(hosts)];
  if (path !== '/health') return [404, 'try /health or /metrics\n'];
  if (!bus.isConnected()) return [503, 'the broker is out of reach\n'];
  return hosts.every((host) => host.status() !== null) ? [200, 'ok\n'] : [503, 'starting\n'];
}

/** `address` is `[HOST:]PORT`. Resolves to the port, and the way to stop. */
export async function serveHealth(
  address: string,
  hosts: readonly LiveHost[],
  bus: Bus,
): Promise<{ port: number; close(): void }> {
  const [, host = '127.0.0.1', port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  const server = createServer(({ url }, response) => {
    const [status, text] = answerTo(url, hosts, bus);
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
