import type { Calendar, Operation, OperationRef, Order, Period, ShopPlan } from '../model/index.ts';
import type { Site } from './site.ts';

/** An order as its home site took it. This is what travels between sites. */
export interface Consignment {
  readonly home: string;
  readonly order: Order;
}

export interface HeldOrder {
  readonly consignment: Consignment;
  /** As this site plans it: under an id that is unique here, with its real release and reported times. */
  readonly order: Order;
  /** It supplies another site or is supplied by one, and so stays here. */
  readonly isLinked?: boolean;
  readonly isCancelled?: boolean;
}

/** When a part should be done for its customer, and what each minute later is thought to cost there. */
interface DeliveryPromise {
  readonly supply: number;
  readonly order: string;
  readonly end: number;
  readonly rate: number;
}

interface MachineHours {
  readonly machine: string;
  readonly calendar?: Calendar;
  /** Breakdowns included. */
  readonly downtime: readonly Period[];
}

/** What a site has to make, when its machines can work, and its plan. A plain value, replaced whole. */
export interface OrderBook {
  readonly orders: readonly HeldOrder[];
  readonly hours: readonly MachineHours[];
  readonly plan: ShopPlan;
  /** Operations that have not started, and that a rolling horizon has fixed. */
  readonly frozen: readonly OperationRef[];
  readonly promises: readonly DeliveryPromise[];
  /** When the parts come that other sites supply. */
  readonly arrivals: readonly { readonly supply: number; readonly minute: number }[];
  /** The orders that are finished and have left the book, and what they cost. */
  readonly archived: { readonly orders: number; readonly cost: number };
}

export const localId = (site: string, { home, order }: Consignment): string =>
  home === site ? order.id : `${home}/${order.id}`;

export function firstBookOf({ id, problem, supplyChain }: Site): OrderBook {
  const ends = supplyChain?.supplies.flatMap(({ from, to }) => [from, to]) ?? [];
  const linked = new Set(ends.filter(({ agent }) => agent === id).map(({ order }) => order));
  return {
    orders: problem.orders.map((order) => ({
      consignment: { home: id, order },
      order,
      ...(linked.has(order.id) && { isLinked: true }),
    })),
    hours: [],
    plan: { operations: [] },
    frozen: [],
    promises: [],
    arrivals: [],
    archived: { orders: 0, cost: 0 },
  };
}

/** An order that comes from another site can start only after the transfer, unless it never really left. */
function releaseOf(site: Site, { home, order }: Consignment, minute: number, isTransferred: boolean): number {
  const travels = isTransferred && (home !== site.id || minute >= 0);
  return Math.max(order.release, minute, 0) + (travels ? site.transfers.minutes : 0);
}

export function withOrder(
  site: Site,
  book: OrderBook,
  consignment: Consignment,
  minute: number,
  isTransferred: boolean,
): OrderBook {
  const release = releaseOf(site, consignment, minute, isTransferred);
  const machines = new Set(site.problem.machines.map(({ id }) => id));
  const operations = consignment.order.operations.map((operation) => ({
    ...operation,
    durations: operation.durations.filter(({ machine }) => machines.has(machine)),
  }));
  const order = { ...consignment.order, id: localId(site.id, consignment), release, operations };
  return { ...book, orders: [...book.orders, { consignment, order }] };
}

/** An order in which `change` alters nothing stays the same object. */
export function mapOperations(
  book: OrderBook,
  change: (each: Operation, order: Order) => Operation,
): OrderBook {
  const orders = book.orders.map((held) => {
    const operations = held.order.operations.map((operation) => change(operation, held.order));
    const isSame = operations.every((operation, place) => operation === held.order.operations[place]);
    return isSame ? held : { ...held, order: { ...held.order, operations } };
  });
  return { ...book, orders };
}

/** The operations that are pinned to a start, and not only to a machine. */
export const pinnedIn = ({ orders }: OrderBook): OperationRef[] =>
  orders.flatMap(({ order }) =>
    order.operations.flatMap(({ id, pin }) =>
      pin?.start === undefined ? [] : { order: order.id, operation: id },
    ),
  );

export interface Exchange {
  readonly gains: readonly Consignment[];
  readonly loses: readonly Consignment[];
}

export function afterExchange(site: Site, book: OrderBook, exchange: Exchange, minute: number): OrderBook {
  const lost = new Set(exchange.loses.map((each) => localId(site.id, each)));
  const kept: OrderBook = { ...book, orders: book.orders.filter(({ order }) => !lost.has(order.id)) };
  return exchange.gains.reduce((more, each) => withOrder(site, more, each, minute, true), kept);
}

/** A site can make an order if it has a machine for each operation, under one of the names listed. */
export function canMake(site: Site, book: OrderBook, consignment: Consignment): boolean {
  const id = localId(site.id, consignment);
  const machines = new Set(site.problem.machines.map((machine) => machine.id));
  return (
    !book.orders.some(({ order }) => order.id === id) &&
    consignment.order.operations.every(({ durations, pin }) =>
      (pin ? [pin] : durations).some(({ machine }) => machines.has(machine)),
    )
  );
}

/** Started, frozen and pinned work stays where it is, and with it the whole order. */
export function movableOrders({ orders, plan, frozen }: OrderBook, minute: number): HeldOrder[] {
  const firm = new Set(
    [...plan.operations.filter(({ start }) => start < minute), ...frozen].map(({ order }) => order),
  );
  return orders.filter(
    ({ order, isLinked }) =>
      !isLinked &&
      !firm.has(order.id) &&
      order.operations.length > 0 &&
      order.operations.every(({ pin }) => !pin),
  );
}
