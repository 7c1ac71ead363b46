import { didYouMean } from '@parley/documents';
import type { LoadedDepartment, OwnEvent } from '@parley/kind';
import * as z from 'zod';
import { amendmentSchemas } from '../agent/amendments.ts';
import type { SiteEvent } from '../agent/events.ts';
import { reportSchemas } from '../agent/floor/floor-reports.ts';
import type { Site, SiteData } from '../agent/site.ts';
import type { SchedulerState } from '../agent/state.ts';
import { orderSchema } from '../files/yaml/order-schema.ts';
import { readOrder } from '../files/yaml/read-order.ts';

export const siteEventSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('order'), order: orderSchema }),
  z.strictObject({ type: z.literal('quote'), order: orderSchema }),
  ...reportSchemas,
  ...amendmentSchemas,
]);

/** By order: the minute from which the site has it, and its operations if it still knows them. */
type Orders = Map<string, { readonly at: number; readonly operations?: readonly string[] }>;

/** In the model's form, or as it was typed in a report that has passed the checks. */
interface OrderOutline {
  readonly id: unknown;
  readonly operations?: readonly { readonly id?: unknown }[];
}

function addOrder(orders: Orders, { id, operations }: OrderOutline, at = 0): void {
  orders.set(String(id), { at, operations: operations?.map((each, place) => String(each.id ?? place + 1)) });
}

function ordersIn({ problem }: Site, events: readonly { at: number; event?: unknown }[] = []): Orders {
  const orders: Orders = new Map();
  for (const order of problem.orders) addOrder(orders, order);
  for (const { at, event } of events) {
    const { type, order } = Object(event) as { type?: string; order: OrderOutline };
    if (type === 'order') addOrder(orders, order, at);
  }
  return orders;
}

/** The site's own orders that it is placing, holds, has refused or has given away. */
function addOrdersOf(site: string, { requests, book, records }: SchedulerState, orders: Orders): void {
  for (const { type, order } of requests) if (type === 'order') addOrder(orders, order);
  for (const { consignment } of [...book.orders, ...records.refusals])
    if (consignment.home === site) addOrder(orders, consignment.order);
  for (const { home, order } of records.sent)
    if (home === site && !orders.has(order)) addOrder(orders, { id: order });
}

/** Adds a new order to `orders`. */
function checked({ id, problem }: Site, orders: Orders, { at, event: parsed, refuse }: OwnEvent): SiteEvent {
  const machines = problem.machines.map((machine) => machine.id);
  const event = parsed as z.infer<typeof siteEventSchema>;
  if ('machine' in event) {
    if (machines.includes(event.machine)) return event;
    throw refuse(['machine'], `unknown machine "${event.machine}"${didYouMean(event.machine, machines)}`);
  }
  if (event.type === 'order' || event.type === 'quote') {
    const order = readOrder(event.order, machines, (field, cause) => refuse(['order', ...field], cause));
    if (orders.has(order.id)) throw refuse(['order', 'id'], `"${id}" has an order "${order.id}" already`);
    if (event.type === 'order') addOrder(orders, order, at);
    return { type: event.type, order };
  }
  const known = orders.get(event.order);
  if (!known || known.at > at)
    throw refuse(
      ['order'],
      `"${id}" has no order "${event.order}" at minute ${at}${known ? '' : didYouMean(event.order, [...orders.keys()])}`,
    );
  if (event.type === 'cancel' || event.operation === undefined || !known.operations) return event;
  if (known.operations.includes(event.operation)) return event;
  throw refuse(
    ['operation'],
    `"${event.order}" has no operation "${event.operation}"${didYouMean(event.operation, known.operations)}`,
  );
}

export function siteEventsOf(site: Site): Pick<LoadedDepartment<SiteData>, 'readEvent'> {
  const scripted = ordersIn(site);
  return {
    readEvent(entry, _data, reported) {
      if (!reported) return checked(site, scripted, entry);
      const orders = new Map([
        ...scripted,
        ...ordersIn(site, [...reported.lastReports(), ...reported.coming]),
      ]);
      addOrdersOf(site.id, reported.state as SchedulerState, orders);
      const read = checked(site, orders, entry);
      const supply =
        read.type === 'cancel' &&
        site.supplyChain?.supplies.find(({ from }) => from.agent === site.id && from.order === read.order);
      if (supply)
        throw entry.refuse(
          ['order'],
          `it is a part of "${supply.to.order}" at "${supply.to.agent}", so only the scenario file can cancel it`,
        );
      return read;
    },
  };
}
