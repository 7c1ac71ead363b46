import type { Counsel } from '@parley/coordination';
import type { Dealings, QuestionKey } from '@parley/protocol';
import type { PlannedOperation, ShopPlan } from '../model/index.ts';
import type { AddressedAmendment } from './amendments.ts';
import type { Delay } from './chain/chain-contract.ts';
import type { Talks } from './chain/negotiating.ts';
import type { FloorTerms } from './floor/floor-contract.ts';
import type { FloorReport } from './floor/floor-reports.ts';
import type { Horizon } from './horizon.ts';
import type { Consignment, OrderBook } from './order-book.ts';
import type { Records, Transfer } from './records.ts';
import type { Offer, Outlet, Relays } from './relay/state.ts';
import type { Attempt, Disruption, Repair } from './repair/repair.ts';
import type { Request } from './site.ts';
import type { Discrepancy } from './trade/reconcile.ts';
import type { TradeBulletin, TradeTask } from './trade/trade-contract.ts';

export interface FloorDomain extends FloorTerms {
  /** The times that the winning machine has pledged. */
  change: readonly PlannedOperation[];
}

export interface Exchange {
  readonly gains: readonly Consignment[];
  readonly loses: readonly Consignment[];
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
  request: Request | null;
  stage: 'placing' | 'planning' | 'repairing' | 'rolling' | 'booking';
  /** The operations of each call for bids that is still to come. */
  waves: { order: string; operation: string }[][];
  placed: PlannedOperation[];
  /** Calls that no machine has confirmed yet. */
  unconfirmed: number;
  /** The plan that is being booked. */
  booking: ShopPlan | null;
}

export type Purpose =
  | { readonly type: 'round' | 'roll' | 'windows' | 'prices' }
  | { readonly type: 'relay'; readonly offer: Offer; readonly outlets: readonly Outlet[] }
  | { readonly type: 'trial'; readonly attempt: Attempt }
  | { readonly type: 'valuing'; readonly need: string; readonly consignment: Consignment }
  | { readonly type: 'answer'; readonly question: QuestionKey; readonly exchanges: readonly Exchange[] };

export interface RunningJob {
  readonly id: number;
  readonly purpose: Purpose;
  readonly planVersion: number;
  readonly minute: number;
}

export interface SchedulerState {
  /** With other sites. Its plan version is the site's. */
  trade: Dealings<TradeDomain>;
  /** With the site's own machines. */
  floor: Dealings<FloorDomain>;
  book: OrderBook;
  records: Records;
  minute: number;
  drafted: boolean;
  /** Orders and quotes that have come in and are not yet dealt with. */
  requests: Request[];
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
  /** While its chain negotiates windows. */
  talks: Talks | null;
  /** The numbers of its chain's last settled negotiation, and of the last that it has heard of. */
  windowsAgreed: number;
  windowsHeard: number;
  delays: Delay[];
  discrepancies: Discrepancy[];
  counsel: Counsel;
  round: Round | null;
  /** What the machines have confirmed, and those that have changed their queue since. */
  booked: ShopPlan;
  outOfStep: string[];
  needsBooking: boolean;
  /** Machines that refuse the present plan. */
  objectors: string[];
  swapsLeft: number;
  relays: Relays;
  job: RunningJob | null;
  jobsStarted: number;
}
