import type { Observation, Violation } from '@parley/protocol';
import { evaluate, type Order, type Period, type ShopProblem } from '../../model/index.ts';
import type { SiteEvent } from '../events.ts';
import type { SitePlan, SiteReport } from '../report.ts';
import type { TransferTerms } from '../site.ts';
import { type OrderLedger, orderKey } from './order-ledger.ts';

type Planned = SitePlan['operations'][number];

/** Follows one site from report to report, and keeps its own record of what the floor reported. */
export class SiteWatch {
  report: SiteReport | undefined;
  minute = 0;
  readonly #breakdowns: (Period & { machine: string })[] = [];
  /** By operation: its real running time, once that has been reported. */
  readonly #realMinutes = new Map<string, number>();
  /** By operation: the minute at which it was reported to have begun. */
  readonly #restarted = new Map<string, number>();

  constructor(
    readonly id: string,
    readonly problem: ShopProblem,
    readonly ledger: OrderLedger,
    readonly transfers: TransferTerms,
  ) {}

  get operations(): readonly Planned[] {
    return this.report?.plan.operations ?? [];
  }

  inspect({ report, minute, changes }: Observation): Violation[] {
    const events = changes.flatMap((each) => ('event' in each ? [each.event] : []));
    if (!report.planned || (report === this.report && events.length === 0)) return [];
    this.minute = minute;
    for (const event of events) this.#take(event as SiteEvent, minute);
    const before = this.#started();
    const frozen = this.report?.frozen ?? [];
    this.report = report as SiteReport;
    const after = this.#started();
    const moved = [...before, ...after].filter((each) => !before.has(each) || !after.has(each));
    const past = moved.map((each) => ({
      rule: 'started-work-stays',
      message: `${this.id}: the past was rewritten: ${each}`,
    }));
    const firm = [...past, ...this.#checkFrozen(frozen, this.report)];
    return this.report.awaitsMachines ? firm : [...firm, ...this.#checkPlan(this.report)];
  }

  /** Frozen work may be pushed back by an event, but only with a remark that says so. */
  #checkFrozen(frozen: readonly Planned[], { remarks, orders }: SiteReport): Violation[] {
    const isExplained = remarks.some(({ minute, text }) => minute === this.minute && text.includes('frozen'));
    return frozen.flatMap((was) => {
      const is = this.operations.find(
        (each) => each.operation === was.operation && each.order === was.order && each.home === was.home,
      );
      const isKept = is
        ? is.machine === was.machine &&
          (is.start === was.start ||
            this.#restarted.has(this.#keyOf(was)) ||
            (is.start > was.start && isExplained))
        : orders.some(({ order, cancelled }) => order === was.order && cancelled);
      return isKept ? [] : [{ rule: 'frozen-work-stays', message: `${this.id} moved ${this.#keyOf(was)}` }];
    });
  }

  #keyOf({ home = this.id, order, operation }: Planned): string {
    return JSON.stringify([home, order, operation]);
  }

  #started(): Set<string> {
    const started = this.operations.filter(
      (each) => each.start < this.minute && !this.#restarted.has(this.#keyOf(each)),
    );
    return new Set(started.map((each) => `${this.#keyOf(each)} on ${each.machine} at ${each.start}`));
  }

  #take(event: SiteEvent, minute: number): void {
    this.ledger.take(this.id, event, minute);
    if (!('machine' in event)) return;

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
    if (event.type === 'finished' && this.#restarted.get(key) === minute) return;
    if (event.type === 'started') this.#restarted.set(key, minute);
    this.#realMinutes.set(
      key,
      event.type === 'finished' ? workedBy(minute) : planned + (event.type === 'overrun' ? event.minutes : 0),
    );
  }

  /** The order as this site must make it. After news a pin may have become impossible, which the site reports. */
  #asMade(home: string, id: string, isCancelled: boolean): Order[] {
    const whole = this.ledger.orders.get(orderKey(home, id));
    if (!whole) return [];
    const order = isCancelled ? this.#remainsOf(home, whole) : whole;
    const operations = order.operations.map((operation) => {
      const minutes = this.#realMinutes.get(JSON.stringify([home, id, operation.id]));
      const pin = operation.pin && this.#hasLiftedPins() ? { machine: operation.pin.machine } : operation.pin;
      if (minutes === undefined) return { ...operation, pin };
      const durations = operation.durations.map(({ machine }) => ({ machine, minutes }));
      return { ...operation, pin, resumable: true, durations };
    });
    const release = order.release + (home === this.id ? 0 : this.transfers.minutes);
    return [{ ...order, id: orderKey(home, id), operations, release }];
  }

  #hasLiftedPins(): boolean {
    return this.report?.remarks.some(({ text }) => text.includes('pinned')) ?? false;
  }

  /** What was begun of a cancelled order is finished, at no cost. */
  #remainsOf(home: string, { id, release, operations }: Order): Order {
    const begun = this.operations
      .filter((each) => each.order === id && (each.home ?? this.id) === home)
      .map(({ operation }) => operation);
    const free = { deadline: undefined, startTargets: [], endTargets: [], inventoryCost: 0 };
    const kept = operations.filter((each) => begun.includes(each.id)).map((each) => ({ ...each, ...free }));
    return { id, release, tardinessCost: 0, earlinessCost: 0, operations: kept };
  }

  #checkPlan(report: SiteReport): Violation[] {
    const keyOf = ({ home = this.id, order }: { home?: string; order: string }) => orderKey(home, order);
    const machines = this.problem.machines.map((machine) => ({
      ...machine,
      downtime: [...machine.downtime, ...this.#breakdowns.filter((each) => each.machine === machine.id)],
    }));
    const orders = report.orders.flatMap(({ home = this.id, order, cancelled = false }) =>
      this.#asMade(home, order, cancelled),
    );
    const operations = this.operations.map((each) => ({ ...each, order: keyOf(each) }));
    const rejected = report.orders.filter((each) => each.rejected).map(keyOf);
    const found = evaluate(
      { ...this.problem, machines, orders },
      { operations, rejected },
      { startedBefore: this.minute },
    );
    const cost =
      found.cost +
      this.transfers.cost * report.orders.filter((each) => each.home !== undefined && !each.rejected).length;
    const admitsDelay =
      report.concessions.length > 0 || report.violations.some(({ rule }) => rule === 'deadline');
    const broken = found.violations.filter(({ rule }) => !(rule === 'deadline' && admitsDelay));
    const violations = broken.map(({ message }) => ({
      rule: 'hard-rules-kept',
      message: `${this.id}: ${message}`,
    }));
    if (Math.abs(cost - report.cost) <= 1e-6 * Math.max(1, cost)) return violations;
    const message = `${this.id} reports a cost of ${report.cost}, but its plan costs ${cost}`;
    return [...violations, { rule: 'true-cost', message }];
  }
}
