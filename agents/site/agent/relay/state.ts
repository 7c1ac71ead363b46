import type { ShopPlan } from '../../model/index.ts';
import type { Consignment } from '../order-book.ts';
import type { CapacityPrices } from './capacity-topic.ts';

/** An order that the site had no room for. */
export interface Offer {
  readonly giver: string;
  /** The giver's. */
  readonly planVersion: number;
  readonly consignment: Consignment;
  readonly worth: number;
}

/** One of the site's own orders that could make room, and who might take it. */
export interface Candidate {
  readonly consignment: Consignment;
  readonly takers: readonly string[];
}

/** A relay to propose: the site takes the offer and passes `passed` on, with this plan. */
export interface Route {
  readonly offer: Offer;
  readonly passed: Consignment;
  readonly taker: string;
  readonly plan: ShopPlan;
  readonly planVersion: number;
}

export interface Relays {
  offers: Offer[];
  routes: Route[];
  /** The route of the chain that is open. */
  proposed: Route | null;
  prices: { readonly planVersion: number; readonly byMachine: CapacityPrices } | null;
  looks: number;
}

export const newRelays = (): Relays => ({ offers: [], routes: [], proposed: null, prices: null, looks: 0 });

export const hasRelaysLeft = ({ offers, routes }: Relays): boolean => offers.length + routes.length > 0;
