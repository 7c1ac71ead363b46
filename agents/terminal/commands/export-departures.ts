import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '@parley/documents';
import { extensionOf, prepareFile, printable, writeWhole } from '@parley/kind';
import { departuresCsv } from '../files/gtfs/departures-csv.ts';
import { feedWriter } from '../files/gtfs/feed-writer.ts';
import type { Hub } from '../files/gtfs/hub.ts';
import { readHub } from '../files/gtfs/read-hub.ts';
import type { TerminalFile } from '../files/parse-terminal.ts';
import type { TerminalPlan, TerminalProblem } from '../model/index.ts';

export const notify = (notice: string): void => void process.stderr.write(`${printable(notice)}\n`);

export const isExport = (path: string): boolean => ['.csv', '.zip'].includes(extensionOf(path));

/** Reads again the feed that the terminal file at `path` was made from. */
export async function sourceHub(path: string, { source }: TerminalFile): Promise<Hub> {
  if (!source)
    throw new InputError(
      `${path}: a GTFS export needs the feed that "parley import gtfs" names under "source", and this file has none; write .csv or .json`,
    );
  const feed = isAbsolute(source.feed) ? source.feed : join(dirname(path), source.feed);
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
    return (plan) => writeWhole(path, departuresCsv(plan));
  }
  const hub = await loadHub();
  const zipOf = feedWriter(hub, problem);
  await prepareFile(path, [...inputs, hub.feed]);
  return (plan) => {
    if (plan.departures.length === 0) notify(`${path}: the plan has no departures, so the feed has no trips`);
    return writeWhole(path, zipOf(plan));
  };
}
