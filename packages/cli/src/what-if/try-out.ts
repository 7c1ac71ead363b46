import { InputError, quote, type Scenario } from '@parley/documents';
import { startSolvers } from '@parley/kind';
import {
  type AgentRecord,
  type Bus,
  type EventReport,
  minuteOn,
  type Receipt,
  type RunResult,
  readTogether,
  StoredStateError,
} from '@parley/runtime';
import { membersFor, Rehearsal } from '@parley/simulator';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import { loadDepartments } from '../loading/load-departments.ts';

/** The system with and without a report, both at rest in the report's minute. */
export interface Trial {
  readonly receipt: Receipt;
  readonly before: RunResult;
  readonly after: RunResult;
  /** Peers whose state is out of reach, and which therefore made no offers. */
  readonly unheard: readonly string[];
}

/** Of all departments of this one's kind that the credentials reach, with their crews. */
async function readRecords(scenario: Scenario, bus: Bus, agent: string): Promise<Map<string, AgentRecord>> {
  const own = scenario.agents.find(({ id }) => id === agent);
  const records = new Map<string, AgentRecord>();
  for (const { id } of scenario.agents.filter(({ kind }) => kind === own?.kind)) {
    const stored = await readTogether(bus, id).catch((error: unknown) => {
      if (id === agent || !(error instanceof StoredStateError)) throw error;
      return [];
    });
    const isOld = stored.some(({ snapshot }) => snapshot.stateMigrationsDue?.length);
    if (isOld && id === agent)
      throw new InputError(`${quote(agent)} has not run since the upgrade; start it first`);
    for (const { id: member, snapshot } of isOld ? [] : stored) records.set(member, snapshot.record);
  }
  return records;
}

/** Gives a report to copies of the live agents. Nothing is sent or stored. */
export async function tryOut(
  scenario: Scenario,
  bus: Bus,
  agent: string,
  report: EventReport,
): Promise<Trial> {
  const records = await readRecords(scenario, bus, agent);
  const stored = new Map(
    [...records].map(([id, { state, minute }]) => [id, { data: (state as { data: unknown }).data, minute }]),
  );
  const groups = [];
  // No department's file need be here, nor any that a scripted event names.
  for (const { id: only } of scenario.agents.filter(({ id }) => records.has(id)))
    groups.push(...(await loadDepartments({ ...scenario, events: [] }, { only, stored, skipsFiles: true })));
  const nowMs = Date.now();
  const { minute: standing = 0, clock } = records.get(agent) ?? {};
  const now = Math.max(0, standing, clock ? Math.floor(minuteOn(clock, nowMs)) : 0);
  const minute = Math.max(now, report.at ?? now);
  const solvers = startSolvers();
  try {
    const members = membersFor(groups, 'ecnp', 1, coordinatorOf(scenario));
    const rehearsal = new Rehearsal({ members, records, nowMs, solver: solvers.solve });
    const before = await rehearsal.settleAt(minute);
    const receipt = rehearsal.report(agent, report);
    const peers = scenario.agents.find(({ id }) => id === agent)?.peers ?? [];
    return {
      receipt,
      before,
      after: await rehearsal.settleAt(minute),
      unheard: peers.filter((id) => !records.has(id)),
    };
  } finally {
    await solvers.close();
  }
}
