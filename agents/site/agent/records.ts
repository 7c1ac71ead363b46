import type { RepairRecord } from '@parley/department';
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
  sent: { home: string; order: string; peer: string }[];
  repairs: RepairRecord[];
  /** How its supply chain's windows were last settled: the paper's case in each round, and the round that stands. */
  windows: { minute: number; cases: readonly number[]; round: number } | null;
  remarks: { minute: number; text: string }[];
}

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
