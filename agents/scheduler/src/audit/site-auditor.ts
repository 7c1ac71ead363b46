import type { Auditor, Violation } from '@parley/protocol';
import type { Order, PlannedOperation, ShopProblem } from '@parley/shop';
import type { TransferTerms } from '../site.ts';
import { orderKey, SiteWatch } from './site-watch.ts';

interface MachinePlan {
  readonly site: string;
  readonly machine: string;
  readonly operations: readonly Omit<PlannedOperation, 'machine'>[];
}

/** Every order that came in is made at one site, rejected at its price, or listed as refused. */
function checkOrders(orders: ReadonlyMap<string, Order>, sites: readonly SiteWatch[]): Violation[] {
  const counts = new Map([...orders.keys()].map((key) => [key, 0]));
  for (const { id, report } of sites) {
    for (const { home = id, order } of [...(report?.orders ?? []), ...(report?.refused ?? [])] as {
      home?: string;
      order: string;
    }[]) {
      counts.set(orderKey(home, order), (counts.get(orderKey(home, order)) ?? 0) + 1);
    }
  }
  return [...counts]
    .filter(([key, count]) => count !== 1 || !orders.has(key))
    .map(([key, count]) => ({ rule: 'orders-made-once', message: `order ${key} is held by ${count} sites` }));
}

function checkBooking({ site, machine, operations }: MachinePlan, watch: SiteWatch): Violation[] {
  const digestOf = (slots: MachinePlan['operations']) =>
    slots
      .map(({ operation, start, end, pauses = [] }) => JSON.stringify([operation, start, end, pauses]))
      .sort()
      .join();
  if (digestOf(operations) === digestOf(watch.operations.filter((each) => each.machine === machine)))
    return [];
  return [
    { rule: 'plan-booked', message: `the timeline of ${machine} is not the one in the plan of ${site}` },
  ];
}

/** The invariants of sites. Of the agents' code this folder uses only the types of their reports and events. */
export function createSiteAuditor(
  problems: ReadonlyMap<string, ShopProblem>,
  transfers: TransferTerms,
): Auditor {
  const orders = new Map(
    [...problems].flatMap(([id, problem]) =>
      problem.orders.map((order) => [orderKey(id, order.id), order] as const),
    ),
  );
  const watches = new Map(
    [...problems].map(([id, problem]) => [id, new SiteWatch(id, problem, orders, transfers)]),
  );
  const timelines = new Map<string, MachinePlan>();
  return {
    inspect(sighting) {
      const { id, kind, plan } = sighting.report;
      if (kind === 'machine') timelines.set(id, plan as MachinePlan);
      return watches.get(id)?.inspect(sighting) ?? [];
    },
    conclude: () => [
      ...checkOrders(orders, [...watches.values()]),
      ...[...timelines.values()].flatMap((timeline) => {
        const watch = watches.get(timeline.site);
        return watch ? checkBooking(timeline, watch) : [];
      }),
    ],
  };
}
