import { join } from 'node:path';
import { InputError, resolveFrom } from '@parley/documents';
import { extensionOf, prepareFile, writeTables, writeWhole } from '@parley/kind';
import type { PlanWriter } from '@parley/kind/file-commands';
import { notify } from '@parley/kind/text';
import type { TerminalReport } from '../agent/report.ts';
import { departuresTable } from '../files/departures-table.ts';
import { feedWriter } from '../files/gtfs/feed-writer.ts';
import type { Hub } from '../files/gtfs/hub.ts';
import { readHub } from '../files/gtfs/read-hub.ts';
import type { TerminalFile } from '../files/parse-terminal.ts';
import type { TerminalPlan, TerminalProblem } from '../model/index.ts';

export const isExport = (path: string): boolean => ['.csv', '.zip'].includes(extensionOf(path));

/** Reads again the feed that the terminal file at `path` was made from. */
export async function sourceHub(path: string, { source }: TerminalFile): Promise<Hub> {
  if (!source)
    throw new InputError(
      `${path}: a GTFS export needs the feed that "parley import gtfs" names under "source", and this file has none; write .csv or .json`,
    );
  const feed = resolveFrom(path, source.feed);
  return readHub({ ...source, feed }, notify).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${path}: source: a GTFS export needs this feed\n${error.message}`);
  });
}

/** Refuses what it can before the solver runs, and returns what writes the departures as CSV or GTFS. */
export async function prepareExport(
  path: string,
  problem: TerminalProblem,
  inputs: readonly string[],
  loadHub: () => Promise<Hub>,
): Promise<(plan: TerminalPlan) => Promise<void>> {
  if (extensionOf(path) === '.csv') {
    await prepareFile(path, inputs);
    return (plan) => writeTables(path, [departuresTable(plan)]);
  }
  const hub = await loadHub();
  const zipOf = feedWriter(hub, problem);
  await prepareFile(path, [...inputs, hub.feed]);
  return (plan) => {
    if (plan.departures.length === 0) notify(`${path}: the plan has no departures, so the feed has no trips`);
    return writeWhole(path, zipOf(plan));
  };
}

export const terminalWriter: PlanWriter<TerminalFile, TerminalPlan, TerminalReport> = {
  ownFormats: [{ extension: '.zip', name: 'GTFS' }],
  async prepare(out, file, { path, inputs }) {
    if (extensionOf(out) !== '.zip')
      return ({ plan }) => writeTables(out, [departuresTable(plan, file.dates)]);
    const write = await prepareExport(out, file.problem, inputs, () => sourceHub(path, file));
    return ({ plan }) => write(plan);
  },
  async writeReport({ plan }, { folder, name, dates, readData }): Promise<undefined> {
    const table = departuresTable(plan, dates ?? (await readData())?.dates);
    for (const extension of ['.xlsx', '.csv'])
      await writeTables(join(folder, `${name}.plan${extension}`), [table]);
  },
};
