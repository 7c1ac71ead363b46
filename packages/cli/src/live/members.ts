import { readFile } from 'node:fs/promises';
import type { Scenario } from '@parley/documents';
import type { Loaded } from '@parley/kind';
import { type Basis, digestOf, type Member } from '@parley/runtime';
import { membersFor } from '@parley/simulator';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import { departmentOf } from '../monitor/disclosure.ts';
import { loadDepartments } from '../scenario.ts';

export interface LiveMember extends Member {
  readonly basis: Basis;
  readonly crew: readonly string[];
}

/** The coordinator depends on no data, and takes new settings in. */
const NO_BASIS: Basis = { file: '', data: {}, terms: {} };

const digestsOf = (parts: object): Basis['data'] =>
  Object.fromEntries(
    Object.entries(parts).flatMap(([name, part]) =>
      part === undefined ? [] : [[name, digestOf(JSON.stringify(part))]],
    ),
  );

async function basesOf(scenario: Scenario, groups: readonly Loaded[]): Promise<Map<string, Basis>> {
  const bases = new Map<string, Basis>();
  for (const { id, basis } of groups.flatMap(({ departments }) => departments)) {
    const { data, terms } = basis;
    const path = departmentOf(scenario, id)?.dataPath ?? '';
    const file = digestOf(await readFile(path).catch(() => JSON.stringify(data)));
    const datedTerms = { ...terms, ...scenario.dates?.heading };
    bases.set(id, { file, data: digestsOf(data), terms: digestsOf(datedTerms) });
  }
  return bases;
}

export async function loadMembers(
  scenario: Scenario,
  { seed, only }: { seed: number; only?: string },
): Promise<LiveMember[]> {
  const groups = await loadDepartments(scenario, only);
  const bases = await basesOf(scenario, groups);
  // A department on its own would wait in vain for a coordinator that the scenario does not name.
  const coordinator = only === undefined || scenario.coordinator ? coordinatorOf(scenario) : undefined;
  const members = membersFor(groups, 'ecnp', seed, coordinator)
    .filter(({ agent }) => agent !== coordinator || (only ?? agent.id) === agent.id)
    .map((member) => ({ member, department: departmentOf(scenario, member.agent.id)?.id }));
  return members.map(({ member, department }) => ({
    ...member,
    basis: bases.get(department ?? '') ?? NO_BASIS,
    crew: members
      .filter((other) => other.member !== member && other.department === member.agent.id)
      .map((other) => other.member.agent.id),
  }));
}
