import type { Message } from '@parley/protocol';
import { applyPatches } from 'immer';
import { type AgentRecord, type Member, newRecord } from '../record.ts';
import type { Bundle, Entry } from './bus.ts';
import { StoredStateError } from './errors.ts';

export interface Recovered {
  readonly record: AgentRecord;
  /** Messages that may not have left. */
  readonly unsent: readonly Message[];
  /** Of the last write. It may not have reached the archive. */
  readonly bundle: Bundle;
  readonly resumed: boolean;
}

/** Replays patches, not inputs, so that recovery does not depend on the agent's code. */
export function recover(member: Member, fingerprint: string, entries: readonly Entry[]): Recovered {
  const [snapshot, ...rest] = entries;
  if (!snapshot)
    return { record: newRecord(member), unsent: [], bundle: { first: 0, entries: [] }, resumed: false };
  const whose = `The stored state of agent "${member.agent.id}"`;
  if (snapshot.type !== 'snapshot') throw new StoredStateError(`${whose} is damaged: it has no snapshot.`);
  if (snapshot.fingerprint !== fingerprint) {
    throw new StoredStateError(
      `${whose} was made from other data. To resume, restore the data file and scenario it ran with. ` +
        'To start afresh, give all agents a new system name with --system.',
    );
  }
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
  const { bundle } = changes.at(-1) ?? snapshot;
  return { record: applyPatches(snapshot.record, patches), unsent, bundle, resumed: true };
}
