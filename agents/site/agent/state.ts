import type { Rolling } from '@parley/coordination';
import type { DepartmentState } from '@parley/department';
import type { NegotiationState } from '@parley/protocol';
import type { OperationRef, PlannedOperation, ShopPlan } from '../model/index.ts';
import type { AddressedAmendment } from './amendments.ts';
import type { OrderRequest } from './events.ts';
import type { FloorTerms } from './floor/floor-contract.ts';
import type { FloorReport } from './floor/floor-reports.ts';
import type { Consignment, Exchange, OrderBook } from './order-book.ts';
import type { Records, Transfer } from './records.ts';
import type { Relays } from './relay/state.ts';
import type { Disruption, Repair } from './repair/repair.ts';
import type { Delay, WindowRoundMessage } from './supply/supply-contract.ts';
import type { TradeBulletin, TradeTask } from './trade/trade-contract.ts';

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

export interface SchedulerState extends DepartmentState {
  /** With other sites. Its plan version is the site's. */
  trade: NegotiationState<TradeDomain>;
  /** With the site's own machines. */
  floor: NegotiationState<FloorDomain>;
  book: OrderBook;
  records: Records;
  minute: number;
  drafted: boolean;
  /** Orders and quotes that have come in and are not yet dealt with. */
  requests: OrderRequest[];
  /** Reports not yet passed to their machine, and how many passed ones are unanswered. */
  reports: FloorReport[];
  newsAwaited: number;
  amendments: AddressedAmendment[];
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
  /** What the machines have confirmed, and those that have changed their queue since. */
  booked: ShopPlan;
  outOfStep: string[];
  needsBooking: boolean;
  /** Machines that refuse the present plan. */
  objectors: string[];
  swapsLeft: number;
  relays: Relays;
}
