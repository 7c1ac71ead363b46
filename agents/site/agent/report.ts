import type { RepairRecord } from '@parley/department';
import type { Report } from '@parley/protocol';
import {
  type Breach,
  keyOf,
  type Machine,
  type Operation,
  type OrderOutcome,
  type Period,
  type PlannedOperation,
  setupsIn,
} from '../model/index.ts';
import { type HeldOrder, isVoid, type OrderBook } from './order-book.ts';
import { assess, problemOf } from './planning.ts';
import type { Quotation, Records, Transfer } from './records.ts';
import { pinnedOf } from './route.ts';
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
  /** Always false: a report shows in the plan at once. */
  readonly awaitsMachines: boolean;
  readonly orders: readonly (OrderOutcome &
    Named & { readonly due?: number; readonly rejected: boolean; readonly cancelled?: boolean })[];
  /** Operations that a rolling horizon has fixed. */
  readonly frozen: SitePlan['operations'];
  readonly pins: readonly (Named & { readonly operation: string })[];
  /** Downtime moves from `machines` to `pastDowntime` when the work around it is archived. */
  readonly pastDowntime?: readonly (Period & { readonly machine: string })[];
  readonly pastOvertime?: SiteReport['pastDowntime'];
  readonly machines: readonly Pick<Machine, 'id' | 'calendar' | 'downtime' | 'overtime'>[];
  readonly setups: readonly (Period & { readonly machine: string })[];
  readonly repairs: readonly RepairRecord[];
  readonly windows: Records['windows'];
  readonly arrivals: OrderBook['arrivals'];
  /** Customers' hard dates that had to give way, because parts could not come in time. */
  readonly concessions: readonly { order: string; deadline: number; end: number; minutes: number }[];
  readonly refused: readonly (Named & { readonly minute: number; readonly cause: string })[];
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

export function planOf(site: Site, book: OrderBook): SitePlan {
  const nameOf = namesIn(site, book);
  const { operations, rejected = [] } = book.plan;
  return {
    operations: operations.map((operation) => ({ ...operation, ...nameOf(operation.order) })),
    ...(rejected.length > 0 && { rejected: rejected.map((id) => nameOf(id).order) }),
  };
}

function concessionsIn({ id, supplyChain }: Site, book: OrderBook, outcomes: readonly OrderOutcome[]) {
  const incoming = supplyChain?.supplies.filter(({ to }) => to.agent === id);
  const supplied = new Set(incoming?.map(({ to }) => to.order));
  return outcomes.flatMap(({ order, end }) => {
    if (!supplied.has(order)) return [];
    const deadline = book.orders.find((held) => held.order.id === order)?.order.deadline;
    return deadline !== undefined && end !== null && end > deadline
      ? [{ order, deadline, end, minutes: end - deadline }]
      : [];
  });
}

export function outcomesOf(site: Site, book: OrderBook, outcomes: readonly OrderOutcome[]) {
  const nameOf = namesIn(site, book);
  const held = new Map(book.orders.map((each) => [each.order.id, each]));
  const rejected = new Set(book.plan.rejected);
  const isShown = ({ order }: OrderOutcome) => !held.has(order) || !isVoid(held.get(order) as HeldOrder);
  return outcomes.filter(isShown).map((each) => ({
    ...each,
    ...nameOf(each.order),
    due: held.get(each.order)?.order.due,
    rejected: rejected.has(each.order),
    ...(held.get(each.order)?.isCancelled && { cancelled: true }),
  }));
}

export const refusedOf = (site: Site, refusals: Records['refusals']): SiteReport['refused'] =>
  refusals.map(({ consignment: { home, order }, minute, cause }) => ({
    order: order.id,
    ...(home !== site.id && { home }),
    minute,
    cause,
  }));

/** The pins that people have set, and that the plan keeps. */
function pinsOf({ consignment, order, facts }: HeldOrder): string[] {
  if (order.operations.every(({ pin }) => !pin)) return [];
  const isKept = ({ id, pin }: Operation) => {
    const kept = order.operations.find((each) => each.id === id)?.pin;
    return kept !== undefined && kept.machine === pin?.machine && (pin.start ?? kept.start) === kept.start;
  };
  return pinnedOf(consignment.order, facts)
    .filter(isKept)
    .map(({ id }) => id);
}

export interface ReportInput {
  readonly book: OrderBook;
  readonly records: Records;
  readonly minute: number;
  readonly drafted: boolean;
  readonly objectors: readonly string[];
}

export function reportOf(site: Site, input: ReportInput): SiteReport {
  const { book, records, minute, drafted, objectors } = input;
  const { cost, violations, orders } = drafted
    ? assess(site, book, minute)
    : { cost: 0, violations: [], orders: [] };
  const objections = objectors.map((machine) => ({
    rule: 'booking',
    message: `machine ${machine} refuses to book the plan`,
  }));
  const concessions = concessionsIn(site, book, orders);
  const isConceded = ({ rule, order, operation }: Breach) =>
    rule === 'deadline' && operation === undefined && concessions.some((each) => each.order === order);
  const [problem, nameOf] = [problemOf(site, book), namesIn(site, book)];
  const fixed = new Set(book.frozen.map(keyOf));
  const frozen = book.plan.operations.filter(
    (each) => fixed.size > 0 && each.start >= minute && fixed.has(keyOf(each)),
  );
  return {
    id: site.id,
    kind: 'scheduler',
    planned: drafted,
    awaitsMachines: false,
    cost,
    violations: [...violations.filter((each) => !isConceded(each)), ...objections],
    orders: outcomesOf(site, book, orders),
    frozen: planOf(site, { ...book, plan: { operations: frozen } }).operations,
    pins: book.orders.flatMap((held) =>
      pinsOf(held).map((operation) => ({ ...nameOf(held.order.id), operation })),
    ),
    machines: problem.machines.map(({ id, calendar, downtime, overtime }) => ({
      id,
      calendar,
      downtime,
      ...(overtime && { overtime }),
    })),
    setups: setupsIn(problem, book.plan),
    repairs: records.repairs,
    windows: records.windows,
    arrivals: book.arrivals.map(({ supply, minute }) => ({ supply, minute })),
    concessions,
    refused: refusedOf(site, records.refusals),
    quotes: records.quotations,
    transfers: records.transfers,
    remarks: records.remarks,
    initialPlan: planOf(site, records.initial ?? book),
    plan: planOf(site, book),
  };
}
