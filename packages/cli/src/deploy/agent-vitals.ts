import type { Account, LiveHost } from '@parley/runtime';
import type { Metric, Vitals } from './health.ts';

interface AgentMetric extends Omit<Metric, 'name' | 'samples'> {
  read(account: Account): number;
}

const total = ({ reports }: Account, read: (report: Account['reports'][number]) => number): number =>
  reports.reduce((sum, report) => sum + read(report), 0);

const METRICS: Readonly<Record<string, AgentMetric>> = {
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

export const agentVitals = (hosts: readonly LiveHost[]): Vitals => ({
  isReady: () => hosts.every((host) => host.status() !== null),
  metrics() {
    const accounts = hosts.map((host) => host.account());
    return Object.entries(METRICS).map(([name, { read, ...metric }]) => ({
      name,
      ...metric,
      samples: accounts.map((account) => ({ agent: account.status.agent, value: read(account) })),
    }));
  },
});
