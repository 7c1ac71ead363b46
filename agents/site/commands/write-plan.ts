import { join } from 'node:path';
import type { Dates } from '@parley/documents';
import { extensionOf, writeTables, writeWhole } from '@parley/kind';
import type { PlanWriter } from '@parley/kind/file-commands';
import type { SiteReport } from '../agent/report.ts';
import { operationsTable, ordersTable } from '../files/export/shop-tables.ts';
import type { ShopView } from '../files/export/shop-view.ts';
import type { ShopFile } from '../files/yaml/parse-shop.ts';
import { evaluate, type ShopPlan, setupsIn } from '../model/index.ts';
import type { PlannedShop } from './score-shop.ts';

async function writeView(path: string, view: ShopView): Promise<void> {
  if (extensionOf(path) !== '.svg') return writeTables(path, [operationsTable(view), ordersTable(view)]);
  await writeWhole(path, (await import('../files/export/gantt-chart.ts')).ganttChart(view));
}

function viewOfPlan({ problem, plan, dates }: PlannedShop, title: string): ShopView {
  const dues = new Map(problem.orders.map(({ id, due }) => [id, due]));
  const orders = evaluate(problem, plan).orders.map((each) => ({ ...each, due: dues.get(each.order) }));
  return { ...plan, title, dates, machines: problem.machines, setups: setupsIn(problem, plan), orders };
}

function viewOfReport(report: SiteReport, dates?: Dates): ShopView {
  const { id: title, plan, setups, orders, pastDowntime = [], pastOvertime = [] } = report;
  const machines = report.machines.map((each) => ({
    ...each,
    downtime: [...pastDowntime.filter(({ machine }) => machine === each.id), ...each.downtime],
    overtime: [...pastOvertime.filter(({ machine }) => machine === each.id), ...(each.overtime ?? [])],
  }));
  return { ...plan, title, dates, machines, setups, orders };
}

export const shopWriter: PlanWriter<ShopFile, ShopPlan, SiteReport> = {
  ownFormats: [{ extension: '.svg' }],
  prepare:
    async (out, _, { title }) =>
    (planned) =>
      writeView(out, viewOfPlan(planned, title)),
  async writeReport(report, { folder, name, dates, readData }): Promise<undefined> {
    const view = viewOfReport(report, dates ?? (await readData())?.dates);
    for (const extension of ['.xlsx', '.csv', '.svg'])
      await writeView(join(folder, `${name}.plan${extension}`), view);
  },
};
