import type { Ruling } from './agent.ts';
import { takeVerdict } from './awarding.ts';
import { partnersIn, ruleOnChain } from './broken-chains.ts';
import { breakOffWith } from './closing.ts';
import { type Body, isJointId, splitNegotiationId } from './messages.ts';
import type { Consequence, NegotiationContext } from './negotiation-context.ts';
import { newPeer } from './negotiation-state.ts';
import { post } from './notices.ts';
import { doubtLedger } from './reconciling.ts';

/** The record of a peer that is no longer named stays, with the notices for it, in case it comes back. */
export function meetPeers(context: NegotiationContext, declared: readonly string[]): void {
  const { state, turn } = context;
  for (const id of declared.filter((each) => !Object.hasOwn(state.peers, each)))
    state.peers[id] = { ...newPeer(), hasLeft: true };
  for (const [id, peer] of Object.entries(state.peers)) {
    const hasLeft = !declared.includes(id);
    if (peer.hasLeft === hasLeft) continue;
    peer.hasLeft = hasLeft;
    if (hasLeft) breakOffWith(context, id);
    turn.note(hasLeft ? 'peer has left' : 'peer has joined', { peer: id });
  }
}

/** Peers hear of it with the new plan version. */
export function setAway({ state }: NegotiationContext, isAway: boolean): void {
  state.planVersion += 1;
  state.presence = { isAway, since: state.planVersion };
}

/** The operator answers in a silent peer's place. If that one comes back, it must adopt our ledger. */
export function overrideAward(context: NegotiationContext, ruling: Ruling): Consequence | null {
  const { negotiation, outcome } = ruling;
  const peer = context.state.calls.find(({ id }) => id === negotiation)?.award?.peer;
  if (peer === undefined) return ruleOnChain(context, negotiation, outcome === 'stands' ? 'final' : 'void');
  post(context, peer, (notice) => ({ type: 'Overruled', notice, negotiation, outcome: undefined }));
  context.turn.note('award overridden', { negotiation, peer, outcome });
  return takeVerdict(context, peer, { type: outcome === 'stands' ? 'Confirmed' : 'Lapsed', negotiation });
}

/** A deal that is closed here may have left no trace. A ruling on it then touches only the ledger with its sender. */
function mayRule({ state, policy }: NegotiationContext, from: string, ruling: Body<'Overruled'>): boolean {
  const { negotiation, outcome } = ruling;
  if (!outcome) return splitNegotiationId(negotiation).manager === from;
  const pledge = state.pledges.find(({ joint }) => joint === negotiation);
  if (!pledge) return isJointId(negotiation);
  const parties = pledge.manager === policy.self ? state.joint?.chain?.called : partnersIn(pledge);
  return parties?.includes(from) ?? false;
}

export function takeOverruled(
  context: NegotiationContext,
  from: string,
  ruling: Body<'Overruled'>,
): Consequence | null {
  const { negotiation, outcome } = ruling;
  if (!mayRule(context, from, ruling)) {
    context.turn.note('ruling ignored: the peer has no part in that deal', { negotiation, peer: from });
    return null;
  }
  context.turn.note('an operator has ruled on a deal', { negotiation, peer: from });
  const consequence = outcome ? ruleOnChain(context, negotiation, outcome) : null;
  doubtLedger(context, from, 0);
  return consequence;
}
