import type { NegotiationSummary } from './agent.ts';
import { holdsOf } from './holds.ts';
import type { Policy } from './negotiation-context.ts';
import {
  isApartFrom,
  isEngaged,
  isLive,
  type NegotiationState,
  type Peer,
  presentPeers,
} from './negotiation-state.ts';
import { hasRefused, isOwedWord } from './peers.ts';
import type { Standing } from './settlement.ts';

const openNegotiationsOf = ({ calls, tenders, joint, pledges }: NegotiationState): string[] => [
  ...[...calls, ...tenders.filter(isLive), ...(joint ? [joint] : [])].map(({ id }) => id),
  ...pledges.map((pledge) => pledge.joint),
];

const unconfirmedOf = ({ calls, pledges }: NegotiationState): NegotiationSummary['unconfirmed'] => [
  ...calls.flatMap(({ id, award }) => (award?.unconfirmed ? [{ negotiation: id, peer: award.peer }] : [])),
  ...pledges.flatMap(({ joint, manager, overdueAtMs }) =>
    overdueAtMs === null ? [{ negotiation: joint, peer: manager }] : [],
  ),
];

export function summariseNegotiations(state: NegotiationState): NegotiationSummary {
  return {
    opened: state.opened,
    awarded: state.awarded,
    openNegotiations: openNegotiationsOf(state),
    unconfirmed: unconfirmedOf(state),
    reconciled: Object.fromEntries(
      presentPeers(state).flatMap(([id, { doubt, reconciled }]) =>
        doubt || reconciled ? [[id, doubt ? null : reconciled]] : [],
      ),
    ),
    holds: holdsOf(state),
    commitments: state.commitments,
  };
}

/**
 * `needs` are all that the agent ever calls for. `working` says that it has work of its own left, and `hasCallsLeft`
 * that it means to call its peers although they have refused.
 */
export function standingOf(
  state: NegotiationState,
  needs: readonly string[],
  working: boolean,
  hasCallsLeft = false,
  isReturn: Policy['isReturn'] = () => false,
): Standing {
  const peers = presentPeers(state);
  const isDoneWith = (id: string, peer: Peer) =>
    !isOwedWord(state, id, peer) &&
    (isApartFrom(state, id)
      ? needs.every((need) => !isReturn(need) || hasRefused(state, peer, need))
      : !hasCallsLeft && needs.every((need) => hasRefused(state, peer, need)));
  function awaited(): string[] {
    const silent = unconfirmedOf(state).map(({ peer }) => peer);
    return silent.length > 0 ? silent : peers.flatMap(([id, peer]) => (isDoneWith(id, peer) ? [] : id));
  }
  const isPledged = state.pledges.some(({ overdueAtMs }) => overdueAtMs !== null);
  const isBusy = working || isEngaged(state) || state.joint !== null || isPledged;
  const awaits = isBusy ? null : awaited();
  const peerVersions = Object.fromEntries(
    peers.flatMap(([id, peer]) => (isApartFrom(state, id) ? [] : [[id, peer.planVersion]])),
  );
  return {
    idle: awaits?.length === 0,
    awaits,
    planVersion: state.planVersion,
    peerVersions,
    ...(state.presence?.isAway && { isAway: true }),
  };
}

export function nextDeadlineMs(...all: readonly NegotiationState[]): number | null {
  const deadlines = all
    .flatMap((state) => [
      state.pausedUntilMs,
      ...state.pledges.map(({ overdueAtMs }) => overdueAtMs ?? null),
      ...Object.values(state.peers).map((peer) => peer.remindAtMs),
      ...state.tenders.filter(isLive).map((tender) => tender.expiresAtMs),
      ...state.calls.flatMap(({ award, bidders }) => [
        award?.resendAtMs ?? null,
        ...bidders.map((bidder) => (bidder.waiting ? bidder.resendAtMs : null)),
      ]),
    ])
    .filter((deadline) => deadline !== null);
  return deadlines.length === 0 ? null : Math.min(...deadlines);
}
