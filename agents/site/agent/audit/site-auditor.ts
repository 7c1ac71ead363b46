import type { Auditor, Violation } from '@parley/protocol';
import type { PlannedOperation, ShopProblem } from '../../model/index.ts';
import type { TransferTerms } from '../site.ts';
import type { Supply } from '../supply/supply-contract.ts';
import { checkSupplies, OrderLedger, orderKey } from './order-ledger.ts';
import { SiteWatch } from './site-watch.ts';

interface MachinePlan {
  readonly site: string;
  readonly machine: string;
  readonly operations: readonly Omit<PlannedOperation, 'machine'>[];
}

/** A machine forgets what it has finished. */
function checkBooking({ site, machine, operations }: MachinePlan, watch: SiteWatch): Violation[] {
  const digestOf = (slots: MachinePlan['operations']) =>
    slots
      .filter(({ end }) => end >= watch.minute)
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
  supplies: readonly Supply[] = [],
): Auditor {
  const ledger = new OrderLedger();
  for (const [id, { orders }] of problems)
    for (const order of orders) ledger.orders.set(orderKey(id, order.id), order);
  const watches = new Map(
    [...problems].map(([id, problem]) => [id, new SiteWatch(id, problem, ledger, transfers)]),
  );
  const timelines = new Map<string, MachinePlan>();
  return {
    inspect(observation) {
      const { id, kind, plan } = observation.report;
      if (kind === 'machine') timelines.set(id, plan as MachinePlan);
      return watches.get(id)?.inspect(observation) ?? [];
    },
    conclude() {
      const reports = [...watches.values()].flatMap(({ report }) => report ?? []);
      const bookings = [...timelines.values()].flatMap((timeline) => {
        const watch = watches.get(timeline.site);
        return watch ? checkBooking(timeline, watch) : [];
      });
      return [
        ...ledger.checkHeldOnce(reports),
        ...ledger.checkCancelled(reports),
        ...ledger.checkAmended(reports),
        ...checkSupplies(supplies, reports),
        ...bookings,
      ];
    },
  };
}
