import { closeCall, rejectBidders, retireBidder } from './closing.ts';
import { claim } from './holds.ts';
import { findCommitment, withDeal } from './ledger.ts';
import type { Body } from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import type { Backing, Call, Domain } from './negotiation-state.ts';
import { backOffMs, RESEND_MS, SILENCE_MS } from './timing.ts';

/** The manager's own side of a deal, priced against its current plan. */
export interface Appraisal<D extends Domain = Domain> extends Backing<D> {
  /** The fall in the manager's real cost. */
  saving: number;
  /** The manager's cost of change. With the contractor's, it can veto the deal. */
  changeCost: number;
}

export const bidderOf = (call: Call, peer: string | null | undefined) =>
  call.bidders.find((bidder) => bidder.peer === peer);

/** Accepts the leader's definitive bid if the deal pays and our side is free to be held. */
export function decide(context: NegotiationContext, call: Call, appraisal: Appraisal | null): void {
  const { state, policy, turn } = context;
  const leader = bidderOf(call, call.appraising);
  if (!leader?.bid) return;
  const { peer, bid, request } = leader;
  const saving = (appraisal?.saving ?? 0) - bid.price;
  const isCurrent = bid.ends.every((id) => findCommitment(state, peer, id));
  if (!appraisal || !isCurrent || saving < policy.margin || saving <= appraisal.changeCost + bid.upset) {
    send(context, peer, { type: 'DefinitiveReject', negotiation: call.id });
    retireBidder(leader, isCurrent ? leader.basis : null);
    Object.assign(call, { appraising: null, waitsFor: [] });
    return;
  }
  const { change, resources } = appraisal;
  const verdict = claim(state, call, resources);
  if (verdict === 'yield') {
    closeCall(context, call);
  } else if (verdict === 'wait') {
    call.waitsFor = resources;
  } else {
    const timers = { acceptedAtMs: turn.nowMs, resendAtMs: turn.nowMs + RESEND_MS, resends: 0 };
    call.award = { peer, saving, change, resources, ...timers, unconfirmed: false };
    Object.assign(call, { appraising: null, waitsFor: [] });
    send(context, peer, { type: 'DefinitiveAccept', negotiation: call.id, turn: request.turn });
  }
}

/** Only the contractor knows whether the accept came in time, so the manager never stops asking. */
export function chaseAward(context: NegotiationContext, call: Call): void {
  const { award } = call;
  const winner = bidderOf(call, award?.peer);
  const { nowMs } = context.turn;
  if (!award || !winner || award.resendAtMs > nowMs) return;
  if (!award.unconfirmed && nowMs - award.acceptedAtMs >= SILENCE_MS) {
    const others = call.bidders.filter(({ peer }) => peer !== award.peer);
    award.unconfirmed = true;
    call.bidders = [winner];
    rejectBidders(context, call, others);
    context.turn.note('award unconfirmed', { negotiation: call.id, peer: award.peer });
  }
  if (award.unconfirmed) award.resends += 1;
  award.resendAtMs = nowMs + backOffMs(RESEND_MS, award.resends);
  send(context, award.peer, { type: 'DefinitiveAccept', negotiation: call.id, turn: winner.request.turn });
}

export function takeVerdict(
  context: NegotiationContext,
  peer: string,
  verdict: Pick<Body<'Confirmed' | 'Lapsed'>, 'type' | 'negotiation'>,
): Consequence | null {
  const { state } = context;
  const call = state.calls.find(({ id, award }) => id === verdict.negotiation && award?.peer === peer);
  const winner = call && bidderOf(call, peer);
  if (!call?.award || !winner?.bid) return null;
  const { change, saving, unconfirmed } = call.award;
  if (verdict.type === 'Lapsed') {
    call.award = null;
    retireBidder(winner, null);
    // We have been bidding and calling around the reserved resources; those answers no longer stand.
    if (unconfirmed) state.planVersion += 1;
    return null;
  }
  if (call.joint !== null) {
    state.joint?.parties.push(peer);
    closeCall(context, call, peer);
    return { type: 'pledged', peer, change };
  }
  state.commitments = withDeal(state.commitments, {
    negotiation: call.id,
    peer,
    side: 'manager',
    bid: winner.bid,
  });
  state.awarded += 1;
  state.planVersion += 1;
  closeCall(context, call, peer);
  context.turn.note('deal confirmed', { negotiation: call.id, peer, saving });
  return { type: 'deal', peer, change };
}
