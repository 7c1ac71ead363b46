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

export interface Quote<D extends Domain> extends Backing<D> {
  bid: Bid<D['item']>;
}

const isForgettable = <D extends Domain>(
  { state }: NegotiationContext<D>,
  manager: string,
  id: string,
): boolean => splitNegotiationId(id).serial < peerOf(state, manager).oldestOpen;

/** The record itself stays until the manager has closed the call, so that a late repeat revives nothing. */
function finish<D extends Domain>(tender: Tender<D>, phase: 'confirmed' | 'over'): void {
  Object.assign(tender, { phase, task: null, bid: null, backing: null, waitsFor: [] });
  if (tender.reply?.type !== 'Decline') tender.reply = null;
}

function open<D extends Domain>(
  context: NegotiationContext<D>,
  manager: string,
  call: Body<'Announce'>,
): void {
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

function reply<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
  body: NonNullable<Tender<D>['reply']>,
): void {
  tender.reply = body;
  send(context, tender.manager, body);
}

function decline<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
  reason: Body<'Decline'>['reason'],
): void {
  const { id: negotiation, turn, basis } = tender;
  reply(context, tender, { type: 'Decline', negotiation, turn, basis, reason });
  if (reason === 'noBetter') tender.phase = 'offered';
  else if (isLive(tender)) finish(tender, 'over');
}

function takeRequest<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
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
function takeAccept<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
  accept: Body<'DefinitiveAccept'>,
): Consequence<D> | null {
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

export function takeFromManager<D extends Domain>(
  context: NegotiationContext<D>,
  manager: string,
  message: ManagerMessage,
): Consequence<D> | null {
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

function offer<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
  quote: Quote<D>,
  basis: number,
): void {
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
const canLink = <D extends Domain>(
  { state }: NegotiationContext<D>,
  { joint }: Tender<D>,
  links: Links<unknown>,
): boolean =>
  joint !== null &&
  links.made.every(({ id }) => id.startsWith(`${joint}/`)) &&
  peersIn(links).every((id) => presentPeers(state).some(([each, { doubt }]) => each === id && !doubt));

/** Answers the tender's open request with a quote, or with none. `basis` is the plan version priced. */
export function answer<D extends Domain>(
  context: NegotiationContext<D>,
  tender: Tender<D>,
  quote: Quote<D> | null,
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

export function withdrawDefinitiveBids<D extends Domain>({ state }: NegotiationContext<D>): void {
  for (const tender of state.tenders) if (tender.phase === 'held') finish(tender, 'over');
}

export function expireTenders<D extends Domain>(context: NegotiationContext<D>): void {
  const { state, turn } = context;
  const kept = state.tenders.filter(({ manager, id }) => !isForgettable(context, manager, id));
  if (kept.length < state.tenders.length) state.tenders = kept;
  for (const tender of kept) if (isLive(tender) && tender.expiresAtMs <= turn.nowMs) finish(tender, 'over');
}
