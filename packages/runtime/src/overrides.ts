import * as z from 'zod';
import type { AgentRecord, Member } from './record.ts';
import { type Receipt, refusal } from './reported-events.ts';

export const MOST_OVERRIDES_LISTED = 1000;

/** An operator's word on an award that its contractor has left unconfirmed. */
export const overrideSchema = z.object({
  negotiation: z.string().max(256),
  outcome: z.enum(['stands', 'void']),
  reason: z.string().min(1).max(1000),
  by: z.string().max(256),
});

export type Override = z.infer<typeof overrideSchema>;

export interface RecordedOverride extends Override {
  readonly peer: string;
  readonly minute: number;
  /** On the real clock, in ISO 8601. */
  readonly time: string;
}

/** The override as it is to be recorded, or the answer to one that changes nothing. */
export function admitOverride(
  { agent }: Member,
  record: AgentRecord,
  override: Override,
  nowMs: number,
): RecordedOverride | { readonly receipt: Receipt } {
  const { negotiation, outcome } = override;
  const earlier = record.overrides.find((each) => each.negotiation === negotiation);
  if (earlier?.outcome === outcome)
    return { receipt: { outcome: 'stored', minute: earlier.minute, isRepeat: true } };
  if (earlier)
    return { receipt: refusal(`${negotiation} was overridden as "${earlier.outcome}" at ${earlier.time}.`) };
  const { unconfirmed } = agent.books(record.state);
  const award = unconfirmed.find((each) => each.negotiation === negotiation);
  // A machine lives in its scheduler's process, so it never stays away while the scheduler runs.
  if (award && !award.peer.startsWith(`${agent.id}/`))
    return { ...override, peer: award.peer, minute: record.minute, time: new Date(nowMs).toISOString() };
  const open = unconfirmed.map((each) => each.negotiation).join(', ') || 'none';
  return {
    receipt: refusal(
      `${negotiation} is no unconfirmed award of "${agent.id}". Its unconfirmed awards: ${open}.`,
    ),
  };
}
