import { readFile } from 'node:fs/promises';
import { InputError, type Scenario } from '@parley/documents';
import { type Bus, type DataFile, type Digests, digestOf, latestOf, type Origin } from '@parley/runtime';
import { membersFor } from '@parley/simulator';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import { loadDepartments } from '../loading/load-departments.ts';
import type { Stored } from '../loading/read-script.ts';

/** A department or the coordinator, ready for a live host. */
export interface LiveMember extends Origin {
  /** Why its data file cannot be used. It runs on with its stored data. */
  readonly fileFault?: string;
}

export interface Starting {
  readonly seed: number;
  readonly only?: string;
  /** As `--clock` gives it. */
  readonly clock?: number;
}

const digestsOf = (parts: object): Digests =>
  Object.fromEntries(
    Object.entries(parts).flatMap(([name, part]) =>
      part === undefined ? [] : [[name, digestOf(JSON.stringify(part))]],
    ),
  );

/** Format 1 knew the bytes of the main file alone, and a built-in kind's problem part by part. */
async function withFirstBasis(file: DataFile, path: string): Promise<Origin['file']> {
  const parts = (file.data as { problem?: object }).problem ?? (file.data as object);
  const bytes = await readFile(path).catch(() => JSON.stringify(parts));
  return { ...file, asInFormat1: { file: digestOf(bytes), data: digestsOf(parts) } };
}

/** On the wall clock, a dated scenario may be under way before its first start. */
function firstMinuteOf({ dates }: Scenario, clock: number | undefined): number | undefined {
  const minute = dates && clock === 1 ? Math.floor((Date.now() - dates.startMs) / 60_000) : 0;
  return minute > 0 ? minute : undefined;
}

/** Throws `InputError`. */
export async function loadMembers(
  scenario: Scenario,
  { seed, only, clock }: Starting,
  stored?: ReadonlyMap<string, Stored>,
): Promise<LiveMember[]> {
  const groups = await loadDepartments(scenario, { only, stored });
  const departments = new Map(groups.flatMap((group) => group.departments).map((each) => [each.id, each]));
  // A department on its own would wait in vain for a coordinator that the scenario does not name.
  const coordinator = only === undefined || scenario.coordinator ? coordinatorOf(scenario) : undefined;
  const members = membersFor(groups, 'ecnp', seed, coordinator, firstMinuteOf(scenario, clock)).filter(
    ({ agent }) => agent !== coordinator || (only ?? agent.id) === agent.id,
  );
  return Promise.all(
    members.map(async (member): Promise<LiveMember> => {
      const { file, terms, ties } = departments.get(member.agent.id) ?? {};
      // The coordinator depends on no data, and takes new settings in.
      const basis = {
        terms: terms ? digestsOf({ ...terms, ...scenario.dates?.heading }) : {},
        ...(ties && { ties: digestsOf(ties) }),
      };
      if (file instanceof InputError) return { member, basis, fileFault: file.message };
      const path = scenario.agents.find(({ id }) => id === member.agent.id)?.dataPath ?? '';
      return { member, basis, file: file && (await withFirstBasis(file, path)) };
    }),
  );
}

/** Of those departments that have their data in their stored state. */
export async function readStored(bus: Bus, ids: readonly string[]): Promise<Map<string, Stored>> {
  const stored = new Map<string, Stored>();
  for (const id of ids) {
    const snapshot = latestOf(id, await bus.readLatest(id, 'snapshot'));
    if (!snapshot || snapshot.stateMigrationsDue?.includes(1)) continue;
    const { state, minute } = snapshot.record;
    stored.set(id, { data: (state as { data: unknown }).data, minute });
  }
  return stored;
}

/**
 * For files that will not do for a new system. One that has run has its data stored, and its past events need not
 * fit the files of today. Throws `fault` if there is no such system.
 */
export async function resumeMembers(
  scenario: Scenario,
  starting: Starting,
  bus: Bus,
  fault: InputError,
): Promise<LiveMember[]> {
  const ids = scenario.agents.map(({ id }) => id).filter((id) => (starting.only ?? id) === id);
  const stored = await readStored(bus, ids);
  if (stored.size === 0) throw fault;
  return loadMembers(scenario, starting, stored);
}
