import { InputError, readEvent, type Scenario, type ScenarioAgent } from '@parley/documents';
import { type Kind, type LoadedDepartment, Times } from '@parley/kind';
import type { DataFile, Member } from '@parley/runtime';
import type { Department, LoadedDepartments } from '@parley/simulator';
import { KINDS } from '../kinds.ts';
import { refuseUnknownAgent } from '../scenario.ts';
import { readDataFile } from './read-data.ts';
import { readScript, type Stored } from './read-script.ts';

interface ReadyDepartment extends Department, Pick<LoadedDepartment, 'terms' | 'ties' | 'drawEvents'> {
  /** An error if it cannot be used, and the department has its stored data instead. Neither if none was read. */
  readonly file: DataFile | InputError | undefined;
}

export type DepartmentGroup = LoadedDepartments<ReadyDepartment>;

export interface Loading {
  /** No other department's data file is read. */
  readonly only?: string;
  readonly kinds?: Readonly<Record<string, Kind>>;
  /** By id, for departments that have run before. Their stored data stands in for a file that cannot be used. */
  readonly stored?: ReadonlyMap<string, Stored>;
  /** It stands in for every file, which need not exist. */
  readonly skipsFiles?: boolean;
}

/** For a promise's `catch`, where bad input is not the end. */
export function keepInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

const reportReader =
  ({ dates }: Scenario, kind: Kind, department: LoadedDepartment): Member['readEvent'] =>
  ({ at, event }, context) => {
    const entry = readEvent(department.id, at, event, kind, dates);
    const head = { at, by: entry.by, reason: entry.reason };
    if ('undo' in entry) return { ...head, undo: entry.undo };
    if ('presence' in entry) return { ...head, presence: entry.presence };
    // Its sender has read the file.
    if ('revise' in entry) return { ...head, revise: { source: entry.revise, data: null } };
    return { ...head, event: department.readEvent(entry, context.data, context) };
  };

function joinsLater({ events }: Scenario, id: string): boolean {
  const [first] = events.flatMap((each) => (each.agent === id && 'presence' in each ? each.presence : []));
  return first === 'join';
}

async function loadGroup(
  scenario: Scenario,
  kind: Kind,
  listed: readonly ScenarioAgent[],
  loading: Loading,
): Promise<DepartmentGroup> {
  const { stored = new Map<string, Stored>(), skipsFiles } = loading;
  const files = new Map<string, ReadyDepartment['file']>();
  for (const entry of listed) {
    if (skipsFiles && stored.has(entry.id)) continue;
    const reading = readDataFile(scenario, kind, entry);
    files.set(entry.id, await (stored.has(entry.id) ? reading.catch(keepInputError) : reading));
  }
  // Where there is stored data, the agent itself judges whether the file can follow it.
  const entries = listed.map((entry) => {
    const [file, own] = [files.get(entry.id), stored.get(entry.id)];
    return { ...entry, data: own ? own.data : (file as DataFile).data, isResumed: own !== undefined };
  });
  const group = kind.load(scenario, entries);
  const times = new Times(scenario.dates);
  const departments: ReadyDepartment[] = [];
  for (const [place, department] of group.departments.entries()) {
    const [entry, file] = [entries[place] as (typeof entries)[number], files.get(department.id)];
    const edited = file && 'data' in file ? { ...entry, data: file.data } : entry;
    departments.push({
      ...department,
      createAgent: (options) =>
        department.createAgent({ ...options, ...(joinsLater(scenario, entry.id) && { startsAway: true }) }),
      file,
      script: await readScript(scenario, kind, edited, department, stored.get(department.id)),
      readEvent: reportReader(scenario, kind, department),
      ...(scenario.dates && { dated: (sentence) => times.dated(sentence) }),
    });
  }
  return { ...group, departments };
}

/** The scenario's departments by kind, with their data and their checked events. Throws `InputError`. */
export async function loadDepartments(scenario: Scenario, loading: Loading = {}): Promise<DepartmentGroup[]> {
  const { only, kinds = KINDS } = loading;
  if (only !== undefined) refuseUnknownAgent(scenario, only);
  // Sections that name agents of the wrong kind would otherwise be passed over in silence.
  for (const kind of Object.values(kinds)) kind.checkScenario?.(scenario);
  const groups: DepartmentGroup[] = [];
  for (const [name, kind] of Object.entries(kinds)) {
    const listed = scenario.agents.filter((entry) => entry.kind === name && (only ?? entry.id) === entry.id);
    if (listed.length > 0) groups.push(await loadGroup(scenario, kind, listed, loading));
  }
  return groups;
}
