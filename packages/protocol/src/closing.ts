import { breakChainsWith } from './broken-chains.ts';
import { type NegotiationContext, send } from './negotiation-context.ts';
import { type Bidder, type Call, CHAIN } from './negotiation-state.ts';
import { recordRefusal } from './peers.ts';
import { backOffMs, RETRY_PAUSE_MS } from './timing.ts';

/** Takes a bidder out of the running. With a `basis` that is its last word; without, it is asked again. */
export function retireBidder(bidder: Bidder, basis: number | null): void {
  Object.assign(bidder, { waiting: false, bid: null, definitive: false, basis });
}

export function pause({ state, turn }: NegotiationContext, longestMs: number): void {
  const untilMs = turn.nowMs + Math.ceil(longestMs * (0.1 + 0.9 * turn.random()));
  state.pausedUntilMs = Math.max(state.pausedUntilMs ?? 0, untilMs);
}

/** Sent once: a contractor that misses it lets its hold expire, or learns from our next message. */
export function rejectBidders(context: NegotiationContext, call: Call, bidders: Bidder[]): void {
  for (const { peer, bid, basis } of bidders) {
    if (bid !== null || basis === null)
      send(context, peer, { type: 'DefinitiveReject', negotiation: call.id });
  }
}

export function closeCall(context: NegotiationContext, call: Call, winner?: string): void {
  const { state } = context;
  state.calls = state.calls.filter(({ id }) => id !== call.id);
  const losers = call.bidders.filter(({ peer }) => peer !== winner);
  rejectBidders(context, call, losers);
  for (const { peer, bid, basis } of losers) {
    if (bid === null && basis !== null) recordRefusal(state, peer, call.need, call.planVersion, basis);
  }
  // A void chain is not tried again, so a pause would only hold up the agent's other calls.
  if (call.need === CHAIN) return;
  if (winner === undefined && losers.some(({ bid, basis }) => bid !== null || basis === null)) {
    pause(context, backOffMs(RETRY_PAUSE_MS, state.setbacks));
    state.setbacks += 1;
  } else {
    state.setbacks = 0;
  }
}

/** Ends all that is open with one peer, except awards: only its word, or an operator's, ends those. */
export function breakOffWith(context: NegotiationContext, id: string): void {
  const { state } = context;
  breakChainsWith(context, id);
  state.tenders = state.tenders.filter(({ manager }) => manager !== id);
  for (const call of state.calls.filter(({ award }) => award?.peer !== id)) {
    call.bidders = call.bidders.filter(({ peer }) => peer !== id);
    if (call.appraising === id) Object.assign(call, { appraising: null, waitsFor: [] });
  }
}
