import { coordinatorSettingsSchema } from '@parley/coordination';
import { didYouMean, InputError, readScenario, type Scenario } from '@parley/documents';

import { KINDS } from './kinds.ts';

export const openScenario = (path: string, kinds = KINDS): Promise<Scenario> =>
  readScenario(path, kinds, coordinatorSettingsSchema);

export function refuseUnknownAgent({ path, agents, coordinator }: Scenario, id: string): void {
  const ids = [...agents, ...(coordinator ? [coordinator] : [])].map((agent) => agent.id);
  if (ids.includes(id)) return;
  const hint = didYouMean(id, ids) || `; its agents are ${ids.join(', ')}`;
  throw new InputError(`${path}: no agent has the id "${id}"${hint}`);
}
