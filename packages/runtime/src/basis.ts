import { createHash } from 'node:crypto';
import { StoredStateError } from './live/errors.ts';
import type { AgentRecord, Member, ScriptedEvent } from './record.ts';

/** By the name of each part. */
export type Digests = Readonly<Record<string, string>>;

/** What an agent's stored state rests on, and does not hold. */
export interface Basis {
  /** Of the scenario. */
  readonly terms: Digests;
  /** With other departments. One may come or go with its department, but not change. */
  readonly ties?: Digests;
}

export const digestOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

export const digestAfter = (digest: string, scripted: ScriptedEvent): string =>
  digestOf(digest + (scripted.digest ?? JSON.stringify(scripted)));

export const cannotResume = ({ agent }: Member, because: string): StoredStateError =>
  new StoredStateError(
    `Agent "${agent.id}" cannot resume, because ${because}. ` +
      'To start afresh, give all agents a new system name with --system.',
  );

/** Data, peers, settings and events that are still to come are taken in as they now are. */
export function refuseChanges(member: Member, stored: Basis, present: Basis, record: AgentRecord): void {
  const terms = Object.keys({ ...stored.terms, ...present.terms }).filter(
    (part) => stored.terms[part] !== present.terms[part],
  );
  for (const [tie, digest] of Object.entries(present.ties ?? {}))
    if ((stored.ties?.[tie] ?? digest) !== digest) terms.push(tie);
  if (terms.length > 0)
    throw cannotResume(member, `the scenario has changed in: ${terms.join(', ')}. Put that back`);
  const past = member.script.filter(({ at }) => at <= record.minute);
  if (past.reduce(digestAfter, '') === record.eventsDigest) return;
  throw cannotResume(
    member,
    `its events up to minute ${record.minute}, where its clock stands, have changed in the scenario. ` +
      'Put them back; only later events may change',
  );
}
