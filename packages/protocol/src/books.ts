import { type Commitment, type Dealings, isLive } from './dealings.ts';
import { type Hold, holdsOf } from './holds.ts';
import { hasRefused, isOwedWord } from './peers.ts';
import type { Standing } from './settlement.ts';

/** What an agent has promised and reserved, for its operator and for the simulator's checkers. */
export interface Books {
  readonly opened: number;
  readonly awarded: number;
  readonly openNegotiations: readonly string[];
  /** Awards whose contractor has gone silent. */
  readonly unconfirmed: readonly { readonly negotiation: string; readonly peer: string }[];
  readonly holds: readonly Hold[];
  readonly commitments: readonly Commitment[];
}

const openNegotiationsOf = ({ calls, tenders, joint, pledges }: Dealings): string[] => [
  ...[...calls, ...tenders.filter(isLive), ...(joint ? [joint] : [])].map(({ id }) => id),
  ...pledges.map((pledge) => pledge.joint),
];

export function booksOf(state: Dealings): Books {
  return {
    opened: state.opened,
    awarded: state.awarded,
    openNegotiations: openNegotiationsOf(state),
    unconfirmed: state.calls.flatMap(({ id, award }) =>
      award?.unconfirmed ? [{ negotiation: id, peer: award.peer }] : [],
    ),
    holds: holdsOf(state),
    commitments: state.commitments,
  };
}

/** `needs` are all that the agent ever calls for; `working` says that it has work of its own left. */
export function standingOf(state: Dealings, needs: readonly string[], working: boolean): Standing {
  const peers = Object.entries(state.peers);
  const idle =
    !working &&
    openNegotiationsOf(state).length === 0 &&
    peers.every(
      ([, peer]) => !isOwedWord(state, peer) && needs.every((need) => hasRefused(state, peer, need)),
    );
  const peerVersions = Object.fromEntries(peers.map(([id, peer]) => [id, peer.planVersion]));
  return { idle, planVersion: state.planVersion, peerVersions };
}

export function nextDeadlineMs(...all: readonly Dealings[]): number | null {
  const deadlines = all
    .flatMap((state) => [
      state.pausedUntilMs,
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
