import type { Body, Notice } from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import { type NegotiationState, peerOf } from './negotiation-state.ts';

/** Notices are numbered, and repeated until they are acknowledged. */
export function post(context: NegotiationContext, to: string, write: (notice: number) => Notice): void {
  const peer = peerOf(context.state, to);
  peer.noticesSent += 1;
  const notice = write(peer.noticesSent);
  peer.unnoted.push(notice);
  send(context, to, notice);
}

/**
 * A notice can overtake the confirmation that it follows. Taking it then would let the confirmation
 * revive a released commitment, so it stays unacknowledged and comes again.
 */
function isEarly(state: NegotiationState, from: string, notice: Notice): boolean {
  if (notice.type !== 'Release' && notice.type !== 'Details') return false;
  const ids = notice.type === 'Release' ? [notice.commitment] : notice.details.map((each) => each.commitment);
  const undecided = [
    ...state.calls.flatMap(({ id, award }) => (award?.peer === from ? id : [])),
    ...state.pledges.map(({ joint }) => joint),
  ];
  return undecided.some((deal) => ids.some((id) => id.startsWith(`${deal}/`)));
}

/** Notices are applied once each and in order; `Noted` names the last one taken. */
export function takeNotice(
  context: NegotiationContext,
  from: string,
  notice: Notice,
  apply: () => Consequence | null,
): Consequence | null {
  const peer = peerOf(context.state, from);
  const isNext = notice.notice === peer.noticesTaken + 1 && !isEarly(context.state, from, notice);
  if (isNext) peer.noticesTaken += 1;
  const consequence = isNext ? apply() : null;
  send(context, from, { type: 'Noted', notice: peer.noticesTaken });
  return consequence;
}

export function takeNoted(state: NegotiationState, from: string, noted: Body<'Noted'>): void {
  const peer = peerOf(state, from);
  if (peer.unnoted.some(({ notice }) => notice <= noted.notice)) {
    peer.unnoted = peer.unnoted.filter(({ notice }) => notice > noted.notice);
  }
}
