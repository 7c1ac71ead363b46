import { readdirSync } from 'node:fs';
import { STRATEGIES } from '@parley/simulator';
import type { SiteReport } from '../agents/site/agent/report.ts';
import { simulate } from './negotiation.ts';
import { mean, printHead, printRow } from './support/figures.ts';
import { dataPath } from './support/parley.ts';

const published = (): [name: string, path: string][] =>
  readdirSync(dataPath('scenarios'))
    .filter((name) => name.startsWith('sites-'))
    .map((name) => [name, dataPath('scenarios', name, 'scenario.yaml')]);

export async function sites(): Promise<void> {
  printHead(
    'Published sites, simulated',
    'Scenario',
    'Seed',
    'Total tardiness',
    'Per order, of the due time',
    'Transfers',
    'Seconds',
  );
  for (const [name, path] of published()) {
    for (const seed of ['1', '2', '3']) {
      const { result, seconds } = await simulate(path, '--seed', seed);
      const reports = Object.values(result.agents) as SiteReport[];
      const share = mean(
        reports.flatMap(({ orders }) => orders.map(({ tardyMinutes, due = 1 }) => tardyMinutes / due)),
      );
      const transfers = reports.flatMap((report) => report.transfers).length;
      printRow(name, seed, result.cost, `${(100 * share).toFixed(2)} %`, transfers, seconds.toFixed(1));
    }
  }
}

export async function siteStrategies(): Promise<void> {
  printHead('Cost of sites under each strategy', 'Scenario', ...STRATEGIES);
  for (const [name, path] of [['example', 'examples/factories/scenario.yaml'], ...published()] as const) {
    const costs: number[] = [];
    for (const strategy of STRATEGIES) costs.push((await simulate(path, '--strategy', strategy)).result.cost);
    printRow(name, ...costs);
  }
}
