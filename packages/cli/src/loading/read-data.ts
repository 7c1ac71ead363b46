import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { resolveFrom, type Scenario, type ScenarioAgent, tableFilesIn } from '@parley/documents';
import type { Kind, ReadData } from '@parley/kind';
import { type DataFile, digestOf } from '@parley/runtime';
import { readAs } from '../problem-files.ts';

/** Reads a department's data file, with the tables that it names. Throws `InputError`. */
export async function readDataFile(scenario: Scenario, kind: Kind, entry: ScenarioAgent): Promise<DataFile> {
  const { dates, encoding } = scenario;
  const path = entry.dataPath;
  const inputs = (await tableFilesIn(path)) ?? [path];
  const read: ReadData = async (format) => {
    const file = await readAs(format, path, { dates, encoding });
    inputs.push(...(format.inputsOf?.(file) ?? []));
    return file;
  };
  // As it will be after it has been stored, so that an unchanged file never seems to differ.
  const data: unknown = JSON.parse(JSON.stringify(await kind.readData(scenario, entry, read)));
  const files = (await Promise.all(inputs.map(async (input) => (await tableFilesIn(input)) ?? input))).flat();
  const contents = await Promise.all(files.map(async (file) => digestOf(await readFile(file))));
  const times = await Promise.all(files.map(async (file) => (await stat(file)).mtimeMs));
  const digest = digestOf(contents.join());
  return { source: basename(path), data, digest, stamp: digestOf([digest, ...times].join()) };
}

/** The data of the file that a `revise` event names. Like every path in a scenario, it counts from that file. */
export async function readRevision(
  scenario: Scenario,
  kind: Kind,
  entry: ScenarioAgent,
  { revise, refuse }: { readonly revise: string } & Pick<ScenarioAgent, 'refuse'>,
): Promise<{ source: string; data: unknown }> {
  const { data } = await readDataFile(scenario, kind, {
    ...entry,
    dataPath: resolveFrom(scenario.path, revise),
    refuse,
  });
  return { source: revise, data };
}
