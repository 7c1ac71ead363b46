import type { Agent, Auditor } from '@parley/protocol';
import type { Member, ScriptedEvent } from '@parley/runtime';

export const STRATEGIES = ['ecnp', 'cnp', 'isolated', 'central'] as const;
export type Strategy = (typeof STRATEGIES)[number];

export interface Department {
  readonly id: string;
  readonly peers: readonly string[];
  readonly script: readonly ScriptedEvent[];
  readEvent?: Member['readEvent'];
  createAgent(options: {
    readonly peers: readonly string[];
    readonly plain: boolean;
    readonly coordinator: string | null;
  }): Agent;
  /** The further agents that it brings, such as its machines. Its events reach them through it. */
  createCrew?(): readonly Agent[];
}

/** A scenario's departments of one kind. */
export interface LoadedDepartments<Each extends Department = Department> {
  readonly departments: readonly Each[];
  /** One agent that sees all their data. Its events are `{ department, event }`, and it reports for each. */
  createCentralPlanner(): Agent;
  /** Without one, only the protocol's invariants are checked. */
  createAuditor?(): Auditor;
}

function centralMember(group: LoadedDepartments, seed: number): Member {
  const script = group.departments
    .flatMap(({ id, script }) => script.map(({ at, event }) => ({ at, event: { department: id, event } })))
    .sort((one, other) => one.at - other.at);
  return { agent: group.createCentralPlanner(), script, seed };
}

/** Every strategy gets the same data and the same events; only who plans, and how they talk, differs. */
export function membersFor(
  groups: readonly LoadedDepartments[],
  strategy: Strategy,
  seed: number,
  coordinator?: Agent,
): Member[] {
  if (strategy === 'central') return groups.map((group) => centralMember(group, seed));
  const options = { plain: strategy === 'cnp', coordinator: coordinator?.id ?? null };
  const departments = groups
    .flatMap((group) => group.departments)
    .flatMap(({ peers, script, createAgent, createCrew, readEvent }) => [
      {
        agent: createAgent({ ...options, peers: strategy === 'isolated' ? [] : peers }),
        script,
        seed,
        readEvent,
      },
      ...(createCrew?.() ?? []).map((agent) => ({ agent, script: [], seed })),
    ]);
  return coordinator ? [...departments, { agent: coordinator, script: [], seed }] : departments;
}
