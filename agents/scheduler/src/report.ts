import type { Report } from '@parley/protocol';
import type { OrderOutcome, PlannedOperation } from '@parley/shop';
import type { OrderBook } from './order-book.ts';
import { assess } from './planning.ts';
import type { Quotation, Records, Transfer } from './records.ts';
import type { Site } from './site.ts';

/** An order goes by the id that its home site gave it. `home` is there if that is another site. */
interface Named {
  readonly order: string;
  readonly home?: string;
}

export interface SitePlan {
  readonly operations: readonly (PlannedOperation & Named)[];
  readonly rejected?: readonly string[];
}

export interface SiteReport extends Report {
  readonly initialPlan: SitePlan;
  readonly plan: SitePlan;
  /** The site has passed on a report, and its plan does not show the machine's answer yet. */
  readonly awaitsMachines: boolean;
  readonly orders: readonly (OrderOutcome & Named & { readonly due?: number; readonly rejected: boolean })[];
  readonly refused: readonly { readonly order: string; readonly minute: number; readonly cause: string }[];
  readonly quotes: readonly Quotation[];
  readonly transfers: readonly Transfer[];
  readonly remarks: Records['remarks'];
}

function namesIn(site: Site, { orders }: OrderBook): (id: string) => Named {
  const names = new Map(
    orders.map(({ order, consignment: { home, order: original } }) => [
      order.id,
      { order: original.id, ...(home !== site.id && { home }) },
    ]),
  );
  return (id) => names.get(id) ?? { order: id };
}

function planOf(site: Site, book: OrderBook): SitePlan {
  const nameOf = namesIn(site, book);
  const { operations, rejected = [] } = book.plan;
  return {
    operations: operations.map((operation) => ({ ...operation, ...nameOf(operation.order) })),
    ...(rejected.length > 0 && { rejected: rejected.map((id) => nameOf(id).order) }),
  };
}

export interface Standing {
  readonly book: OrderBook;
  readonly records: Records;
  readonly minute: number;
  readonly drafted: boolean;
  readonly awaitsMachines: boolean;
  readonly objectors: readonly string[];
}

export function reportOf(
  site: Site,
  { book, records, minute, drafted, awaitsMachines, objectors }: Standing,
): SiteReport {
  const { cost, violations, orders } = drafted
    ? assess(site, book, minute)
    : { cost: 0, violations: [], orders: [] };
  const objections = objectors.map((machine) => ({
    rule: 'booking',
    message: `machine ${machine} refuses to book the plan`,
  }));
  const nameOf = namesIn(site, book);
  const dues = new Map(book.orders.map(({ order }) => [order.id, order.due]));
  const rejected = new Set(book.plan.rejected);
  return {
    id: site.id,
    kind: 'scheduler',
    planned: drafted,
    awaitsMachines,
    cost,
    violations: [...violations, ...objections],
    orders: orders.map((each) => ({
      ...each,
      ...nameOf(each.order),
      due: dues.get(each.order),
      rejected: rejected.has(each.order),
    })),
    refused: records.refusals.map(({ consignment, minute, cause }) => ({
      order: consignment.order.id,
      minute,
      cause,
    })),
    quotes: records.quotations,
    transfers: records.transfers,
    remarks: records.remarks,
    initialPlan: planOf(site, records.initial ?? book),
    plan: planOf(site, book),
  };
}
