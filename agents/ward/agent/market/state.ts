import type { DemandCurve } from '@parley/coordination';
import type { Edit } from '../lines.ts';
import type { Slot } from '../loan-contract.ts';
import type { Bulletin, Days } from './bulletins.ts';

/** A ward's part in a market. */
export interface MarketParticipation {
  readonly market: number;
  readonly days: Days;
  /** Null until it has entered. */
  slots: Slot[] | null;
  /** The roster that it would have at the present prices, and the plan version that these edits are for. */
  edits: readonly Edit[];
  planVersion: number;
  turn: Bulletin<'turn'> | null;
  untilMs: number;
}

/** What the chair knows of a member. */
export interface Member {
  readonly id: string;
  readonly slots: Slot[];
  /** By slot: its place among the market's goods. */
  readonly goods: number[];
  curves: DemandCurve[];
  lent: Bulletin<'reply'>['lent'];
}

export interface Session {
  readonly days: Days;
  readonly invited: string[];
  phase: 'entering' | 'pricing' | 'planning' | 'committing';
  /** Those whose word is due, in order. */
  awaited: string[];
  untilMs: number | null;
  members: Member[];
  goods: Slot[];
  prices: number[];
  stiffness: number | null;
  round: number;
  hasMoved: boolean;
}

export interface MarketState {
  /** The ward will ask for a market if calls leave it with gaps. It has asked once `untilMs` is set. */
  wish: { days: Days; untilMs: number | null } | null;
  stall: MarketParticipation | null;
  /** The rest is the chair's. */
  requests: { from: string[]; days: Days } | null;
  session: Session | null;
  opened: number;
  /** What the chair's two roles tell each other. It is empty between turns. */
  notes: Bulletin[];
}

export const newMarketState = (): MarketState => ({
  wish: null,
  stall: null,
  requests: null,
  session: null,
  opened: 0,
  notes: [],
});

export const isInMarket = ({ wish, stall, requests, session }: MarketState): boolean =>
  Boolean(wish?.untilMs || stall || requests || session);

export const marketDeadlinesMs = ({ wish, stall, session }: MarketState): number[] =>
  [wish, stall, session].flatMap((each) => each?.untilMs ?? []);
