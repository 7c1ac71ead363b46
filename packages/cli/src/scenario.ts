import { coordinatorSettingsSchema } from '@parley/coordination';
import { didYouMean, InputError, readScenario, type Scenario } from '@parley/documents';
import type { Loaded, ReadData } from '@parley/kind';
import { KINDS } from './kinds.ts';
import { readAs } from './problem-files.ts';

export const openScenario = (path: string, kinds = KINDS): Promise<Scenario> =>
  readScenario(path, kinds, coordinatorSettingsSchema);

export function refuseUnknownAgent({ path, agents, coordinator }: Scenario, id: string): void {
  const ids = [...agents, ...(coordinator ? [coordinator] : [])].map((agent) => agent.id);
  if (ids.includes(id)) return;
  const hint = didYouMean(id, ids) || `; its agents are ${ids.join(', ')}`;
  throw new InputError(`${path}: no agent has the id "${id}"${hint}`);
}

/** With `only`, no other department's data file is read. */
export async function loadDepartments(scenario: Scenario, only?: string, kinds = KINDS): Promise<Loaded[]> {
  if (only !== undefined) refuseUnknownAgent(scenario, only);
  // Sections that name agents of the wrong kind would otherwise be passed over in silence.
  for (const kind of Object.values(kinds)) kind.checkScenario?.(scenario);
  const { dates, encoding } = scenario;
  const read: ReadData = (format, { dataPath }) => readAs(format, dataPath, { dates, encoding });
  const groups: Loaded[] = [];
  for (const [name, kind] of Object.entries(kinds)) {
    const entries = scenario.agents.filter((entry) => entry.kind === name && (only ?? entry.id) === entry.id);
    if (entries.length > 0) groups.push(await kind.load(scenario, entries, read));
  }
  return groups;
}
