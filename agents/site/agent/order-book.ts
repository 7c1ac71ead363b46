import type { Machine, Operation, OperationRef, Order, PlannedOperation, ShopPlan } from '../model/index.ts';
import { asPlanned } from './as-planned.ts';
import { type MachineFact, type OrderFact, progressOf } from './facts.ts';
import type { Site } from './site.ts';

/** An order as its home site took it. This is what travels between sites. */
export interface Consignment {
  readonly home: string;
  readonly order: Order;
}

/** An order is withdrawn when it leaves its site's data, or the event that placed it is undone. */
export type Closing = 'cancelled' | 'withdrawn';

export interface HeldOrder {
  readonly consignment: Consignment;
  /** As this site plans it, under an id that is unique here. `refreshed` works it out from the other fields. */
  readonly order: Order;
  /** When it came here, and the minutes that it then spent on the way. */
  readonly arrival?: { readonly minute: number; readonly travel: number };
  /** What has been reported of its work, oldest first. */
  readonly facts?: readonly OrderFact[];
  readonly closed?: { readonly how: Closing; readonly minute: number };
  /** Of another site's order: when its home site wrote the terms that it has. */
  readonly termsAtMs?: number;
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

interface Arrival {
  readonly supply: number;
  readonly minute: number;
  /** The customer's operations that had begun when it was announced, and so cannot wait for it. */
  readonly begun?: readonly string[];
}

/** What a site has to make, when its machines can work, and its plan. A plain value, replaced whole. */
export interface OrderBook {
  readonly orders: readonly HeldOrder[];
  /** With what has been reported of them. One that has left the data stays while it has work in the plan. */
  readonly machines: readonly Machine[];
  readonly machineFacts: readonly MachineFact[];
  /** Nothing is planned before the minute at which the site was first started. */
  readonly firstMinute: number;
  readonly plan: ShopPlan;
  /** Operations that have not started, and that a rolling horizon has fixed. */
  readonly frozen: readonly OperationRef[];
  readonly promises: readonly DeliveryPromise[];
  /** When the parts come that other sites supply. */
  readonly arrivals: readonly Arrival[];
  /** The orders that it gave away in that minute, and that have not set out before the next. */
  readonly justGiven?: { readonly minute: number; readonly orders: readonly string[] };
  /** The orders that are finished and have left the book, and what they cost. */
  readonly archived: { readonly orders: number; readonly cost: number };
}

export const localId = (site: string, { home, order }: Consignment): string =>
  home === site ? order.id : `${home}/${order.id}`;

export const heldIn = ({ orders }: OrderBook, home: string, id: string): HeldOrder | undefined =>
  orders.find(({ consignment }) => consignment.home === home && consignment.order.id === id);

/** Nothing of it was ever begun, so no report shows it. It is kept for a while, in case it comes back. */
export const isVoid = ({ closed, order }: HeldOrder): boolean =>
  closed?.how === 'withdrawn' && order.operations.length === 0;

export const slotsOf = ({ plan }: OrderBook, { order }: HeldOrder): PlannedOperation[] =>
  plan.operations.filter((each) => each.order === order.id);

/** Work that starts this very minute has begun only if that was reported. */
export const hasBegun = (
  { facts }: HeldOrder,
  { operation, start }: PlannedOperation,
  minute: number,
): boolean => start < minute || (start === minute && progressOf(facts, operation)?.start === minute);

export const begunOf = (book: OrderBook, held: HeldOrder, minute: number): PlannedOperation[] =>
  slotsOf(book, held).filter((slot) => hasBegun(held, slot, minute));

export const withHeld = (book: OrderBook, held: HeldOrder): OrderBook => ({
  ...book,
  orders: book.orders.map((each) => (each.order.id === held.order.id ? held : each)),
});

export function withoutHeld(book: OrderBook, gone: readonly HeldOrder[]): OrderBook {
  const ids = new Set(gone.map(({ order }) => order.id));
  return { ...book, orders: book.orders.filter(({ order }) => !ids.has(order.id)) };
}

export function withFacts(book: OrderBook, id: string, facts: readonly OrderFact[]): OrderBook {
  const held = book.orders.find(({ order }) => order.id === id);
  return held ? withHeld(book, { ...held, facts: [...(held.facts ?? []), ...facts] }) : book;
}

/** With its `order` brought up to date. `begun` is its work that has begun. */
export function refreshed(
  site: Site,
  held: Omit<HeldOrder, 'order'>,
  begun: readonly PlannedOperation[],
): HeldOrder {
  const { isCancelled: _, ...sources } = held;
  const { consignment, facts, closed, arrival = { minute: 0, travel: 0 } } = held;
  const { order, isCancelled } = asPlanned(
    site.problem,
    {
      terms: { ...consignment.order, id: localId(site.id, consignment) },
      facts,
      begun: new Map(begun.map((slot) => [slot.operation, slot])),
      release: Math.max(consignment.order.release, arrival.minute) + arrival.travel,
      isClosed: closed !== undefined,
    },
    closed?.how === 'cancelled',
  );
  return { ...sources, order, ...(isCancelled && { isCancelled }) };
}

function newlyHeld(site: Site, consignment: Consignment, minute: number, travel: number): HeldOrder {
  const isLinked =
    consignment.home === site.id &&
    site.supplyChain?.supplies.some(({ from, to }) =>
      [from, to].some(({ agent, order }) => agent === site.id && order === consignment.order.id),
    );
  const arrival = minute + travel > 0 && { arrival: { minute, travel } };
  return refreshed(site, { consignment, ...arrival, ...(isLinked && { isLinked }) }, []);
}

export function firstBookOf(site: Site): OrderBook {
  const { id, problem, firstMinute = 0 } = site;
  return {
    orders: problem.orders.map((order) => newlyHeld(site, { home: id, order }, firstMinute, 0)),
    machines: problem.machines,
    machineFacts: [],
    firstMinute,
    plan: { operations: [] },
    frozen: [],
    promises: [],
    arrivals: [],
    archived: { orders: 0, cost: 0 },
  };
}

const justGivenIn = ({ justGiven }: OrderBook, minute: number): readonly string[] =>
  justGiven?.minute === minute ? justGiven.orders : [];

/** An order that comes from another site can start only after the transfer, unless it never really left. */
export function withOrder(
  site: Site,
  book: OrderBook,
  consignment: Consignment,
  minute: number,
  isTransferred: boolean,
): OrderBook {
  const { home, order } = consignment;
  const hasLeft = order.release < minute && !justGivenIn(book, minute).includes(order.id);
  const travels = isTransferred && (home !== site.id || hasLeft);
  const since = Math.max(minute, book.firstMinute);
  const held = newlyHeld(site, consignment, since, travels ? site.transfers.minutes : 0);
  return { ...book, orders: [...book.orders, held] };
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
  const lost = exchange.loses.map((each) => localId(site.id, each));
  const kept: OrderBook = {
    ...book,
    orders: book.orders.filter(({ order }) => !lost.includes(order.id)),
    ...(minute >= 0 && { justGiven: { minute, orders: [...justGivenIn(book, minute), ...lost] } }),
  };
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
    ({ consignment, order, isLinked }) =>
      !isLinked &&
      !firm.has(order.id) &&
      order.operations.length > 0 &&
      [...order.operations, ...consignment.order.operations].every(({ pin }) => !pin),
  );
}
