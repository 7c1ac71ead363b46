import { type Commitment, type Dealings, type Domain, peerOf } from './dealings.ts';
import { type Consequence, type Desk, send } from './desk.ts';
import type { Bid, Body } from './messages.ts';

type Notice = Body<'Release' | 'Details'>;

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

export const findCommitment = <D extends Domain>(state: Dealings<D>, peer: string, id: string) =>
  state.commitments.find((commitment) => commitment.id === id && commitment.peer === peer);

function post<D extends Domain>(desk: Desk<D>, to: string, write: (notice: number) => Notice): void {
  const peer = peerOf(desk.state, to);
  peer.noticesSent += 1;
  const notice = write(peer.noticesSent);
  peer.unnoted.push(notice);
  send(desk, to, notice);
}

function strike(state: Dealings, id: string): void {
  state.commitments = state.commitments.filter((commitment) => commitment.id !== id);
}

export function release<D extends Domain>(desk: Desk<D>, id: string, reason: string): void {
  const commitment = desk.state.commitments.find((candidate) => candidate.id === id);
  if (!commitment) return;
  post(desk, commitment.peer, (notice) => ({ type: 'Release', notice, commitment: id, reason }));
  strike(desk.state, id);
}

/** Tells each receiver of the details that have changed. */
export function shareDetails<D extends Domain>(desk: Desk<D>, wanted: ReadonlyMap<string, string>): void {
  const news = new Map<string, Body<'Details'>['details']>();
  for (const commitment of desk.state.commitments) {
    const detail = wanted.get(commitment.id);
    if (commitment.role !== 'provider' || detail === undefined || detail === commitment.detail) continue;
    commitment.detail = detail;
    news.set(commitment.peer, [...(news.get(commitment.peer) ?? []), { commitment: commitment.id, detail }]);
  }
  for (const [peer, details] of news) post(desk, peer, (notice) => ({ type: 'Details', notice, details }));
}

/**
 * A notice can overtake the confirmation that it follows. Taking it then would let the confirmation
 * revive a released commitment, so it stays unacknowledged and comes again.
 */
function isEarly(state: Dealings, from: string, notice: Notice): boolean {
  const ids = notice.type === 'Release' ? [notice.commitment] : notice.details.map((each) => each.commitment);
  return state.calls.some(
    (call) => call.award?.peer === from && ids.some((id) => id.startsWith(`${call.id}/`)),
  );
}

function apply<D extends Domain>({ state }: Desk<D>, from: string, notice: Notice): Consequence<D> | null {
  if (notice.type === 'Details') {
    for (const { commitment: id, detail } of notice.details) {
      const commitment = findCommitment(state, from, id);
      if (commitment?.role === 'receiver') commitment.detail = detail;
    }
    return null;
  }
  const commitment = findCommitment(state, from, notice.commitment);
  if (!commitment) return null;
  strike(state, commitment.id);
  return { type: 'released', commitment, reason: notice.reason };
}

/** Notices are taken once each and in order; `Noted` names the last one taken. */
export function takeNotice<D extends Domain>(
  desk: Desk<D>,
  from: string,
  notice: Notice,
): Consequence<D> | null {
  const peer = peerOf(desk.state, from);
  const isNext = notice.notice === peer.noticesTaken + 1 && !isEarly(desk.state, from, notice);
  if (isNext) peer.noticesTaken += 1;
  const consequence = isNext ? apply(desk, from, notice) : null;
  send(desk, from, { type: 'Noted', notice: peer.noticesTaken });
  return consequence;
}

export function takeNoted(state: Dealings, from: string, noted: Body<'Noted'>): void {
  const peer = peerOf(state, from);
  if (peer.unnoted.some(({ notice }) => notice <= noted.notice)) {
    peer.unnoted = peer.unnoted.filter(({ notice }) => notice > noted.notice);
  }
}
