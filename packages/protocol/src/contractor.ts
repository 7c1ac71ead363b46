import { peersIn } from './broken-chains.ts';
import { claim } from './holds.ts';
import { pledge } from './joint.ts';
import { withDeal } from './ledger.ts';
import { type Bid, type Body, meritOf, parseOrRefuse, splitNegotiationId } from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import {
  type Backing,
  type Domain,
  isLive,
  type Links,
  peerOf,
  presentPeers,
  type Tender,
} from './negotiation-state.ts';
import { HOLD_MS, MOST_TENDERS } from './timing.ts';

export type ManagerMessage = Body<
  'Announce' | 'PreAccept' | 'PreReject' | 'DefinitiveAccept' | 'DefinitiveReject'
>;

export interface Quote<D extends Domain = Domain> extends Backing<D> {
  bid: Bid<D['item']>;
}

const isForgettable = ({ state }: NegotiationContext, manager: string, id: string): boolean =>
  splitNegotiationId(id).serial < peerOf(state, manager).oldestOpen;

/** The record itself stays until the manager has closed the call, so that a late repeat revives nothing. */
function finish(tender: Tender, phase: 'confirmed' | 'over'): void {
  Object.assign(tender, { phase, task: null, bid: null, backing: null, waitsFor: [] });
  if (tender.reply?.type !== 'Decline') tender.reply = null;
}

function open(context: NegotiationContext, manager: string, call: Body<'Announce'>): void {
  const { negotiation, turn } = call;
  if (
    context.state.tenders.filter((each) => each.manager === manager && isLive(each)).length >= MOST_TENDERS
  ) {
    context.turn.note(`declined: ${MOST_TENDERS} calls of this peer are open already`, { negotiation });
    send(context, manager, { type: 'Decline', negotiation, turn, basis: 0, reason: 'busy' });
    return;
  }
  context.state.tenders.push({
    id: negotiation,
    manager,
    joint: call.joint ?? null,
    openedAtMs: call.openedAtMs,
    phase: call.binding ? 'definitiveBid' : 'preBid',
    turn,
    toBeat: null,
    expiresAtMs: context.turn.nowMs + HOLD_MS,
    task: parseOrRefuse(context.policy.schemas.task, call.task, 'Announce.task'),
    bid: null,
    backing: null,
    basis: context.state.planVersion,
    reply: null,
    waitsFor: [],
  });
}

function reply(context: NegotiationContext, tender: Tender, body: NonNullable<Tender['reply']>): void {
  tender.reply = body;
  send(context, tender.manager, body);
}

function decline(context: NegotiationContext, tender: Tender, reason: Body<'Decline'>['reason']): void {
  const { id: negotiation, turn, basis } = tender;
  reply(context, tender, { type: 'Decline', negotiation, turn, basis, reason });
  if (reason === 'noBetter') tender.phase = 'offered';
  else if (isLive(tender)) finish(tender, 'over');
}

function takeRequest(
  context: NegotiationContext,
  tender: Tender,
  request: Body<'Announce' | 'PreAccept' | 'PreReject'>,
): void {
  if (request.turn < tender.turn || tender.phase === 'confirmed') return;
  const isRepeat = request.turn === tender.turn;
  if (!isRepeat) Object.assign(tender, { turn: request.turn, reply: null, waitsFor: [] });
  if (tender.reply) {
    send(context, tender.manager, tender.reply);
  } else if (tender.phase === 'over') {
    decline(context, tender, 'busy');
  } else {
    tender.expiresAtMs = context.turn.nowMs + HOLD_MS;
    tender.toBeat = request.type === 'PreReject' ? request.toBeat : null;
    if (isRepeat)
      send(context, tender.manager, { type: 'Pending', negotiation: tender.id, turn: tender.turn });
    else tender.phase = request.type === 'PreReject' ? 'reBid' : 'definitiveBid';
  }
}

/** The race between an accept and the expiry is settled here, once; a repeat gets the same answer. */
function takeAccept(
  context: NegotiationContext,
  tender: Tender,
  accept: Body<'DefinitiveAccept'>,
): Consequence | null {
  const { id: negotiation, manager: peer, joint, bid, backing } = tender;
  const stands = tender.phase === 'held' && tender.turn === accept.turn && bid && backing;
  if (stands && joint !== null) {
    pledge(context, tender, joint, backing);
  } else if (stands) {
    context.state.commitments = withDeal(context.state.commitments, {
      negotiation,
      peer,
      side: 'contractor',
      bid,
    });
    context.state.planVersion += 1;
  }
  if (isLive(tender)) finish(tender, stands ? 'confirmed' : 'over');
  send(context, peer, {
    type: tender.phase === 'confirmed' ? 'Confirmed' : 'Lapsed',
    negotiation,
    turn: accept.turn,
  });
  return stands && joint === null ? { type: 'deal', peer, change: backing.change } : null;
}

export function takeFromManager(
  context: NegotiationContext,
  manager: string,
  message: ManagerMessage,
): Consequence | null {
  if (isForgettable(context, manager, message.negotiation)) return null;
  const tender = context.state.tenders.find(({ id }) => id === message.negotiation);
  if (!tender) {
    const { negotiation } = message;
    if (message.type === 'Announce') open(context, manager, message);
    if (message.type === 'DefinitiveAccept')
      send(context, manager, { type: 'Lapsed', negotiation, turn: message.turn });
    return null;
  }
  if (message.type === 'DefinitiveAccept') return takeAccept(context, tender, message);
  if (message.type !== 'DefinitiveReject') takeRequest(context, tender, message);
  else if (isLive(tender)) finish(tender, 'over');
  return null;
}

function offer(context: NegotiationContext, tender: Tender, quote: Quote, basis: number): void {
  const { bid, change, resources, links } = quote;
  const definitive = tender.phase === 'definitiveBid';
  Object.assign(tender, {
    bid,
    basis,
    backing: { change, resources, ...(links && { links }) },
    phase: definitive ? 'held' : 'offered',
  });
  tender.expiresAtMs = context.turn.nowMs + HOLD_MS;
  const type = definitive ? 'DefinitiveBid' : 'PreBid';
  reply(context, tender, { type, negotiation: tender.id, turn: tender.turn, basis, bid });
}

/** A part of a chain need not pay, but it must be with peers whose ledgers are in order, under ids of its own. */
const canLink = ({ state }: NegotiationContext, { joint }: Tender, links: Links<unknown>): boolean =>
  joint !== null &&
  links.made.every(({ id }) => id.startsWith(`${joint}/`)) &&
  peersIn(links).every((id) => presentPeers(state).some(([each, { doubt }]) => each === id && !doubt));

/** Answers the tender's open request with a quote, or with none. `basis` is the plan version priced. */
export function answer(
  context: NegotiationContext,
  tender: Tender,
  quote: Quote | null,
  basis: number,
): void {
  const pays =
    quote !== null && (quote.links ? canLink(context, tender, quote.links) : meritOf(quote.bid) > 0);
  if (tender.phase === 'reBid') {
    const isBetter = pays && tender.bid !== null && meritOf(quote.bid) > meritOf(tender.bid);
    if (isBetter) offer(context, tender, quote, basis);
    else decline(context, tender, 'noBetter');
    return;
  }
  tender.basis = basis;
  if (!pays) {
    decline(context, tender, 'noGain');
    return;
  }
  const verdict = tender.phase === 'preBid' ? 'free' : claim(context.state, tender, quote.resources);
  if (verdict === 'free') offer(context, tender, quote, basis);
  else if (verdict === 'yield') decline(context, tender, 'busy');
  else Object.assign(tender, { waitsFor: quote.resources, backing: { change: quote.change, resources: [] } });
}

export function withdrawDefinitiveBids({ state }: NegotiationContext): void {
  for (const tender of state.tenders) if (tender.phase === 'held') finish(tender, 'over');
}

export function expireTenders(context: NegotiationContext): void {
  const { state, turn } = context;
  const kept = state.tenders.filter(({ manager, id }) => !isForgettable(context, manager, id));
  if (kept.length < state.tenders.length) state.tenders = kept;
  for (const tender of kept) if (isLive(tender) && tender.expiresAtMs <= turn.nowMs) finish(tender, 'over');
}
