import type { Override, RecordedOverride } from './overrides.ts';
import type { AgentRecord, Member } from './record.ts';
import { type Receipt, refusal } from './reported-events.ts';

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
  const { unconfirmed } = agent.negotiations(record.state);
  const award = unconfirmed.find((each) => each.negotiation === negotiation);
  // A machine lives in its department's process, so it never stays away while the department runs.
  if (award && !award.peer.startsWith(`${agent.id}/`))
    return { ...override, peer: award.peer, minute: record.minute, time: new Date(nowMs).toISOString() };
  const open = unconfirmed.map((each) => each.negotiation).join(', ') || 'none';
  return {
    receipt: refusal(
      `${negotiation} is no unconfirmed award of "${agent.id}". Its unconfirmed awards: ${open}.`,
    ),
  };
}
