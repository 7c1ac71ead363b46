import { createHash } from 'node:crypto';
import { StoredStateError } from './live/errors.ts';
import type { AgentRecord, Member, ScriptedEvent } from './record.ts';

/** Digests of what an agent was made from. Its stored state means nothing on another basis. */
export interface Basis {
  /** Of its data file's bytes. While they are the same, a release that reads them otherwise is no change. */
  readonly file: string;
  /** By the name of each part: of the data file as it was read, and of the scenario's terms. */
  readonly data: Readonly<Record<string, string>>;
  readonly terms: Readonly<Record<string, string>>;
}

export const digestOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

export const digestAfter = (digest: string, event: ScriptedEvent): string =>
  digestOf(digest + JSON.stringify(event));

const differing = (one: Basis['data'], other: Basis['data']): string[] =>
  Object.keys({ ...one, ...other }).filter((part) => one[part] !== other[part]);

function changeIn(
  { script }: Member,
  stored: Basis,
  present: Basis,
  record: AgentRecord,
): string | undefined {
  const data = stored.file === present.file ? [] : differing(stored.data, present.data);
  if (data.length > 0)
    return `its data file has changed in: ${data.join(', ')}. Put the file back, and report the change with parley send`;
  const terms = differing(stored.terms, present.terms);
  if (terms.length > 0) return `the scenario has changed in: ${terms.join(', ')}. Put that back`;
  const past = script.filter(({ at }) => at <= record.minute);
  if (past.reduce(digestAfter, '') === record.eventsDigest) return undefined;
  return (
    `its events up to minute ${record.minute}, where its clock stands, have changed in the scenario. ` +
    'Put them back; only later events may change'
  );
}

/** Peers, settings and events that are still to come are taken in as they now are. */
export function refuseChanges(member: Member, stored: Basis, present: Basis, record: AgentRecord): void {
  const change = changeIn(member, stored, present, record);
  if (change === undefined) return;
  throw new StoredStateError(
    `Agent "${member.agent.id}" cannot resume, because ${change}. ` +
      'To start afresh, give all agents a new system name with --system.',
  );
}
