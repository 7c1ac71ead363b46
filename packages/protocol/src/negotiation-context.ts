import type { z } from 'zod';
import type { Turn } from './agent.ts';
import { type Body, isHandshake, splitNegotiationId } from './messages.ts';
import { type Commitment, type Domain, type NegotiationState, peerOf } from './negotiation-state.ts';

/** How one agent negotiates. */
export interface Policy<D extends Domain = Domain> {
  readonly self: string;
  /** The plain contract net: one binding bid and one answer. */
  readonly plain: boolean;
  /** The least fall in the parties' real total cost for which it accepts a bid. */
  readonly margin: number;
  /** Added to a peer's bids when they are ranked. It never justifies a deal. */
  favour(peer: string): number;
  /** A call for such a need hands something back, so it also goes between two of whom one is away. */
  isReturn?(need: string): boolean;
  readonly schemas: {
    readonly task: z.ZodType<D['task']>;
    readonly item: z.ZodType<D['item']>;
    readonly bulletin?: z.ZodType<D['bulletin']>;
  };
}

/** What the manager, the contractor and the ledger work with during one turn. */
export interface NegotiationContext<D extends Domain = Domain> {
  readonly state: NegotiationState<D>;
  readonly policy: Policy<D>;
  readonly turn: Omit<Turn, 'solve'>;
}

/** What a message obliges the agent to do to its plan. The ledger already shows it. */
export type Consequence<D extends Domain = Domain> =
  | { readonly type: 'deal'; readonly peer: string; readonly change: D['change'] }
  /** To the manager: one part of its joint deal is confirmed. */
  | { readonly type: 'pledged'; readonly peer: string; readonly change: D['change'] }
  /** To a contractor: the joint deal stands, with these changes in order. */
  | { readonly type: 'final'; readonly changes: readonly D['change'][] }
  | { readonly type: 'bulletin'; readonly peer: string; readonly content: D['bulletin'] }
  | { readonly type: 'released'; readonly commitment: Commitment<D['item']>; readonly reason: string }
  /** One side has adopted the other's ledger. Bulletins may have been lost, so both say again what still matters. */
  | {
      readonly type: 'reconciled';
      readonly peer: string;
      readonly added: readonly Commitment<D['item']>[];
      readonly removed: readonly Commitment<D['item']>[];
    };

export type Final<D extends Domain = Domain> = Extract<Consequence<D>, { type: 'final' }>;

export function send({ state, turn }: NegotiationContext, to: string, body: Body): void {
  const peer = peerOf(state, to);
  if (peer.hasLeft || (peer.doubt && !isHandshake(body))) return;
  const oldest = state.calls.find((call) => call.bidders.some((bidder) => bidder.peer === to));
  turn.send({
    ...body,
    to,
    planVersion: state.planVersion,
    heard: peer.planVersion,
    ...(state.presence?.isAway && { isAway: true }),
    oldestOpen: oldest ? splitNegotiationId(oldest.id).serial : state.serialBase + state.opened + 1,
  });
}
