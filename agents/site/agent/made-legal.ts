import { isDeepStrictEqual } from 'node:util';
import { group } from 'd3-array';
import { keyOf } from '../model/index.ts';
import { progressOf } from './facts.ts';
import { begunOf, type HeldOrder, hasBegun, type OrderBook, refreshed } from './order-book.ts';
import { changesBetween } from './repair/changes.ts';
import { pushedAroundFirmWork } from './repair/keep-firm-work.ts';
import type { Site } from './site.ts';

interface Legalised {
  readonly book: OrderBook;
  readonly remarks: string[];
}

/** Which of a customer's operations have begun, and so no longer wait for their parts. */
export function withArrivalsRefreshed({ supplyChain }: Site, book: OrderBook, minute: number): OrderBook {
  if (book.arrivals.length === 0) return book;
  const arrivals = book.arrivals.map((arrival) => {
    const held = book.orders.find(
      ({ order }) => order.id === supplyChain?.supplies[arrival.supply]?.to.order,
    );
    return { ...arrival, begun: held ? begunOf(book, held, minute).map(({ operation }) => operation) : [] };
  });
  return { ...book, arrivals };
}

/** With every order worked out anew. One that comes out the same stays the same object. */
export function withOrdersRefreshed(site: Site, book: OrderBook, minute: number): OrderBook {
  const slots = group(book.plan.operations, ({ order }) => order);
  const orders = book.orders.map((held) => {
    const fresh = refreshed(
      site,
      held,
      slots.get(held.order.id)?.filter((slot) => hasBegun(held, slot, minute)) ?? [],
    );
    return isDeepStrictEqual(fresh, held) ? held : fresh;
  });
  return withArrivalsRefreshed(site, { ...book, orders }, minute);
}

export const describeLostPin = (order: string, operation: string, start?: number): string =>
  `operation ${operation} of ${order} cannot start at minute ${start}, where it was pinned`;

/** A pin that has become impossible gives up its time and keeps its machine. */
export function withPinsLifted(book: OrderBook, change: string, remarks: string[]): OrderBook {
  const starts = new Map(book.plan.operations.map((each) => [keyOf(each), each.start]));
  const lifted = (held: HeldOrder): HeldOrder => {
    const { order } = held;
    const facts = [...(held.facts ?? [])];
    const operations = order.operations.map((operation) => {
      const { id, pin } = operation;
      const start = starts.get(keyOf({ order: order.id, operation: id }));
      if (pin?.start === undefined || start === undefined || start === pin.start) return operation;
      if (progressOf(facts, id)?.start === undefined) {
        remarks.push(describeLostPin(order.id, id, pin.start));
        facts.push({ type: 'lost', change, operation: id, pin });
      } else
        remarks.push(
          `operation ${id} of ${order.id} is planned from minute ${start}, since its machine is not ready sooner`,
        );
      return { ...operation, pin: { machine: pin.machine } };
    });
    if (operations.every((each, place) => each === order.operations[place])) return held;
    return { ...held, facts, order: { ...order, operations } };
  };
  return { ...book, orders: book.orders.map(lifted) };
}

/** The book with its plan pushed back until it is legal again, and what could not keep its promised start. */
export function madeLegal(site: Site, informed: OrderBook, minute: number, change = ''): Legalised {
  const pushed = pushedAroundFirmWork(site, informed, Math.max(minute, informed.firstMinute));
  const frozen = new Set(informed.frozen.map(keyOf));
  const remarks = changesBetween(informed.plan, pushed.plan)
    .filter(({ was, is }) => frozen.has(keyOf(is)) && (was.start !== is.start || was.machine !== is.machine))
    .map(
      ({ was, is }) =>
        `operation ${is.operation} of ${is.order} was frozen at minute ${was.start}, but cannot start before minute ${is.start}`,
    );
  const planned = new Set(pushed.plan.operations.map(keyOf));
  const stillFrozen = informed.frozen.filter((each) => planned.has(keyOf(each)));
  return { book: withPinsLifted({ ...pushed, frozen: stillFrozen }, change, remarks), remarks };
}
