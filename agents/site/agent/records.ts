import type { RepairRecord } from '@parley/department';
import type { Order } from '../model/index.ts';
import type { Consignment, OrderBook } from './order-book.ts';

export interface Quotation {
  readonly order: string;
  readonly minute: number;
  /** When it would be done, and what it would add to the site's cost. Null if the site would not take it. */
  readonly end: number | null;
  readonly cost: number | null;
  readonly cause?: string;
}

/** An order that came in and could not be made in time. Other sites are still asked. */
interface Refusal {
  readonly consignment: Consignment;
  readonly minute: number;
  readonly cause: string;
  readonly isCancelled?: boolean;
  /** The site had taken it, and has lost the means to make it. */
  readonly isStranded?: boolean;
}

/** A transfer that this site called for. */
export interface Transfer {
  readonly negotiation: string;
  readonly minute: number;
  readonly peer: string;
  /** In a relay: the site that `took` came from. `gave` went to `peer`. */
  readonly from?: string;
  readonly gave: readonly string[];
  readonly took: readonly string[];
  /** The fall in the sites' cost. Null if the deal rescued an order, which has no price. */
  readonly saving: number | null;
}

/** What a site keeps beside its order book, for people. */
export interface Records {
  /** The book as it stood before the scenario's first event. */
  initial: OrderBook | null;
  refusals: Refusal[];
  quotations: Quotation[];
  transfers: Transfer[];
  /** Where the orders went that it has given away, so that news of them can follow. */
  sent: { home: string; order: string; peer: string; until?: number }[];
  repairs: RepairRecord[];
  /** How its supply chain's windows were last settled: the paper's case in each round, and the round that stands. */
  windows: { minute: number; cases: readonly number[]; round: number } | null;
  remarks: { minute: number; text: string }[];
}

/** An order that is no longer wanted is kept for as long as that can be undone. */
export const KEPT_MINUTES = 14 * 1440;

/** Until when a site remembers where an order went that its data does not list. Its maker keeps a withdrawn one as long. */
export const keptUntil = (minute: number, order: Order | undefined): number =>
  order ? Math.max(minute, order.release, order.due ?? 0) + 2 * KEPT_MINUTES : minute + KEPT_MINUTES;

export const makerIn = ({ sent }: Records, home: string, order: string): string | undefined =>
  sent.findLast((each) => each.home === home && each.order === order)?.peer;

export const newRecords = (): Records => ({
  initial: null,
  refusals: [],
  quotations: [],
  transfers: [],
  sent: [],
  repairs: [],
  windows: null,
  remarks: [],
});
