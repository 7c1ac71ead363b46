import { askToReconcile } from './ledger.ts';
import type { Message } from './messages.ts';
import { type NegotiationContext, send } from './negotiation-context.ts';
import { isApartFrom, type NegotiationState, type Peer, peerOf, presentPeers } from './negotiation-state.ts';
import { backOffMs, FAN_OUT, RESEND_MS } from './timing.ts';

export function hearPresence(state: NegotiationState, { from, isAway = false }: Message): void {
  const { away = [] } = state;
  if (away.includes(from) !== isAway)
    state.away = isAway ? [...away, from] : away.filter((id) => id !== from);
}

/** Every message says where its sender stands. Messages overtake each other, so the highest counts. */
export function hear({ state, turn }: NegotiationContext, message: Message): void {
  const peer = peerOf(state, message.from);
  if (message.planVersion >= peer.planVersion) hearPresence(state, message);
  peer.planVersion = Math.max(peer.planVersion, message.planVersion);
  peer.heard = Math.max(peer.heard, message.heard);
  peer.oldestOpen = Math.max(peer.oldestOpen, message.oldestOpen);
  peer.silent = false;
  peer.reminders = 0;
  if (peer.remindAtMs !== null) peer.remindAtMs = Math.min(peer.remindAtMs, turn.nowMs + RESEND_MS);
}

export function isOwedWord(state: NegotiationState, id: string, peer: Peer): boolean {
  if (peer.silent || peer.doubt !== null || peer.unnoted.length > 0) return true;
  if (!state.away?.includes(id)) return peer.heard < state.planVersion;
  // Two that each took the other to be away would never speak again.
  return state.presence?.isAway === false && peer.heard < state.presence.since;
}

function remind(context: NegotiationContext, id: string, peer: Peer, defersNews: boolean): void {
  const { state, turn } = context;
  const isDue = peer.remindAtMs !== null && peer.remindAtMs <= turn.nowMs;
  if (peer.doubt) {
    // No slower as time goes by: an answer that comes while our clock is catching up is dropped.
    if (isDue) askToReconcile(context, id, peer);
    if (isDue || peer.remindAtMs === null) peer.remindAtMs = turn.nowMs + RESEND_MS;
    return;
  }
  // A peer that has missed a reminder gets no more than the slow repeats, however often our plan changes.
  const hasNews = peer.pinged < state.planVersion && peer.heard < state.planVersion && peer.reminders === 0;
  if (isDue) {
    for (const notice of peer.unnoted) send(context, id, notice);
    peer.reminders += 1;
  }
  if (isDue ? peer.unnoted.length === 0 : hasNews && !defersNews) {
    send(context, id, { type: 'Ping' });
    peer.pinged = state.planVersion;
  }
  if (isDue || peer.remindAtMs === null) peer.remindAtMs = turn.nowMs + backOffMs(RESEND_MS, peer.reminders);
}

/** Repeats our plan version and our notices until each peer has acknowledged them. */
export function remindPeers(context: NegotiationContext, defersNews: boolean): void {
  for (const [id, peer] of Object.entries(context.state.peers)) {
    if (!peer.hasLeft && isOwedWord(context.state, id, peer)) remind(context, id, peer, defersNews);
    else peer.remindAtMs = null;
  }
}

export function recordRefusal(
  state: NegotiationState,
  id: string,
  need: string,
  ours: number,
  theirs: number,
): void {
  peerOf(state, id).refusals[need] = { ours, theirs };
}

export function hasRefused(state: NegotiationState, peer: Peer, need: string): boolean {
  const refusal = peer.refusals[need];
  return refusal?.ours === state.planVersion && refusal.theirs === peer.planVersion;
}

/** Laplace's estimate, so that a peer who was never asked ranks in the middle. */
const chanceOfBid = (peer: Peer): number => (peer.bids + 1) / (peer.asked + 2);

/** Peers worth asking now: friends first, then those who have bid most often. */
export function peersToAsk({ state, policy }: NegotiationContext, need: string): string[] {
  return presentPeers(state)
    .filter(
      ([id, peer]) =>
        (!isApartFrom(state, id) || policy.isReturn?.(need)) &&
        peer.planVersion > 0 &&
        !peer.silent &&
        !peer.doubt &&
        !hasRefused(state, peer, need),
    )
    .sort(
      ([oneId, one], [otherId, other]) =>
        policy.favour(otherId) - policy.favour(oneId) || chanceOfBid(other) - chanceOfBid(one),
    )
    .slice(0, FAN_OUT)
    .map(([id]) => id);
}
