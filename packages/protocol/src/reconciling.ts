import type { Restoration } from './agent.ts';
import { takeVerdict } from './awarding.ts';
import { breakOffWith } from './closing.ts';
import { ledgerWith } from './ledger.ts';
import { type Body, isJointId, type Message, splitNegotiationId } from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import { type Commitment, type NegotiationState, type Peer, peerOf } from './negotiation-state.ts';
import { post } from './notices.ts';
import { hearPresence } from './peers.ts';

/*
 * An agent that can no longer trust its ledger, after a restore or an override, deals no more with the peer until
 * it has adopted the peer's. Each side ignores what the other sent before the handshake.
 */

type Handshake<Type extends 'Reconcile' | 'Reconciled'> = Message & Body<Type>;

/** `trustedMs` is when the ledger was last known to be right. */
export function doubtLedger(context: NegotiationContext, id: string, trustedMs: number): void {
  const { state, turn } = context;
  const peer = peerOf(state, id);
  const { noticesSent, minute } = peer.doubt ?? { noticesSent: peer.noticesSent, minute: turn.minute };
  peer.doubt = { epoch: turn.nowMs, trustedMs, minute, noticesSent };
  peer.remindAtMs = turn.nowMs;
  for (const call of state.calls) if (call.award?.peer === id) call.award = null;
  breakOffWith(context, id);
}

export function takeRestoration(context: NegotiationContext, { epoch, backupMs, crew }: Restoration): void {
  const { state } = context;
  // The lost run has used ids of its own, which live on in the peers' ledgers.
  state.serialBase = epoch;
  // Chains have been decided since, and the peers' ledgers tell how.
  state.pledges = state.pledges.filter(({ links }) => !links);
  for (const id of Object.keys(state.peers)) if (!crew.includes(id)) doubtLedger(context, id, backupMs);
}

/** If both doubt their ledgers, the later one stands, so only its owner answers. */
function mustDefer(self: string, { doubt }: Peer, { from, trustedMs }: Handshake<'Reconcile'>): boolean {
  return doubt !== null && (doubt.trustedMs === trustedMs ? self > from : doubt.trustedMs < trustedMs);
}

/** The peer's plan versions have gone back, so what we had heard of them says nothing. */
function startOver(state: NegotiationState, peer: Peer, message: Message): void {
  const { serial, planVersion, oldestOpen } = message;
  hearPresence(state, message);
  const fresh = { heard: 0, pinged: 0, refusals: {}, silent: false, reminders: 0, remindAtMs: null };
  Object.assign(peer, { ...fresh, firstSerial: serial, planVersion, oldestOpen });
}

export function takeReconcile(
  context: NegotiationContext,
  request: Handshake<'Reconcile'>,
): Consequence | null {
  const { state, policy } = context;
  const { from, epoch } = request;
  const peer = peerOf(state, from);
  if (mustDefer(policy.self, peer, request)) return null;
  const isNew = peer.epoch !== epoch;
  const awarded = isNew && state.calls.find(({ award }) => award?.peer === from);
  if (awarded) {
    // Its ledger is the only word that will ever come on this award. The request is repeated.
    const isConfirmed = request.known.some((id) => id.startsWith(`${awarded.id}/`));
    return takeVerdict(context, from, {
      type: isConfirmed ? 'Confirmed' : 'Lapsed',
      negotiation: awarded.id,
    });
  }
  if (isNew) {
    peer.epoch = epoch;
    startOver(state, peer, request);
    breakOffWith(context, from);
    state.planVersion += 1;
  }
  const [theirs, ours] = [new Set(request.known), new Set(ledgerWith(context, from).map(({ id }) => id))];
  const shared = ledgerWith(context, from, request.keptSince ?? undefined);
  send(context, from, {
    type: 'Reconciled',
    epoch,
    missing: shared.filter(({ id }) => !theirs.has(id)).map(({ peer: _, ...terms }) => terms),
    unknown: request.known.filter((id) => !ours.has(id)),
    details: shared.flatMap(({ id, detail }) => (theirs.has(id) ? [{ commitment: id, detail }] : [])),
    keptSince: peer.keptSince,
    noticesTaken: peer.noticesTaken,
    noticesNoted: peer.noticesSent - peer.unnoted.length,
  });
  return isNew ? { type: 'reconciled', peer: from, added: [], removed: [] } : null;
}

/** What our notices said of commitments is overtaken by the peer's ledger. The others follow on from its count. */
function renumberNotices(peer: Peer, sentBefore: number, answer: Handshake<'Reconciled'>): void {
  const { noticesTaken, noticesNoted } = answer;
  peer.unnoted = peer.unnoted
    .filter(({ type }) => type !== 'Release' && type !== 'Details')
    .filter(({ notice }) => notice > Math.min(noticesTaken, sentBefore))
    .map((notice, place) => ({ ...notice, notice: noticesTaken + place + 1 }));
  peer.noticesSent = noticesTaken + peer.unnoted.length;
  peer.noticesTaken = Math.max(peer.noticesTaken, noticesNoted);
}

/** Agents know commitments by id, so a peer must bring in none that is another's, or from a deal between others. */
const isIdFree = ({ state, policy }: NegotiationContext, from: string, id: string): boolean =>
  (isJointId(id) || [from, policy.self].includes(splitNegotiationId(id).manager)) &&
  state.commitments.every((each) => each.id !== id);

function adoptLedger(context: NegotiationContext, answer: Handshake<'Reconciled'>, doubtMinute: number) {
  const { state, policy } = context;
  const { from, keptSince } = answer;
  const peer = peerOf(state, from);
  const added: Commitment[] = [];
  const refused: typeof answer.missing = [];
  for (const terms of answer.missing) {
    const role = terms.role === 'provider' ? 'receiver' : 'provider';
    const read = policy.schemas.item.safeParse(terms.item);
    if (read.success && isIdFree(context, from, terms.id))
      added.push({ ...terms, item: read.data, peer: from, role });
    else refused.push({ ...terms, role });
  }
  // The peer cannot speak for what has dropped off its list.
  const isWhole = keptSince === null || keptSince <= doubtMinute;
  const unknown = new Set(isWhole ? answer.unknown : []);
  const removed = ledgerWith(context, from, keptSince ?? undefined).filter(({ id }) => unknown.has(id));
  const details = new Map(answer.details.map(({ commitment, detail }) => [commitment, detail]));
  const gone = new Set(removed.map(({ id }) => id));
  peer.kept = peer.kept.filter(({ commitment }) => !gone.has(commitment.id));
  state.commitments = [
    ...state.commitments.filter((each) => each.peer !== from || !gone.has(each.id)),
    ...added,
  ];
  for (const each of state.commitments)
    if (each.peer === from && details.has(each.id)) each.detail = details.get(each.id) ?? null;
  return { added, refused, removed: removed as Commitment[], isWhole };
}

export function takeReconciled(
  context: NegotiationContext,
  answer: Handshake<'Reconciled'>,
): Consequence | null {
  const { state, turn } = context;
  const peer = peerOf(state, answer.from);
  const { doubt } = peer;
  if (doubt?.epoch !== answer.epoch) return null;
  const { added, refused, removed, isWhole } = adoptLedger(context, answer, doubt.minute);
  renumberNotices(peer, doubt.noticesSent, answer);
  startOver(state, peer, answer);
  peer.doubt = null;
  const counts = { added: added.length, removed: removed.length };
  peer.reconciled = { minute: turn.minute, ...counts, isWhole: isWhole && refused.length === 0 };
  state.planVersion += 1;
  for (const { id: commitment, role } of refused) {
    const reason = 'the commitment cannot be adopted';
    turn.note(reason, { peer: answer.from, commitment });
    if (role === 'provider')
      post(context, answer.from, (notice) => ({ type: 'Release', notice, commitment, reason }));
  }
  turn.note(isWhole ? 'ledger reconciled' : 'ledger reconciled in part: the peer has forgotten older deals', {
    peer: answer.from,
    ...counts,
  });
  return { type: 'reconciled', peer: answer.from, added, removed };
}
