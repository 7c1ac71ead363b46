import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ArchiveEntry } from '@parley/protocol';
import type { StoredFormat } from '../format.ts';
import type { Bus, Snapshot } from './bus.ts';
import { FencedError, LiveError, StoredStateError } from './errors.ts';
import { readArchiveEntries } from './read-archive.ts';
import { latestOf } from './recover.ts';

const MOST_READINGS = 50;
const PAUSE_MS = 100;

/** One department at one moment. Messages under way are left out, since the protocol repeats what matters. */
export interface Backup {
  readonly takenAtMs: number;
  /** The department first, then its crew. */
  readonly agents: readonly {
    readonly id: string;
    readonly snapshot: Snapshot;
    readonly archive: readonly ArchiveEntry[];
  }[];
}

async function readSnapshot(bus: Bus, id: string): Promise<{ id: string; snapshot: Snapshot }> {
  const snapshot = latestOf(id, await bus.readLatest(id, 'snapshot'));
  if (snapshot) return { id, snapshot: { ...snapshot, messages: [] } };
  throw new StoredStateError(
    `The broker has no state of agent "${id}". Check the system's name, and that the credentials are its own.`,
  );
}

/** Two readings that agree were true at one moment, so a department and its machines fit each other. */
export async function readTogether(bus: Bus, department: string) {
  const { crew } = (await readSnapshot(bus, department)).snapshot;
  const readAll = () => Promise.all([department, ...crew].map((id) => readSnapshot(bus, id)));
  for (let reading = 0; reading < MOST_READINGS; reading++) {
    const first = await readAll();
    if (crew.length === 0 || isDeepStrictEqual(first, await readAll())) return first;
    await sleep(PAUSE_MS);
  }
  throw new LiveError(`"${department}" and its machines never stood still. Try again, or stop it first.`);
}

/** The department may be running. Writes nothing. */
export async function takeBackup(bus: Bus, department: string): Promise<Backup> {
  const agents = await readTogether(bus, department);
  const takenAtMs = Date.now();
  const withArchive = async (agent: (typeof agents)[number]) => ({
    ...agent,
    archive: await readArchiveEntries(bus, agent.id, agent.snapshot.bundle),
  });
  return { takenAtMs, agents: await Promise.all(agents.map(withArchive)) };
}

export const migrateBackup = (backup: Backup, from: number, format: StoredFormat): Backup => ({
  ...backup,
  agents: backup.agents.map(({ id, snapshot, archive }) => ({
    id,
    snapshot: format.migrateSnapshot(snapshot, from),
    archive: format.migrateArchive(archive, from),
  })),
});

function restored({ takenAtMs, agents }: Backup, { record, account, ...snapshot }: Snapshot): Snapshot {
  const crew = agents.map(({ id }) => id);
  const epoch = Date.now();
  // What the crew sent each other in the lost run may still lie in their inboxes.
  const receipts = { ...record.receipts, ...Object.fromEntries(crew.map((id) => [id, [[0, epoch]]])) };
  const restoration = { epoch, backupMs: takenAtMs, crew };
  return {
    ...snapshot,
    record: { ...record, receipts, restoration, isBehind: true } as Snapshot['record'],
    bundle: { first: record.archived, entries: [] },
    account: account && { ...account, status: { ...account.status, idle: false, awaits: null } },
  };
}

/** It may be repeated if it is cut short. The department reconciles with its peers at its next start. */
export async function restoreBackup(bus: Bus, backup: Backup, mayReplace: boolean): Promise<void> {
  for (const { id } of mayReplace ? [] : backup.agents) {
    if ((await bus.readLatest(id, 'account')).length > 0)
      throw new LiveError(
        `The broker has state of agent "${id}" already. To lose it for the backup's, add --replace.`,
      );
  }
  for (const { id, snapshot, archive } of backup.agents) {
    const link = await bus.open(id, []);
    try {
      await link.journal.append(restored(backup, snapshot));
      await link.replaceArchive(archive);
    } catch (error) {
      throw error instanceof FencedError
        ? new LiveError(`Agent "${id}" is running. Stop it, and restore again.`)
        : error;
    } finally {
      await link.close();
    }
  }
}
