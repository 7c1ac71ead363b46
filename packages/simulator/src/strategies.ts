import type { Agent, Auditor } from '@parley/protocol';
import type { Member } from '@parley/runtime';

export const STRATEGIES = ['ecnp', 'cnp', 'isolated', 'central'] as const;
export type Strategy = (typeof STRATEGIES)[number];

export interface Department extends Pick<Member, 'script' | 'readEvent' | 'dated' | 'createCrewMember'> {
  readonly id: string;
  readonly peers: readonly string[];

  createAgent(options: {
    readonly peers: readonly string[];
    readonly plain: boolean;
    readonly coordinator: string | null;
    /** Where the clock really stands as a new department starts, if that is after minute 0. */
    readonly firstMinute?: number;
    /** It deals with nobody until it joins. */
    readonly startsAway?: boolean;
  }): Agent;
}

/** A scenario's departments of one kind. */
export interface LoadedDepartments<Each extends Department = Department> {
  readonly departments: readonly Each[];
  /** One agent that sees all their data. It takes the changes of each, and reports for each. */
  createCentralPlanner(): Agent;
  /** Without one, only the protocol's invariants are checked. */
  createAuditor?(): Auditor;
}

function centralMember(group: LoadedDepartments, seed: number): Member {
  const script = group.departments
    .flatMap(({ id, script }) => script.map((each) => ({ ...each, department: id })))
    .sort((one, other) => one.at - other.at);
  return { agent: group.createCentralPlanner(), script, seed, dated: group.departments[0]?.dated };
}

/** Every strategy gets the same data and the same events; only who plans, and how they talk, differs. */
export function membersFor(
  groups: readonly LoadedDepartments[],
  strategy: Strategy,
  seed: number,
  coordinator?: Agent,
  firstMinute?: number,
): Member[] {
  if (strategy === 'central') return groups.map((group) => centralMember(group, seed));
  const options = { plain: strategy === 'cnp', coordinator: coordinator?.id ?? null, firstMinute };
  const departments = groups
    .flatMap((group) => group.departments)
    .map(({ peers, script, createAgent, createCrewMember, readEvent, dated }) => ({
      agent: createAgent({ ...options, peers: strategy === 'isolated' ? [] : peers }),
      script,
      seed,
      readEvent,
      dated,
      createCrewMember,
    }));
  return coordinator ? [...departments, { agent: coordinator, script: [], seed }] : departments;
}
