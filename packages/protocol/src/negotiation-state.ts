import type { Bid, Body, Notice } from './messages.ts';

/** What a kind of agent trades. The protocol looks inside none of it. */
export interface Domain {
  /** What a call asks for. */
  task: unknown;
  /** One thing that is provided, and can be released on its own. */
  item: unknown;
  /** The private change of plan behind a price. It never leaves the agent. */
  change: unknown;
  /** News that a peer must get once, and in order. */
  bulletin: unknown;
}

/** What a chain writes in one party's ledger. */
export interface Links<Item> {
  made: Commitment<Item>[];
  ended: { id: string; peer: string }[];
}

/** One side's part of a deal: its change of plan, and all that the price depends on. */
export interface Backing<D extends Domain = Domain> {
  change: D['change'];
  resources: string[];
  /** Only in a chain. */
  links?: Links<D['item']>;
}

export interface Bidder<D extends Domain = Domain> {
  peer: string;
  task: D['task'];
  /** The latest request, kept for sending again. */
  request: Omit<Body<'Announce'>, 'task'> | Body<'PreAccept' | 'PreReject'>;
  waiting: boolean;
  askedAtMs: number;
  heardAtMs: number;
  resendAtMs: number;
  bid: Bid<D['item']> | null;
  definitive: boolean;
  rebids: number;
  /** The peer's plan version whose last word we have; null if it must be asked again. */
  basis: number | null;
}

interface Award<D extends Domain = Domain> extends Backing<D> {
  peer: string;
  saving: number;
  acceptedAtMs: number;
  resendAtMs: number;
  resends: number;
  /** The contractor has been silent for too long. The task stays reserved for it all the same. */
  unconfirmed: boolean;
}

/** The need of a chain's calls. */
export const CHAIN = 'chain';

/** A negotiation as its manager sees it. */
export interface Call<D extends Domain = Domain> {
  id: string;
  need: string;
  /** The joint deal that it is a part of. */
  joint: string | null;
  openedAtMs: number;
  planVersion: number;
  bidders: Bidder<D>[];
  /** The bidder whose definitive bid the manager is pricing its own side for. */
  appraising: string | null;
  /** Resources that a younger negotiation must give up first. */
  waitsFor: string[];
  award: Award<D> | null;
}

/** A negotiation as a contractor sees it. */
export interface Tender<D extends Domain = Domain> {
  id: string;
  manager: string;
  joint: string | null;
  openedAtMs: number;
  /** `confirmed` and `over` are final. */
  phase: 'preBid' | 'reBid' | 'definitiveBid' | 'offered' | 'held' | 'confirmed' | 'over';
  turn: number;
  toBeat: number | null;
  expiresAtMs: number;
  task: D['task'] | null;
  bid: Bid<D['item']> | null;
  backing: Backing<D> | null;
  basis: number;
  /** The answer to the current turn, kept for when the request comes again. */
  reply: Body<'PreBid' | 'DefinitiveBid' | 'Decline'> | null;
  waitsFor: string[];
}

/** What a contractor has confirmed in a joint deal that is not yet decided. */
export interface Pledge<D extends Domain = Domain> {
  joint: string;
  manager: string;
  openedAtMs: number;
  resources: string[];
  changes: D['change'][];
  links?: Links<D['item']>;
  /** In a chain: when the decision counts as overdue. Null from then on. */
  overdueAtMs?: number | null;
}

export interface Commitment<Item = unknown> {
  id: string;
  peer: string;
  role: 'provider' | 'receiver';
  item: Item;
  /** What the provider tells the receiver alone, once the deal is confirmed. */
  detail: string | null;
}

export interface Peer {
  /** 0 until it has a plan. */
  planVersion: number;
  /** The newest of our plan versions that it is known to have heard. */
  heard: number;
  /** The newest that it has been pinged about. */
  pinged: number;
  oldestOpen: number;
  silent: boolean;
  /** When pings or notices are next sent; null if it is owed none. */
  remindAtMs: number | null;
  reminders: number;
  unnoted: Notice[];
  noticesSent: number;
  noticesTaken: number;
  /** By need: the two plan versions at which asking it led to nothing. */
  refusals: Record<string, { ours: number; theirs: number }>;
  asked: number;
  bids: number;
  /** The scenario no longer names it. */
  hasLeft: boolean;
  /** The last commitments with it that were kept and forgotten, for when one side has to reconcile. */
  kept: { minute: number; commitment: Commitment }[];
  /** Those forgotten up to this minute may have dropped off that list. */
  keptSince: number | null;
  /** While our side of the ledger awaits the peer's. The other fields are from when the doubt arose. */
  doubt: { epoch: number; trustedMs: number; minute: number; noticesSent: number } | null;
  /** How the last doubt ended. */
  reconciled: { minute: number; added: number; removed: number; isWhole: boolean } | null;
  /** Of its last request to reconcile. */
  epoch: number;
  /** Its earlier messages are from before a reconciliation. */
  firstSerial: number;
}

/** An agent's whole protocol state. */
export interface NegotiationState<D extends Domain = Domain> {
  /** Keeps negotiation ids apart where one agent has several sets of dealings. */
  series: string;
  planVersion: number;
  peers: Record<string, Peer>;
  /** Its own, from the plan version `since` on. Missing if it has always taken part. */
  presence?: { isAway: boolean; since: number };
  /** The peers that say that they are away. They still take notices, and are asked for nothing. */
  away?: readonly string[];
  calls: Call<D>[];
  tenders: Tender<D>[];
  commitments: Commitment<D['item']>[];
  /** The joint deal that this agent is putting together, with the contractor of each confirmed part. */
  joint: { id: string; parties: string[]; chain?: { called: string[]; isBroken: boolean } } | null;
  joints: number;
  pledges: Pledge<D>[];
  /** Negotiations are numbered on from here. */
  serialBase: number;
  opened: number;
  awarded: number;
  pausedUntilMs: number | null;
  /** The agent has paused since it was last engaged. */
  hasWaited: boolean;
  /** Calls in a row that ended without a clear answer. */
  setbacks: number;
}

export const newPeer = (): Peer => ({
  planVersion: 0,
  heard: 0,
  pinged: 0,
  oldestOpen: 0,
  silent: false,
  remindAtMs: null,
  reminders: 0,
  unnoted: [],
  noticesSent: 0,
  noticesTaken: 0,
  refusals: {},
  asked: 0,
  bids: 0,
  hasLeft: false,
  kept: [],
  keptSince: null,
  doubt: null,
  reconciled: null,
  epoch: 0,
  firstSerial: 0,
});

export function newNegotiationState<D extends Domain>(
  peers: readonly string[],
  series = '',
): NegotiationState<D> {
  return {
    series,
    planVersion: 0,
    peers: Object.fromEntries(peers.map((peer) => [peer, newPeer()])),
    calls: [],
    tenders: [],
    commitments: [],
    joint: null,
    joints: 0,
    pledges: [],
    hasWaited: false,
    serialBase: 0,
    opened: 0,
    awarded: 0,
    pausedUntilMs: null,
    setbacks: 0,
  };
}

export function peerOf(state: NegotiationState, id: string): Peer {
  const peer = Object.hasOwn(state.peers, id) ? state.peers[id] : undefined;
  if (!peer) throw new Error(`"${id}" is not a declared peer`);
  return peer;
}

export const presentPeers = (state: NegotiationState): [id: string, peer: Peer][] =>
  Object.entries(state.peers).filter(([, peer]) => !peer.hasLeft);

/** One of the two is away, so they make no deal. */
export const isApartFrom = ({ presence, away }: NegotiationState, id: string): boolean =>
  presence?.isAway === true || away?.includes(id) === true;

export const isLive = (tender: Tender): boolean => tender.phase !== 'confirmed' && tender.phase !== 'over';

/** Whether the agent has a part in any negotiation that is moving. */
export const isEngaged = ({ calls, tenders }: NegotiationState): boolean =>
  tenders.some(isLive) || calls.some((call) => !call.award?.unconfirmed);
