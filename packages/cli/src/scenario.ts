import { coordinatorSettingsSchema } from '@parley/coordination';
import { InputError, readScenario, type Scenario, suggest } from '@parley/formats';
import type { LoadedCast } from './kind.ts';
import { KINDS } from './kinds.ts';
import { chainOf } from './shops/chain-of.ts';
import { checkLinks } from './terminals/check-links.ts';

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
export async function loadCasts(scenario: Scenario, only?: string, kinds = KINDS): Promise<LoadedCast[]> {
  if (only !== undefined) refuseUnknownAgent(scenario, only);
  // Supplies and links between agents of the wrong kind would otherwise be passed over in silence.
  chainOf(scenario);
  checkLinks(scenario);
  const casts: LoadedCast[] = [];
  for (const [name, kind] of Object.entries(kinds)) {
    const entries = scenario.agents.filter((entry) => entry.kind === name && (only ?? entry.id) === entry.id);
    if (entries.length > 0) casts.push(await kind.load(scenario, entries));
  }
  return casts;
}
