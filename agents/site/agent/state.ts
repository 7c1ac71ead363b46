import type { Rolling } from '@parley/coordination';
import type { DepartmentState } from '@parley/department';
import type { NegotiationState } from '@parley/protocol';
import type { OperationRef, PlannedOperation, ShopPlan } from '../model/index.ts';
import type { ChangedState } from './changes/change-context.ts';
import type { OrderNews } from './changes/order-news.ts';
import type { OrderRequest, SiteEvent } from './events.ts';
import type { FloorTerms } from './floor/floor-contract.ts';
import type { Consignment, Exchange } from './order-book.ts';
import type { Transfer } from './records.ts';
import type { Relays } from './relay/state.ts';
import type { Disruption, Repair } from './repair/repair.ts';
import type { Delay, WindowRoundMessage } from './supply/supply-contract.ts';
import type { FirstAmendment, Return, TradeBulletin, TradeTask } from './trade/trade-contract.ts';

export interface FloorDomain extends FloorTerms {
  /** The times that the winning machine has pledged. */
  change: readonly PlannedOperation[];
}

export interface TradeChange extends Exchange {
  readonly plan: ShopPlan;
  /** The plan version that it was priced against. */
  readonly planVersion: number;
  /** The site that gets what this one loses. */
  readonly peer: string;
  readonly transfer?: Transfer;
  readonly returned?: Return;
}

export interface TradeDomain {
  task: TradeTask;
  item: Consignment;
  change: TradeChange;
  bulletin: TradeBulletin;
}

/** One joint deal with the machines: bids for new work, a search for something better, then the booking. */
export interface Round {
  /** The order or quote that it is for, if any. */
  request: OrderRequest | null;
  stage: 'placing' | 'planning' | 'repairing' | 'rolling' | 'booking';
  /** The operations of each call for bids that is still to come. */
  waves: OperationRef[][];
  placed: PlannedOperation[];
  /** The site has changed since its machines began to bid. */
  isOutdated?: boolean;
  /** Calls that no machine has confirmed yet. */
  unconfirmed: number;
  /** The plan that is being booked. */
  booking: ShopPlan | null;
}

interface Horizon {
  /** Null if only started work is frozen. */
  rolling: Rolling | null;
  /** The minute at which it is next due to roll. Null if that takes a new order. */
  nextAt: number | null;
  /** The orders of the last window that were not frozen. */
  carried: readonly string[];
  /** Nothing was in sight at the last step. */
  isIdle: boolean;
  /** The coordinator was away when it was last asked, so it is asked again when the clock moves. */
  isUnadvised: boolean;
}

/** A site's part in the negotiation of windows. Its booked plan stays as it is until they are settled. */
export interface Participation {
  /** The round message, while it is this site's turn. With `isDone`, the site has ended a round and awaits the coordinator. */
  baton: WindowRoundMessage | null;
  isDone: boolean;
  /** It has finished its own planning, which now waits until the windows are settled. */
  hasJoined: boolean;
  /** The site has changed since it joined. */
  isOutdated?: boolean;
  /** Its plans: of the last pass, of the last round, and of the best round. */
  latest: ShopPlan | null;
  last: { round: number; plan: ShopPlan } | null;
  best: ShopPlan | null;
}

/** How much more often an order came to the site than left it, in deals that its book does not show yet. */
interface Discrepancy {
  readonly consignment: Consignment;
  count: number;
}

/** News that follows an order from site to site, while it waits here. */
export interface QueuedNews {
  readonly home: string;
  readonly news?: OrderNews;
  /** The site that was told of it, and the one that passed it on. Without them, the order's home site. */
  readonly reporter?: string;
  readonly from?: string;
  /** In place of `news`: what a site of the first release has sent, or what this one had yet to take in that release. */
  readonly amendment?: FirstAmendment;
  readonly event?: SiteEvent;
}

export interface SchedulerState extends DepartmentState, ChangedState {
  /** With other sites. Its plan version is the site's. */
  trade: NegotiationState<TradeDomain>;
  /** With the site's own machines. */
  floor: NegotiationState<FloorDomain>;
  minute: number;
  drafted: boolean;
  amendments: QueuedNews[];
  disruption: Disruption | null;
  repair: (Repair & { readonly planVersion: number }) | null;
  repairsOpened: number;
  /** A deal was made on a plan that had moved on. */
  needsReplan: boolean;
  horizon: Horizon;
  /** While its supply chain negotiates windows. */
  talks: Participation | null;
  /** The numbers of its supply chain's last settled negotiation, and of the last that it has heard of. */
  windowsAgreed: number;
  windowsHeard: number;
  delays: Delay[];
  discrepancies: Discrepancy[];
  round: Round | null;
  /** What the machines have confirmed, and those whose hours or begun work have changed since. */
  booked: ShopPlan;
  outOfStep: string[];
  needsBooking: boolean;
  /** Machines that refuse the present plan. */
  objectors: string[];
  swapsLeft: number;
  relays: Relays;
  /** In this minute, after an undo: the orders to offer back, and the plan to have once all are back. */
  returns: (Return & { readonly home: string; readonly order: string; readonly peer: string })[];
  wished: ShopPlan | null;
  /** The plan as it was before the last news that was passed on to this site, for if that is undone. */
  beforeNews: { readonly change: string; readonly operations: ShopPlan['operations'] } | null;
}
