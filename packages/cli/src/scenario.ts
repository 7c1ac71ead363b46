import { createHash } from 'node:crypto';
import { coordinatorSettingsSchema } from '@parley/coordination';
import { InputError, readScenario, type Scenario, suggest } from '@parley/formats';
import type { Member } from '@parley/runtime';
import { membersFor } from '@parley/simulator';
import { coordinatorOf } from './coordination/coordinator-of.ts';
import type { LoadedCast } from './kind.ts';
import { KINDS } from './kinds.ts';
import { chainOf } from './shops/chain-of.ts';
import { checkLinks } from './terminals/check-links.ts';

export const openScenario = (path: string, kinds = KINDS): Promise<Scenario> =>
  readScenario(path, kinds, coordinatorSettingsSchema);

/** With `only`, no other department's data file is read. */
export async function loadCasts(scenario: Scenario, only?: string, kinds = KINDS): Promise<LoadedCast[]> {
  const ids = [...scenario.agents, ...(scenario.coordinator ? [scenario.coordinator] : [])].map(
    ({ id }) => id,
  );
  if (only !== undefined && !ids.includes(only)) {
    const near = suggest(only, ids);
    const hint = near === undefined ? `its agents are ${ids.join(', ')}` : `did you mean "${near}"?`;
    throw new InputError(`${scenario.path}: no agent has the id "${only}"; ${hint}`);
  }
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

export interface LiveMember extends Member {
  /** Of all that stored state depends on: the data, the peers, the terms of trade and the agent's own events. */
  readonly fingerprint: string;
}

export async function loadMembers(
  scenario: Scenario,
  { seed, only }: { seed: number; only?: string },
): Promise<LiveMember[]> {
  const casts = await loadCasts(scenario, only);
  const data = new Map(casts.flatMap((cast) => [...cast.data]));
  // A department on its own would wait in vain for a coordinator that the scenario does not name.
  const coordinator = only === undefined || scenario.coordinator ? coordinatorOf(scenario) : undefined;
  return membersFor(casts, 'ecnp', seed, coordinator)
    .filter(({ agent }) => agent !== coordinator || (only ?? agent.id) === agent.id)
    .map((member) => {
      const { id, peers } = member.agent;
      const others = member.agent === coordinator ? [] : peers.filter((peer) => peer !== coordinator?.id);
      const basis = JSON.stringify([data.get(id), others.toSorted(), member.script]);
      return { ...member, fingerprint: createHash('sha256').update(basis).digest('hex') };
    });
}
