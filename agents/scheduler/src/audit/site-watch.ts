import type { Sighting, Violation } from '@parley/protocol';
import { evaluate, type Order, type Period, type ShopProblem } from '@parley/shop';
import type { SitePlan, SiteReport } from '../report.ts';
import type { SiteEvent, TransferTerms } from '../site.ts';

type Planned = SitePlan['operations'][number];

export const orderKey = (home: string, order: string): string => JSON.stringify([home, order]);

/** Follows one site from report to report, and keeps its own record of what the floor reported. */
export class SiteWatch {
  report: SiteReport | undefined;
  #minute = 0;
  readonly #breakdowns: (Period & { machine: string })[] = [];
  /** By operation: its real running time, once that has been reported. */
  readonly #realMinutes = new Map<string, number>();
  readonly #restarted = new Set<string>();
  #hasNews = false;

  /** `orders` holds every site's, by `orderKey`, and grows as they arrive. */
  constructor(
    readonly id: string,
    readonly problem: ShopProblem,
    readonly orders: Map<string, Order>,
    readonly transfers: TransferTerms,
  ) {}

  get operations(): readonly Planned[] {
    return this.report?.plan.operations ?? [];
  }

  inspect({ report, minute, events }: Sighting): Violation[] {
    if (!report.planned || (report === this.report && events.length === 0)) return [];
    this.#minute = minute;
    for (const event of events) this.#take(event as SiteEvent, minute);
    const before = this.#started();
    this.report = report as SiteReport;
    const after = this.#started();
    const moved = [...before, ...after].filter((each) => !before.has(each) || !after.has(each));
    const past = moved.map((each) => ({
      rule: 'started-work-stays',
      message: `${this.id}: the past was rewritten: ${each}`,
    }));
    return this.report.awaitsMachines ? past : [...past, ...this.#checkPlan(this.report)];
  }

  #keyOf({ home = this.id, order, operation }: Planned): string {
    return JSON.stringify([home, order, operation]);
  }

  #started(): Set<string> {
    const started = this.operations.filter(
      (each) => each.start < this.#minute && !this.#restarted.has(this.#keyOf(each)),
    );
    return new Set(started.map((each) => `${this.#keyOf(each)} on ${each.machine} at ${each.start}`));
  }

  #take(event: SiteEvent, minute: number): void {
    if (event.type === 'order')
      this.orders.set(orderKey(this.id, event.order.id), {
        ...event.order,
        release: Math.max(minute, event.order.release),
      });
    if (!('machine' in event)) return;
    this.#hasNews = true;
    if (event.type === 'breakdown')
      this.#breakdowns.push({ machine: event.machine, start: minute, end: minute + event.duration });
    const running = this.operations
      .filter(({ machine, start, end }) => machine === event.machine && start < minute && minute <= end)
      .sort((one, other) => other.start - one.start)[0];
    if (!running || event.type === 'breakdown') return;
    const key = this.#keyOf(running);
    const workedBy = (until: number) =>
      (running.pauses ?? []).reduce(
        (left, { start, end }) => left - Math.max(0, Math.min(end, until) - start),
        until - running.start,
      );
    const planned = this.#realMinutes.get(key) ?? workedBy(running.end);
    if (event.type === 'started') this.#restarted.add(key);
    this.#realMinutes.set(
      key,
      event.type === 'finished' ? workedBy(minute) : planned + (event.type === 'overrun' ? event.minutes : 0),
    );
  }

  /** The order as this site must make it. After news a pin may have become impossible, which the site reports. */
  #asMade(home: string, id: string): Order[] {
    const order = this.orders.get(orderKey(home, id));
    if (!order) return [];
    const operations = order.operations.map((operation) => {
      const minutes = this.#realMinutes.get(JSON.stringify([home, id, operation.id]));
      const pin = operation.pin && this.#hasNews ? { machine: operation.pin.machine } : operation.pin;
      if (minutes === undefined) return { ...operation, pin };
      return {
        ...operation,
        pin,
        resumable: true,
        durations: operation.durations.map(({ machine }) => ({ machine, minutes })),
      };
    });
    return [
      {
        ...order,
        id: orderKey(home, id),
        operations,
        release: order.release + (home === this.id ? 0 : this.transfers.minutes),
      },
    ];
  }

  #checkPlan(report: SiteReport): Violation[] {
    const keyOf = ({ home = this.id, order }: { home?: string; order: string }) => orderKey(home, order);
    const machines = this.problem.machines.map((machine) => ({
      ...machine,
      downtime: [...machine.downtime, ...this.#breakdowns.filter((each) => each.machine === machine.id)],
    }));
    const orders = report.orders.flatMap(({ home = this.id, order }) => this.#asMade(home, order));
    const operations = this.operations.map((each) => ({ ...each, order: keyOf(each) }));
    const rejected = report.orders.filter((each) => each.rejected).map(keyOf);
    const found = evaluate(
      { ...this.problem, machines, orders },
      { operations, rejected },
      { startedBefore: this.#minute },
    );
    const cost =
      found.cost +
      this.transfers.cost * report.orders.filter((each) => each.home !== undefined && !each.rejected).length;
    const admitted = new Set(
      report.violations.map(({ rule }) => rule).filter((rule) => /deadline/i.test(rule)),
    );
    const broken = found.violations.filter(({ rule }) => !admitted.has(rule));
    const violations = broken.map(({ message }) => ({
      rule: 'hard-rules-kept',
      message: `${this.id}: ${message}`,
    }));
    if (Math.abs(cost - report.cost) <= 1e-6 * Math.max(1, cost)) return violations;
    return [
      ...violations,
      {
        rule: 'true-cost',
        message: `${this.id} reports a cost of ${report.cost}, but its plan costs ${cost}`,
      },
    ];
  }
}
