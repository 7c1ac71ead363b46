import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nextRandom, randomStateFor } from '@parley/protocol';
import { openScenario } from '../../packages/cli/src/scenario.ts';
import { curtoisPath, dataPath } from './parley.ts';

export interface Hospital {
  readonly name: string;
  readonly path: string;
  /** The wards' summed cost without loans, and a central planner's optimum. */
  readonly isolated: number;
  readonly optimum: number;
}

export const shareClosed = (
  { isolated, optimum }: Pick<Hospital, 'isolated' | 'optimum'>,
  cost: number,
): number => (isolated - cost) / (isolated - optimum);

/** The hospitals in the table of the scenarios' README. */
export function publishedHospitals(): Hospital[] {
  const rows = readFileSync(dataPath('scenarios/README.md'), 'utf8').matchAll(
    /^\| `(hospital-\S+)` .*\| (\d+) \| (\d+) \|$/gm,
  );
  return [...rows].map(([, name = '', isolated, optimum]) => ({
    name,
    path: dataPath('scenarios', name, 'scenario.yaml'),
    isolated: Number(isolated),
    optimum: Number(optimum),
  }));
}

export async function agentsOf(path: string): Promise<{ id: string; kind: string; data: string }[]> {
  const { agents } = await openScenario(path);
  return agents.map(({ id, kind, dataPath }) => ({ id, kind, data: dataPath }));
}

const scratch = mkdtempSync(join(tmpdir(), 'parley-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = (): string => mkdtempSync(join(scratch, 'case-'));

type Sections = ReadonlyMap<string, string[][]>;

export function sectionsOf(instance: number): Sections {
  const sections = new Map<string, string[][]>();
  let rows: string[][] = [];
  for (const line of readFileSync(curtoisPath(instance), 'utf8').split(/\r?\n/)) {
    if (line.startsWith('SECTION_')) {
      rows = [];
      sections.set(line.trim(), rows);
    } else if (line.trim() !== '' && !line.startsWith('#')) {
      rows.push(line.split(','));
    }
  }
  return sections;
}

/**
 * Makes a hospital as the published ones were made: a Curtois instance's staff dealt round the wards,
 * and each unit of demand sent to a ward at random. Loans are free, so its optimum is the instance's.
 */
export function splitInstance(instance: number, wardCount: number, seed: number): string {
  const dice = randomStateFor(seed, `split ${instance}`);
  const sections = sectionsOf(instance);
  const shuffled = (sections.get('SECTION_STAFF') ?? [])
    .map(([id]) => ({ id, place: nextRandom(dice) }))
    .sort((one, other) => one.place - other.place);
  const homes = new Map(shuffled.map(({ id }, place) => [id, place % wardCount]));
  const cover = sections.get('SECTION_COVER') ?? [];
  const units = cover.map((row) =>
    Array.from({ length: Math.abs(Number(row[2])) }, () => Math.floor(nextRandom(dice) * wardCount)),
  );
  const rowsFor = (ward: number, section: string, rows: string[][]): string[][] => {
    if (section === 'SECTION_HORIZON' || section === 'SECTION_SHIFTS') return rows;
    if (section !== 'SECTION_COVER') return rows.filter(([staff]) => homes.get(staff) === ward);
    return rows.map((row, place) =>
      row.with(2, String(units[place]?.filter((unit) => unit === ward).length)),
    );
  };
  return writeWards(
    Array.from(
      { length: wardCount },
      (_, ward) => new Map([...sections].map(([section, rows]) => [section, rowsFor(ward, section, rows)])),
    ),
  );
}

/** Gives the path of a scenario of these wards, `ward-1` and so on, in Curtois's format. */
export function writeWards(wards: readonly Sections[], keys: object = {}): string {
  const folder = scratchFolder();
  const agents = wards.map((sections, ward) => {
    const text = [...sections].map(([section, rows]) => [section, ...rows, ''].join('\n'));
    writeFileSync(join(folder, `ward-${ward + 1}.txt`), text.join('\n'));
    return { id: `ward-${ward + 1}`, kind: 'ward', data: `ward-${ward + 1}.txt` };
  });
  writeFileSync(join(folder, 'scenario.json'), JSON.stringify({ version: 1, agents, ...keys }));
  return join(folder, 'scenario.json');
}
