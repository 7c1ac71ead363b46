import { applyPatches } from 'immer';
import { type Basis, refuseChanges } from '../basis.ts';
import { type Member, newRecord } from '../record.ts';
import type { DataFile } from '../take-report.ts';
import type { Entry, Snapshot } from './bus.ts';
import { StoredStateError } from './errors.ts';
import { type FirstBasis, withFilesOfFormat1 } from './format-1.ts';

/** `messages` may not have left, and `bundle` may not have reached the archive. */
export interface Recovered extends Pick<Snapshot, 'record' | 'messages' | 'bundle'> {
  readonly resumed: boolean;
  readonly isMigrated: boolean;
}

/** A journal as one snapshot. It replays patches, not inputs, so it does not depend on the agent's code. */
export function latestOf(agent: string, entries: readonly Entry[]): Snapshot | undefined {
  const [snapshot, ...rest] = entries;
  if (!snapshot) return undefined;
  if (snapshot.type !== 'snapshot')
    throw new StoredStateError(`The stored state of agent "${agent}" is damaged: it has no snapshot.`);
  const changes = rest.filter((entry) => entry.type === 'change');
  let unsent = snapshot.messages;
  for (const { unsentFrom, messages } of changes) {
    const firstSerials = new Map(unsentFrom);
    unsent = [
      ...unsent.filter(({ to, serial }) => serial >= (firstSerials.get(to) ?? Infinity)),
      ...messages,
    ];
  }
  const patches = changes.flatMap((entry) => entry.changes);
  const account = entries.findLast((entry) => entry.account)?.account ?? null;
  return {
    ...snapshot,
    record: applyPatches(snapshot.record, patches),
    messages: unsent,
    bundle: (changes.at(-1) ?? snapshot).bundle,
    // An entry without an account left the agent busy.
    account:
      entries.at(-1)?.account ?? (account && { ...account, status: { ...account.status, idle: false } }),
  };
}

/** What an agent is started from. */
export interface Origin {
  readonly member: Member;
  /** State stored on another is refused. */
  readonly basis: Basis;
  /** Of a department whose file could be read. */
  readonly file?: DataFile & { readonly asInFormat1?: FirstBasis };
}

export function recover(
  { member, basis, file }: Origin,
  entries: readonly Entry[],
  isDepartment: boolean,
  firstMinute?: number,
): Recovered {
  const stored = latestOf(member.agent.id, entries);
  const record = stored
    ? withFilesOfFormat1(member, stored, file?.asInFormat1)
    : {
        ...newRecord(member, firstMinute),
        isBehind: true,
        file: file ? { digest: file.digest, stamp: file.stamp } : null,
      };
  if (stored) refuseChanges(member, stored.basis, basis, record);
  const migrationsDue = stored?.stateMigrationsDue ?? [];
  return {
    // Peers drop serials that they have had, and may have had some from state that has since been lost.
    record: {
      ...record,
      state: migrationsDue.reduce(
        (state, from) => member.agent.migrate?.(state, from) ?? state,
        record.state,
      ),
      isBehind: isDepartment && record.isBehind,
      leastSerial: Math.max(record.leastSerial, Date.now() + 1),
    },
    messages: stored?.messages ?? [],
    bundle: stored?.bundle ?? { first: 0, entries: [] },
    resumed: stored !== undefined,
    isMigrated: migrationsDue.length > 0,
  };
}
