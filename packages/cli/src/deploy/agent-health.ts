import type { Account, LiveHost } from '@parley/runtime';
import type { HealthCheck } from './health.ts';
import { counter, gauge } from './metrics.ts';

function metricsOf(accounts: readonly Account[]): string[] {
  const each = (read: (account: Account) => number) =>
    accounts.map((account) => [account.status.agent, read(account)] as const);
  const total = (read: (report: Account['reports'][number]) => number) =>
    each(({ reports }) => reports.reduce((sum, report) => sum + read(report), 0));
  const idle = each(({ status }) => Number(status.idle));
  const minutes = each(({ status }) => status.minute);
  const costs = total(({ cost }) => cost);
  const violations = total((report) => report.violations.length);
  const unconfirmed = each((account) => account.unconfirmed.length);
  const messages = each((account) => account.messages);
  const calls = each(({ opened }) => opened);
  const deals = each(({ awarded }) => awarded);
  return [
    gauge('parley_idle', '1 while the agent is at rest.', idle),
    gauge('parley_minute', "The scenario's clock.", minutes),
    gauge('parley_cost', 'The cost of its plan.', costs),
    gauge('parley_violations', 'Hard rules that its plan breaks.', violations),
    gauge('parley_unconfirmed_awards', 'Awards whose contractor is silent.', unconfirmed),
    counter('parley_messages_sent_total', 'Messages sent, repeats included.', messages),
    counter('parley_calls_total', 'Calls opened.', calls),
    counter('parley_deals_total', 'Calls that led to a deal.', deals),
  ];
}

export const agentHealthCheck = (hosts: () => readonly LiveHost[]): HealthCheck => ({
  isReady: () => hosts().every((host) => host.status() !== null),
  metrics: () => metricsOf(hosts().map((host) => host.account())),
});
