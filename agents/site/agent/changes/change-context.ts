import type { Sequel } from '@parley/department';
import type { ShopPlan } from '../../model/index.ts';
import type { OrderRequest } from '../events.ts';
import type { OrderBook } from '../order-book.ts';
import type { Records } from '../records.ts';
import type { Site } from '../site.ts';
import type { OrderNews } from './order-news.ts';
import type { Register } from './register.ts';

/** The part of a site's state that changes work on. The central planner has one for each site. */
export interface ChangedState {
  book: OrderBook;
  register: Register;
  records: Records;
  /** Orders and quotes that have come in and are not yet dealt with. */
  requests: OrderRequest[];
}

/** Why a plan that is legal again is to be repaired. */
export interface RepairNeed {
  readonly cause: string;
  /** It has freed machine time or eased an order, so the new plan may cost less than the old. */
  readonly isRelief?: boolean;
  /** It bears on about so many orders, which may lie anywhere in the plan. Without this, it strikes at one place. */
  readonly orders?: number;
  /** After an undo, the repair stays near the plan that it is given, and not near the last one. */
  readonly isRestored?: boolean;
}

/** A change as worked out on a copy of the book, whose plan has yet to be made legal. */
export interface Alteration {
  readonly book: OrderBook;
  readonly did: readonly string[];
  readonly need?: RepairNeed;
  /** The last minute that it bears on. */
  readonly until?: number;
}

export type Verdict = Alteration | { readonly ignored: string } | { readonly refused: string };

/** One site while it takes one change, as a scheduler or the central planner provides it. */
export interface ChangeContext {
  readonly site: Site;
  readonly minute: number;
  readonly nowMs: number;
  readonly state: ChangedState;
  readonly hasPlan: boolean;
  /** The other site that makes this order. */
  makerOf(home: string, order: string): string | undefined;
  /** Sees to news that cannot be taken here and now, and says so. Undefined if it can. */
  passOn(news: OrderNews): { readonly did: readonly string[] } | Exclude<Verdict, Alteration> | undefined;
  adopt(book: OrderBook, need?: RepairNeed): void;
  /** After an undo: takes back the deals that followed the change, so as to have the `wished` plan again. */
  unwind(sequel: Sequel, wished: ShopPlan): void;
  remark(text: string): void;
}
