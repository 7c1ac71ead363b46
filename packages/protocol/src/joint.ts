import type { Body } from './messages.ts';
import type { Final, NegotiationContext } from './negotiation-context.ts';
import type { Backing, NegotiationState, Tender } from './negotiation-state.ts';
import { post } from './notices.ts';
import { SILENCE_MS } from './timing.ts';

/** A deal of many parts, all or nothing. Each confirmation is provisional until the manager's one decision. */
export function openJoint({ state, policy }: NegotiationContext): NonNullable<NegotiationState['joint']> {
  if (state.joint) throw new Error(`${state.joint.id} is still open`);
  state.joints += 1;
  state.joint = { id: `${policy.self}#joint-${state.serialBase + state.joints}`, parties: [] };
  return state.joint;
}

/** Stored once, and sent until every party has acknowledged it. */
export function decideJoint(context: NegotiationContext, outcome: Body<'Decision'>['outcome']): void {
  const { state } = context;
  if (!state.joint) return;
  const { id: joint, parties } = state.joint;
  // An accept that is still under way could be confirmed after the decision, and would then never be freed.
  if (state.calls.some((call) => call.joint === joint)) throw new Error(`${joint} still has a call open`);
  for (const peer of new Set(parties))
    post(context, peer, (notice) => ({ type: 'Decision', notice, joint, outcome }));
  if (outcome === 'final') state.awarded += parties.length;
  state.joint = null;
}

/** A pledge never expires: only the manager knows whether the other parties have confirmed. */
export function pledge(
  { state, turn }: NegotiationContext,
  tender: Tender,
  joint: string,
  backing: Backing,
): void {
  const { manager, openedAtMs } = tender;
  const earlier = state.pledges.find((each) => each.joint === joint && each.manager === manager);
  if (!earlier) {
    state.pledges.push({
      joint,
      manager,
      openedAtMs,
      resources: backing.resources,
      changes: [backing.change],
      ...(backing.links && { links: backing.links, overdueAtMs: turn.nowMs + SILENCE_MS }),
    });
    return;
  }
  earlier.resources = [...new Set([...earlier.resources, ...backing.resources])];
  earlier.changes.push(backing.change);
}

export function settlePledge(
  { state }: NegotiationContext,
  manager: string,
  joint: string,
  outcome: Body<'Decision'>['outcome'],
): Final | null {
  const place = state.pledges.findIndex((each) => each.joint === joint && each.manager === manager);
  const [decided] = place < 0 ? [] : state.pledges.splice(place, 1);
  if (!decided) return null;
  const { links, changes, overdueAtMs } = decided;
  // While it was overdue, we have been bidding and calling around its resources.
  if (links && (outcome === 'final' || overdueAtMs === null)) state.planVersion += 1;
  if (outcome === 'void') return null;
  if (links) {
    const stays = state.commitments.filter(
      ({ id, peer }) => !links.ended.some((ended) => ended.id === id && ended.peer === peer),
    );
    state.commitments = [...stays, ...links.made];
  }
  return { type: 'final', changes };
}

export function takeDecision(
  context: NegotiationContext,
  from: string,
  { joint, outcome }: Body<'Decision'>,
): Final | null {
  // A void chain's accept may still be under way.
  for (const tender of context.state.tenders)
    if (tender.joint === joint && tender.manager === from) tender.expiresAtMs = 0;
  return settlePledge(context, from, joint, outcome);
}

export function markOverduePledges({ state, turn }: NegotiationContext): void {
  for (const each of state.pledges) {
    if ((each.overdueAtMs ?? Infinity) > turn.nowMs) continue;
    each.overdueAtMs = null;
    turn.note('chain unconfirmed', { negotiation: each.joint, peer: each.manager });
  }
}
