import type { Violation } from '@parley/protocol';
import { group } from 'd3-array';
import type { SiteReport } from '../report.ts';
import type { Supply } from '../supply/supply-contract.ts';
import type { ChangeBook } from './change-book.ts';
import { orderKey, type Slot, slotsOfOrder } from './slots.ts';

/** Every order that is wanted is made at one site, rejected at its price, or listed as refused. No other goes on. */
export function checkOrders(
  books: ReadonlyMap<string, ChangeBook>,
  reports: readonly SiteReport[],
  hasBegun: (slot: Slot) => boolean,
): Violation[] {
  const named = <Entry extends { home?: string }>(listOf: (report: SiteReport) => readonly Entry[]) =>
    reports.flatMap((report) =>
      listOf(report).map((each) => ({ ...each, site: report.id, home: each.home ?? report.id })),
    );
  const held = named(({ orders }) => orders);
  const holders = group(held, ({ home, order }) => orderKey(home, order));
  const refused = new Set(named((report) => report.refused).map(({ home, order }) => orderKey(home, order)));
  const wanted = [...books].flatMap(([home, book]) => book.orders.map((order) => ({ home, order })));
  const isClosed = ({ home, order }: { home: string; order: string }) =>
    books.get(home)?.isClosed(order) ?? true;
  const once = [
    ...wanted
      .filter(({ home, order }) => !holders.has(orderKey(home, order)) && !refused.has(orderKey(home, order)))
      .map(({ home, order }) => `order ${order} of ${home} is held by 0 sites`),
    ...[...holders.values()]
      .filter(({ length }) => length > 1)
      .map((all) => `order ${all[0]?.order} of ${all[0]?.home} is held by ${all.length} sites`),
    ...held
      .filter((each) => each.cancelled && !isClosed(each))
      .map(({ site, order }) => `${site} dropped ${order}, which nobody cancelled`),
  ];
  const going = named(({ plan }) => plan.operations).filter((slot) => !hasBegun(slot) && isClosed(slot));
  return [
    ...once.map((message) => ({ rule: 'orders-made-once', message })),
    ...going.map(({ order, operation, start }) => ({
      rule: 'events-taken',
      message: `operation ${operation} of ${order} is to start at ${start}, although that order is not wanted`,
    })),
  ];
}

/** `counts` says which of the customer's slots must wait for the part. */
export function checkSupplies(
  supplies: readonly Supply[],
  reports: readonly SiteReport[],
  counts: (slot: Slot) => boolean,
): Violation[] {
  return supplies.flatMap(({ from, to, minutes }) => {
    const arrival = Math.max(
      ...slotsOfOrder(reports, from.agent, from.order).map(({ end }) => end + minutes),
    );
    return slotsOfOrder(reports, to.agent, to.order)
      .filter(
        (slot) => (to.operation ?? slot.operation) === slot.operation && slot.start < arrival && counts(slot),
      )
      .map(({ start }) => ({
        rule: 'parts-in-time',
        message: `${to.agent} starts on ${to.order} at ${start}, but ${from.order} comes from ${from.agent} at ${arrival}`,
      }));
  });
}
