import { didYouMean, type Located, type Scenario } from '@parley/documents';
import { byId, minutes } from '@parley/documents/values';
import type { LoadedDepartment, OwnEvent } from '@parley/kind';
import type { EventContext, ScriptedEvent } from '@parley/runtime';
import * as z from 'zod';
import { ORDER_FIELDS } from '../agent/changes/register.ts';
import {
  amendSchema,
  cancelSchema,
  hoursEventSchemas,
  isAboutHours,
  isAboutTerms,
  isRequest,
  materialSchema,
  type SiteEvent,
  workEventSchemas,
} from '../agent/events.ts';
import { firstAttemptOf } from '../agent/route.ts';
import type { Site, SiteData } from '../agent/site.ts';
import type { SchedulerState } from '../agent/state.ts';
import { orderSchema } from '../files/yaml/order-schema.ts';
import { readOrder } from '../files/yaml/read-order.ts';
import { findImpossibilities, type Order } from '../model/index.ts';

export const siteEventSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('order'), order: orderSchema }),
  z.strictObject({ type: z.literal('quote'), order: orderSchema }),
  ...hoursEventSchemas,
  ...workEventSchemas,
  cancelSchema,
  materialSchema,
  amendSchema.extend({ durations: byId(minutes).optional() }),
]);

type TypedEvent = z.infer<typeof siteEventSchema>;
type Refuse = OwnEvent['refuse'];

function checkMachine(machine: string, machines: readonly string[], field: string[], refuse: Refuse): void {
  if (!machines.includes(machine))
    throw refuse(field, `unknown machine "${machine}"${didYouMean(machine, machines)}`);
}

function readAmendment(
  { durations, ...event }: Extract<TypedEvent, { type: 'amend' }>,
  machines: readonly string[],
  refuse: Refuse,
): SiteEvent {
  if (!durations) {
    if (event.operation !== undefined)
      throw refuse(['durations'], 'missing; of an operation, only these can be amended');
    if (ORDER_FIELDS.some((field) => event[field] !== undefined)) return event;
    throw refuse([], `say what changes: ${ORDER_FIELDS.join(', ')}, or an operation and its durations`);
  }
  if (event.operation === undefined)
    throw refuse(['operation'], 'missing; name the one that has these durations');
  if (durations.size === 0) throw refuse(['durations'], 'must name at least one machine');
  for (const machine of durations.keys()) checkMachine(machine, machines, ['durations', machine], refuse);
  return { ...event, durations: Array.from(durations, ([machine, minutes]) => ({ machine, minutes })) };
}

/** All that can be told from the event and the site's machines. */
function read({ at, event: typed, refuse }: OwnEvent, machines: readonly string[]): SiteEvent {
  const event = typed as TypedEvent;
  if (event.type === 'order' || event.type === 'quote')
    return {
      type: event.type,
      order: readOrder(event.order, machines, (field, cause) => refuse(['order', ...field], cause)),
    };
  if (event.type === 'amend') return readAmendment(event, machines, refuse);
  if ('machine' in event && event.machine !== undefined && !('order' in event))
    checkMachine(event.machine, machines, ['machine'], refuse);
  if ('end' in event && event.end <= event.start) throw refuse(['end'], 'must be later than "start"');
  if ('time' in event && (event.time ?? at) > at)
    throw refuse(['time'], `must not be later than the report, at minute ${at}`);
  if (!('machine' in event) && !('order' in event))
    throw refuse(['order'], 'missing; name the order and its operation, or a machine');
  if ('operation' in event && !('order' in event))
    throw refuse(['order'], 'missing; name the order that has this operation');
  return event;
}

const takenId = (site: Site, id: string, refuse: Refuse) =>
  refuse(['order', 'id'], `"${site.id}" has an order "${id}" already`);

/** The site itself refuses what does not fit its orders. This adds what it cannot know, and a hint. */
function checkReported(
  site: Site,
  event: SiteEvent,
  { at, refuse }: OwnEvent,
  { coming, state, data }: EventContext,
): void {
  const expected = coming.flatMap((each) =>
    'event' in each && (each.event as SiteEvent)?.type === 'order'
      ? { at: each.at, order: (each.event as { order: Order }).order }
      : [],
  );
  if (
    isRequest(event) &&
    expected.some(({ order }) => order.id === event.order.id && order.deadline === undefined)
  )
    throw takenId(site, event.order.id, refuse);
  if (isRequest(event) || isAboutHours(event) || event.order === undefined) return;
  const supply =
    event.type === 'cancel' &&
    site.supplyChain?.supplies.find(({ from }) => from.agent === site.id && from.order === event.order);
  if (supply)
    throw refuse(
      ['order'],
      `it is a part of "${supply.to.order}" at "${supply.to.agent}", so only the scenario file can cancel it`,
    );
  const { book, register } = state as SchedulerState;
  const known = [
    ...[...(data as SiteData).problem.orders, ...register.entries, ...register.made].map(({ id }) => id),
    ...book.orders.flatMap(({ order, consignment }) => [order.id, consignment.order.id]),
    ...expected.map(({ order }) => order.id),
  ];
  const hint = known.includes(event.order) ? '' : didYouMean(event.order, known);
  if (hint) throw refuse(['order'], `"${site.id}" has no order "${event.order}" at minute ${at}${hint}`);
}

/** The orders of the site's peers, any of which it may come to make. Undefined unless all of them are known. */
function guestsOf(site: Site, sites: readonly Site[], { agents, events }: Scenario): string[] | undefined {
  const others =
    site.peers.length === 0 ? [] : agents.filter(({ id, kind }) => kind === 'scheduler' && id !== site.id);
  const lists = others.map(({ id }) => {
    const own = events.filter(({ agent }) => agent === id);
    const rows = own.some((each) => 'revise' in each)
      ? undefined
      : sites.find((each) => each.id === id)?.problem.orders;
    const placed = own.flatMap((each) =>
      'event' in each && isRequest(each.event as SiteEvent) ? (each.event as { order: Order }).order : [],
    );
    return rows && [...rows, ...placed].flatMap((order) => [order.id, `${id}/${order.id}`]);
  });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** Follows a scenario's events, and refuses one that names an order or operation that the site cannot have by then. */
function checkScript(
  site: Site,
  guests: readonly string[] | undefined,
  script: readonly (ScriptedEvent & Located)[],
): void {
  const versions = new Map<string, Order[]>();
  const taken = new Set<string>();
  const add = (order: Order, isTaken: boolean) => {
    versions.set(order.id, [...(versions.get(order.id) ?? []), order]);
    if (isTaken) taken.add(order.id);
  };
  for (const order of site.problem.orders) add(order, true);
  for (const { at, refuse, ...change } of script) {
    // Which ids are free from here on depends on what the site has made by then.
    if (!('event' in change)) taken.clear();
    if ('revise' in change)
      for (const order of (change.revise.data as SiteData).problem.orders) add(order, true);
    const event = 'event' in change ? (change.event as SiteEvent) : undefined;
    if (!event || isAboutHours(event)) continue;
    if (isRequest(event)) {
      if (taken.has(event.order.id)) throw takenId(site, event.order.id, refuse);
      if (event.type === 'order') add(event.order, !mayBeRefused(site, event.order));
    } else if (event.order !== undefined) {
      const mayBeGuest = !isAboutTerms(event) && (guests?.includes(event.order) ?? true);
      if (!mayBeGuest) checkNames(site, versions, { ...event, order: event.order, at }, refuse);
    }
  }
}

function mayBeRefused({ problem }: Site, order: Order): boolean {
  if (
    order.deadline !== undefined ||
    order.operations.some(({ deadline, pin }) => deadline !== undefined || pin)
  )
    return true;
  const hasMachines = order.operations.every(({ durations }) =>
    durations.every(({ machine }) => problem.machines.some(({ id }) => id === machine)),
  );
  return !hasMachines || findImpossibilities({ ...problem, orders: [order] }).length > 0;
}

function checkNames(
  site: Site,
  versions: ReadonlyMap<string, Order[]>,
  named: { order: string; operation?: string; at: number },
  refuse: Refuse,
): void {
  const { order, operation, at } = named;
  const operations = versions.get(order)?.flatMap((each) => each.operations.map(({ id }) => id));
  if (!operations)
    throw refuse(
      ['order'],
      `"${site.id}" has no order "${order}" at minute ${at}${didYouMean(order, [...versions.keys()])}`,
    );
  if (
    operation !== undefined &&
    !operations.includes(operation) &&
    !operations.includes(firstAttemptOf(operation))
  )
    throw refuse(
      ['operation'],
      `"${order}" has no operation "${operation}"${didYouMean(operation, operations)}`,
    );
}

export function siteEventsOf(
  site: Site,
  sites: readonly Site[],
  scenario: Scenario,
): Pick<LoadedDepartment<SiteData>, 'readEvent' | 'checkScript'> {
  return {
    readEvent(entry, { problem }, reported) {
      const event = read(
        entry,
        problem.machines.map(({ id }) => id),
      );
      if (reported) checkReported(site, event, entry, reported);
      return event;
    },
    checkScript: (script) => checkScript(site, guestsOf(site, sites, scenario), script),
  };
}
