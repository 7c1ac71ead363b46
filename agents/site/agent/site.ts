import type { DepartmentSetup } from '@parley/department';
import type { ShopProblem } from '../model/index.ts';
import type { SupplyChain } from './supply/supply-contract.ts';

export interface TransferTerms {
  /** Per order made at another site. */
  readonly cost: number;
  /** Before an order can start at another site. */
  readonly minutes: number;
}

/** What a site's file comes to. */
export interface SiteData {
  readonly problem: ShopProblem;
}

export interface Site extends DepartmentSetup, SiteData {
  /** It or one of its peers deals with two sites, as the middle of a relay must. */
  readonly isNearRelays: boolean;
  readonly transfers: TransferTerms;
  /** If it supplies another site, or is supplied. */
  readonly supplyChain: SupplyChain | null;
  /** Multiplies the solver's work. */
  readonly effort: number;
}

/** Solver budgets: work for each operation that has not finished, and the least and most in all. */
const BUDGETS = {
  draft: { each: 20, least: 200, most: 8000 },
  replan: { each: 3, least: 50, most: 1500 },
  // The price of a repair's move does not grow with the site, so neither does its budget.
  repair: { each: 0, least: 30, most: 30 },
  windows: { each: 0.3, least: 6, most: 300 },
  price: { each: 1, least: 20, most: 300 },
} as const;

export type Budget = keyof typeof BUDGETS;

export function workFor({ effort }: Site, budget: Budget, operations: number): number {
  const { each, least, most } = BUDGETS[budget];
  return Math.ceil(effort * Math.min(most, Math.max(least, each * operations)));
}
