import type { Violation } from '@parley/protocol';
import type { Order } from '../../model/index.ts';
import type { SiteEvent } from '../events.ts';
import type { SiteReport } from '../report.ts';
import type { Supply } from '../supply/supply-contract.ts';

export const orderKey = (home: string, order: string): string => JSON.stringify([home, order]);

type Amendment = Extract<SiteEvent, { type: 'cancel' | 'material' }>;

const operationsOf = (reports: readonly SiteReport[], home: string, order: string) =>
  reports.flatMap(({ id, plan }) =>
    plan.operations.filter((each) => each.order === order && (each.home ?? id) === home),
  );

/** Every site's orders as the data files and events have them, whichever site holds them now. */
export class OrderLedger {
  readonly orders = new Map<string, Order>();
  readonly #amendments: { home: string; minute: number; amendment: Amendment }[] = [];

  take(home: string, event: SiteEvent, minute: number): void {
    if (event.type === 'cancel' || event.type === 'material')
      this.#amendments.push({ home, minute, amendment: event });
    if (event.type !== 'order') return;
    this.orders.set(orderKey(home, event.order.id), {
      ...event.order,
      release: Math.max(minute, event.order.release),
    });
  }

  #isCancelled(home: string, order: string): boolean {
    return this.#amendments.some(
      (each) => each.home === home && each.amendment.order === order && each.amendment.type === 'cancel',
    );
  }

  /** Every order that came in is made at one site, rejected at its price, or listed as refused. */
  checkHeldOnce(reports: readonly SiteReport[]): Violation[] {
    const counts = new Map([...this.orders.keys()].map((key) => [key, 0]));
    for (const { id, orders, refused } of reports) {
      const keys = [
        ...orders.map(({ home = id, order }) => orderKey(home, order)),
        ...refused.map(({ order }) => orderKey(id, order)),
      ];
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return [...counts]
      .filter(([key, count]) => count !== 1 || !this.orders.has(key))
      .map(([key, count]) => ({
        rule: 'orders-made-once',
        message: `order ${key} is held by ${count} sites`,
      }));
  }

  /** Left to the end, since a site may be seen before the one that heard of the cancellation. */
  checkCancelled(reports: readonly SiteReport[]): Violation[] {
    return reports.flatMap(({ id, orders }) =>
      orders
        .filter(({ home = id, order, cancelled }) => cancelled && !this.#isCancelled(home, order))
        .map(({ order }) => ({
          rule: 'orders-made-once',
          message: `${id} dropped ${order}, which nobody cancelled`,
        })),
    );
  }

  /** Nothing starts after its order is cancelled, or while its material is awaited. */
  checkAmended(reports: readonly SiteReport[]): Violation[] {
    return this.#amendments.flatMap(({ home, minute, amendment }) => {
      const { until = Infinity, operation } = amendment as { until?: number; operation?: string };
      return operationsOf(reports, home, amendment.order)
        .filter(
          (each) =>
            each.start >= minute && each.start < until && (operation ?? each.operation) === each.operation,
        )
        .map((each) => ({
          rule: 'events-taken',
          message: `operation ${each.operation} of ${each.order} starts at ${each.start}, despite "${amendment.type}" at ${minute}`,
        }));
    });
  }
}

export function checkSupplies(supplies: readonly Supply[], reports: readonly SiteReport[]): Violation[] {
  return supplies.flatMap(({ from, to, minutes }) => {
    const arrival = Math.max(
      ...operationsOf(reports, from.agent, from.order).map(({ end }) => end + minutes),
    );
    return operationsOf(reports, to.agent, to.order)
      .filter(({ operation, start }) => (to.operation ?? operation) === operation && start < arrival)
      .map(({ start }) => ({
        rule: 'parts-in-time',
        message: `${to.agent} starts on ${to.order} at ${start}, but ${from.order} comes from ${from.agent} at ${arrival}`,
      }));
  });
}
