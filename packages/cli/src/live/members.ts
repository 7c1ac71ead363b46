import { readFile } from 'node:fs/promises';
import type { Scenario } from '@parley/formats';
import { type Basis, digestOf, type Member } from '@parley/runtime';
import { membersFor } from '@parley/simulator';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import type { LoadedCast } from '../kind.ts';
import { departmentOf } from '../monitor/publicity.ts';
import { loadCasts } from '../scenario.ts';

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

async function basesOf(scenario: Scenario, casts: readonly LoadedCast[]): Promise<Map<string, Basis>> {
  const bases = new Map<string, Basis>();
  for (const [id, { data, terms }] of casts.flatMap((cast) => [...cast.data])) {
    const path = departmentOf(scenario, id)?.dataPath ?? '';
    const file = digestOf(await readFile(path).catch(() => JSON.stringify(data)));
    bases.set(id, {
      file,
      data: digestsOf(data),
      terms: digestsOf({ ...terms, ...scenario.almanac?.heading }),
    });
  }
  return bases;
}

export async function loadMembers(
  scenario: Scenario,
  { seed, only }: { seed: number; only?: string },
): Promise<LiveMember[]> {
  const casts = await loadCasts(scenario, only);
  const bases = await basesOf(scenario, casts);
  // A department on its own would wait in vain for a coordinator that the scenario does not name.
  const coordinator = only === undefined || scenario.coordinator ? coordinatorOf(scenario) : undefined;
  const members = membersFor(casts, 'ecnp', seed, coordinator)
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
