import { keyOf, type Order, type ShopPlan } from '../../model/index.ts';
import type { SolveOptions } from '../solve-options.ts';

export interface RollOptions extends Pick<SolveOptions, 'seed' | 'shouldStop'> {
  readonly start: ShopPlan;
  readonly fromMinute: number;
  /** What earlier steps have frozen. */
  readonly fixed: NonNullable<SolveOptions['fixed']>;
  readonly work: number;
  /** Orders released within so many minutes are in sight, the first `window` are optimised, and `fix` are frozen. */
  readonly lookahead: number;
  readonly window: number;
  readonly fix: number;
  /** The orders of the last window that were not frozen. */
  readonly carried: readonly string[];
  /** Orders that have come into sight in the whole run but are no longer in the problem, and all that ever will. */
  readonly ordersGone: number;
  readonly ordersInAll?: number;
}

export interface Roll {
  /** All orders: frozen, optimised, and roughly placed. */
  readonly plan: ShopPlan;
  readonly frozen: RollOptions['fixed'];
  readonly carried: readonly string[];
  /** The minute of the next step. Null if nothing is left to decide. */
  readonly nextAt: number | null;
}

/** A problem's orders by what one step may do with them. */
export interface Zones {
  /** All their work has started or is frozen. */
  readonly decided: readonly Order[];
  readonly open: readonly Order[];
  readonly unseen: readonly Order[];
}

/** The plan for the decided and open orders, with the open ones in the window by their ends. */
export interface Outlined {
  readonly plan: ShopPlan;
  readonly window: readonly { readonly order: string; readonly end: number }[];
}

export function partOf({ operations, rejected = [] }: ShopPlan, orders: readonly Order[]): ShopPlan {
  const ids = new Set(orders.map(({ id }) => id));
  return {
    operations: operations.filter(({ order }) => ids.has(order)),
    rejected: rejected.filter((id) => ids.has(id)),
  };
}

/** A hard date is a promise, so its order is in sight from the start. */
const isPromised = ({ deadline, operations }: Order): boolean =>
  deadline !== undefined ||
  operations.some((each) => each.deadline !== undefined || each.pin?.start !== undefined);

export function zonesOf(orders: readonly Order[], options: RollOptions): Zones {
  const { start, fromMinute, fixed, lookahead } = options;
  const firm = new Set([...fixed, ...start.operations.filter((each) => each.start < fromMinute)].map(keyOf));
  const zones = { decided: [] as Order[], open: [] as Order[], unseen: [] as Order[] };
  for (const order of orders) {
    const firmCount = order.operations.filter(({ id }) =>
      firm.has(keyOf({ order: order.id, operation: id })),
    ).length;
    const isSeen = firmCount > 0 || order.release <= fromMinute + lookahead || isPromised(order);
    zones[firmCount === order.operations.length ? 'decided' : isSeen ? 'open' : 'unseen'].push(order);
  }
  return zones;
}
