import { coordinatorSettingsSchema } from '@parley/coordination';
import { InputError, readScenario, type Scenario, suggest } from '@parley/documents';
import type { LoadedDepartments } from '@parley/kind';
import { chainOf } from '../../../agents/site/commands/chain-of.ts';
import { checkLinks } from '../../../agents/terminal/commands/check-links.ts';
import { KINDS } from './kinds.ts';

export const openScenario = (path: string, kinds = KINDS): Promise<Scenario> =>
  readScenario(path, kinds, coordinatorSettingsSchema);

export function refuseUnknownAgent({ path, agents, coordinator }: Scenario, id: string): void {
  const ids = [...agents, ...(coordinator ? [coordinator] : [])].map((agent) => agent.id);
  if (ids.includes(id)) return;
  const near = suggest(id, ids);
  const hint = near === undefined ? `its agents are ${ids.join(', ')}` : `did you mean "${near}"?`;
  throw new InputError(`${path}: no agent has the id "${id}"; ${hint}`);
}

/** With `only`, no other department's data file is read. */
export async function loadDepartments(
  scenario: Scenario,
  only?: string,
  kinds = KINDS,
): Promise<LoadedDepartments[]> {
  if (only !== undefined) refuseUnknownAgent(scenario, only);
  // Supplies and links between agents of the wrong kind would otherwise be passed over in silence.
  chainOf(scenario);
  checkLinks(scenario);
  const groups: LoadedDepartments[] = [];
  for (const [name, kind] of Object.entries(kinds)) {
    const entries = scenario.agents.filter((entry) => entry.kind === name && (only ?? entry.id) === entry.id);
    if (entries.length > 0) groups.push(await kind.load(scenario, entries));
  }
  return groups;
}
