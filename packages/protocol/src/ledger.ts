import type { Bid, Body } from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import { type Commitment, type NegotiationState, type Peer, peerOf } from './negotiation-state.ts';
import { post } from './notices.ts';
import { MOST_KEPT } from './timing.ts';

export interface Deal<Item> {
  readonly negotiation: string;
  readonly peer: string;
  readonly side: 'manager' | 'contractor';
  readonly bid: Pick<Bid<Item>, 'gives' | 'takes' | 'ends'>;
}

/** The ledger as it would be after the deal. Both sides derive the same ids from the same bid. */
export function withDeal<Item>(
  commitments: readonly Commitment<Item>[],
  { negotiation, peer, side, bid }: Deal<Item>,
): Commitment<Item>[] {
  const made = [...bid.gives, ...bid.takes].map((item, index): Commitment<Item> => {
    const provides = index < bid.gives.length === (side === 'contractor');
    return {
      id: `${negotiation}/${index}`,
      peer,
      role: provides ? 'provider' : 'receiver',
      item,
      detail: null,
    };
  });
  const ends = new Set(bid.ends);
  return [...commitments.filter((kept) => kept.peer !== peer || !ends.has(kept.id)), ...made];
}

export const findCommitment = (state: NegotiationState, peer: string, id: string) =>
  state.commitments.find((commitment) => commitment.id === id && commitment.peer === peer);

function strike(state: NegotiationState, { id, peer }: Commitment): void {
  state.commitments = state.commitments.filter((each) => each.id !== id || each.peer !== peer);
}

export function release(context: NegotiationContext, id: string, reason: string): void {
  const commitment = context.state.commitments.find((candidate) => candidate.id === id);
  if (!commitment) return;
  post(context, commitment.peer, (notice) => ({ type: 'Release', notice, commitment: id, reason }));
  strike(context.state, commitment);
  // An answer under way is to a list of ids that is now wrong.
  const { doubt } = peerOf(context.state, commitment.peer);
  if (doubt) doubt.epoch += 1;
}

/** Not while a ledger is in doubt, since the agent may yet have to undo them. */
export function forget(
  { state, turn }: NegotiationContext,
  isKept: (commitment: Commitment) => boolean,
): void {
  const isDone = (each: Commitment) => !peerOf(state, each.peer).doubt && isKept(each);
  const done = state.commitments.filter(isDone);
  if (done.length === 0) return;
  state.commitments = state.commitments.filter((each) => !isDone(each));
  for (const commitment of done) {
    const peer = peerOf(state, commitment.peer);
    if (peer.kept.push({ minute: turn.minute, commitment }) > MOST_KEPT)
      peer.keptSince = peer.kept.shift()?.minute ?? null;
  }
}

/** Tells each receiver of the details that have changed. */
export function shareDetails(context: NegotiationContext, wanted: ReadonlyMap<string, string>): void {
  const news = new Map<string, Body<'Details'>['details']>();
  for (const commitment of context.state.commitments) {
    const detail = wanted.get(commitment.id);
    if (commitment.role !== 'provider' || detail === undefined || detail === commitment.detail) continue;
    commitment.detail = detail;
    news.set(commitment.peer, [...(news.get(commitment.peer) ?? []), { commitment: commitment.id, detail }]);
  }
  for (const [peer, details] of news) post(context, peer, (notice) => ({ type: 'Details', notice, details }));
}

export function takeDetails({ state }: NegotiationContext, from: string, { details }: Body<'Details'>): null {
  for (const { commitment: id, detail } of details) {
    const commitment = findCommitment(state, from, id);
    if (commitment?.role === 'receiver') commitment.detail = detail;
  }
  return null;
}

export function takeRelease(
  { state }: NegotiationContext,
  from: string,
  notice: Body<'Release'>,
): Consequence | null {
  const commitment = findCommitment(state, from, notice.commitment);
  if (!commitment) return null;
  strike(state, commitment);
  return { type: 'released', commitment, reason: notice.reason };
}

/** The commitments with one peer that stand, and those that were kept and forgotten after `keptAfter`. */
export const ledgerWith = ({ state }: NegotiationContext, id: string, keptAfter = -Infinity) => [
  ...peerOf(state, id).kept.flatMap(({ minute, commitment }) => (minute > keptAfter ? [commitment] : [])),
  ...state.commitments.filter(({ peer }) => peer === id),
];

export function askToReconcile(context: NegotiationContext, id: string, { doubt, keptSince }: Peer): void {
  if (!doubt) return;
  const known = ledgerWith(context, id).map((commitment) => commitment.id);
  send(context, id, { type: 'Reconcile', epoch: doubt.epoch, trustedMs: doubt.trustedMs, known, keptSince });
}
