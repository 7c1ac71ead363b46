import * as z from 'zod';
import { closeCall, retireBidder } from './closing.ts';
import { type Bid, type Body, meritOf, negotiationId, parseOrRefuse } from './messages.ts';
import { type NegotiationContext, send } from './negotiation-context.ts';
import { type Bidder, type Call, CHAIN, peerOf } from './negotiation-state.ts';
import { PATIENCE_MS, PENDING_RESEND_MS, REBID_CAP, RESEND_MS, SILENCE_MS } from './timing.ts';

export type BidderMessage = Body<'PreBid' | 'DefinitiveBid' | 'Decline' | 'Pending'>;

const askedNow = (nowMs: number) => ({
  waiting: true,
  askedAtMs: nowMs,
  heardAtMs: nowMs,
  resendAtMs: nowMs + RESEND_MS,
});

/** `tasks` is by peer: the same need may read differently to each, as an operation does to each machine. */
export function openCall(
  context: NegotiationContext,
  need: string,
  tasks: ReadonlyMap<string, unknown>,
  binding = context.policy.plain,
): void {
  const { state, policy, turn } = context;
  state.opened += 1;
  const id = negotiationId(policy.self, state.series, state.serialBase + state.opened);
  const openedAtMs = turn.nowMs;
  // An agent may make other calls beside a chain.
  const joint = state.joint && (!state.joint.chain || need === CHAIN) ? state.joint.id : null;
  const announce = {
    type: 'Announce',
    negotiation: id,
    turn: 0,
    openedAtMs,
    binding,
    joint: joint ?? undefined,
  } as const;
  const bidders = [...tasks].map(
    ([peer, task]): Bidder => ({
      peer,
      task,
      request: announce,
      ...askedNow(openedAtMs),
      bid: null,
      definitive: false,
      rebids: 0,
      basis: null,
    }),
  );
  const { planVersion } = state;
  state.calls.push({
    id,
    need,
    joint,
    openedAtMs,
    planVersion,
    bidders,
    appraising: null,
    waitsFor: [],
    award: null,
  });
  for (const bidder of bidders) {
    peerOf(state, bidder.peer).asked += 1;
    sendRequest(context, bidder);
  }
}

function sendRequest(context: NegotiationContext, { peer, request, task }: Bidder): void {
  send(context, peer, request.type === 'Announce' ? { ...request, task } : request);
}

function readBid({ policy }: NegotiationContext, bid: Bid): Bid {
  const items = z.array(policy.schemas.item);
  const gives = parseOrRefuse(items, bid.gives, 'bid.gives');
  return { ...bid, gives, takes: parseOrRefuse(items, bid.takes, 'bid.takes') };
}

export function takeFromBidder(context: NegotiationContext, from: string, message: BidderMessage): void {
  const call = context.state.calls.find(({ id }) => id === message.negotiation);
  const bidder = call?.bidders.find(({ peer }) => peer === from);
  if (!call || !bidder || bidder.request.turn !== message.turn || call.award?.peer === from) return;
  // One that was given up on may still answer: a better late pre-bid displaces the leader.
  const isLate = !bidder.waiting && bidder.bid === null && bidder.basis === null && message.type === 'PreBid';
  if (!bidder.waiting && !isLate) return;
  bidder.heardAtMs = context.turn.nowMs;
  if (message.type === 'Pending') {
    bidder.resendAtMs = context.turn.nowMs + PENDING_RESEND_MS;
    return;
  }
  bidder.waiting = false;
  if (message.type === 'Decline') {
    if (message.reason === 'noBetter') bidder.rebids = REBID_CAP;
    else retireBidder(bidder, message.reason === 'noGain' ? message.basis : null);
    return;
  }
  const bid = readBid(context, message.bid);
  const definitive = message.type === 'DefinitiveBid';
  if (!bidder.bid) peerOf(context.state, from).bids += 1;
  if (definitive || !bidder.bid || meritOf(bid) > meritOf(bidder.bid)) {
    Object.assign(bidder, { bid, definitive, basis: message.basis });
  }
}

/** A bidder that is only slow keeps the pre-bid it has made; one that is silent loses it. */
function chase(context: NegotiationContext, call: Call, bidder: Bidder): void {
  const { nowMs } = context.turn;
  const hasOtherBid = call.bidders.some((other) => other !== bidder && other.bid !== null);
  if (nowMs - bidder.heardAtMs >= SILENCE_MS) {
    peerOf(context.state, bidder.peer).silent = true;
    retireBidder(bidder, null);
  } else if (hasOtherBid && nowMs - bidder.askedAtMs >= PATIENCE_MS) {
    if (bidder.request.type === 'PreReject') Object.assign(bidder, { waiting: false, rebids: REBID_CAP });
    else retireBidder(bidder, null);
  } else {
    bidder.resendAtMs = nowMs + RESEND_MS;
    sendRequest(context, bidder);
  }
}

function ask(context: NegotiationContext, bidder: Bidder, request: Bidder['request']): void {
  Object.assign(bidder, { request, ...askedNow(context.turn.nowMs) });
  sendRequest(context, bidder);
}

const isAwaited = (bidder: Bidder, type: Bidder['request']['type']): boolean =>
  bidder.waiting && bidder.request.type === type;

/** The leader is asked for its definitive bid, and the others for a better pre-bid. */
function runRound(context: NegotiationContext, call: Call, ranked: Bidder[], lead: number): void {
  for (const [place, bidder] of ranked.entries()) {
    if (bidder.definitive) continue;
    const next = { negotiation: call.id, turn: bidder.request.turn + 1 };
    if (place === 0) {
      if (!isAwaited(bidder, 'PreAccept')) ask(context, bidder, { type: 'PreAccept', ...next });
    } else if (bidder.rebids < REBID_CAP && !isAwaited(bidder, 'PreReject')) {
      bidder.rebids += 1;
      ask(context, bidder, { type: 'PreReject', ...next, toBeat: lead - context.policy.favour(bidder.peer) });
    }
  }
}

/** Takes a call as far as the answers so far allow. Calling it again changes nothing. */
export function advanceCall(context: NegotiationContext, call: Call): void {
  for (const bidder of call.bidders) {
    if (bidder.waiting && bidder.resendAtMs <= context.turn.nowMs) chase(context, call, bidder);
  }
  if (call.award || call.appraising || call.bidders.some((bidder) => isAwaited(bidder, 'Announce'))) return;
  const rank = ({ bid, peer }: Bidder) => (bid ? meritOf(bid) : 0) + context.policy.favour(peer);
  const ranked = call.bidders.filter(({ bid }) => bid !== null).sort((one, other) => rank(other) - rank(one));
  const [leader] = ranked;
  if (!leader) {
    closeCall(context, call);
    return;
  }
  runRound(context, call, ranked, rank(leader));
  if (!call.bidders.some(({ waiting }) => waiting)) call.appraising = leader.peer;
}
