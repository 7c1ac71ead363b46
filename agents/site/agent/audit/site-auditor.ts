import { isDeepStrictEqual } from 'node:util';
import type { Auditor, Observation, Violation } from '@parley/protocol';
import type { PlannedOperation, ShopProblem } from '../../model/index.ts';
import type { SiteEvent } from '../events.ts';
import type { SiteReport } from '../report.ts';
import type { TransferTerms } from '../site.ts';
import type { Supply } from '../supply/supply-contract.ts';
import { ChangeBook } from './change-book.ts';
import { checkFirmWork } from './check-firm-work.ts';
import { checkOrders, checkSupplies } from './check-orders.ts';
import { checkPlan } from './check-plan.ts';
import { checkShown, type WorkReport } from './check-reports.ts';
import { orderKey, type Slot, slotsOfOrder } from './slots.ts';

interface MachinePlan {
  readonly site: string;
  readonly machine: string;
  readonly operations: readonly Omit<PlannedOperation, 'machine'>[];
}

/** A machine forgets what it has finished. */
function checkBooking(
  { site, machine, operations }: MachinePlan,
  report: SiteReport,
  minute: number,
): Violation[] {
  const digestOf = (slots: MachinePlan['operations']) =>
    slots
      .filter(({ end }) => end >= minute)
      .map(({ operation, start, end, pauses = [] }) => JSON.stringify([operation, start, end, pauses]))
      .sort()
      .join();
  if (digestOf(operations) === digestOf(report.plan.operations.filter((each) => each.machine === machine)))
    return [];
  return [
    { rule: 'plan-booked', message: `the timeline of ${machine} is not the one in the plan of ${site}` },
  ];
}

const CORRECTIONS = ['started', 'finished', 'overrun', 'scrap'];
/** These correct the past when they are undone, or taken again, after their time has come. */
const LATE_CORRECTIONS = ['rework', 'breakdown', 'repaired', 'downtime', 'overtime'];

/** What people have done in one minute, at all sites together. */
const newMinute = (minute: number, before: readonly SiteReport[] = []) => ({
  minute,
  before,
  isCorrected: false,
  isRevised: false,
  changes: 0,
  reported: [] as WorkReport[],
  /** News of these orders may still be on its way to their makers. */
  orders: new Set<string>(),
});

class SiteAuditor implements Auditor {
  readonly #books: Map<string, ChangeBook>;
  readonly #reports = new Map<string, SiteReport>();
  /** By site whose last report has yet to be checked: the report before it. */
  readonly #unchecked = new Map<string, SiteReport | undefined>();
  readonly #timelines = new Map<string, MachinePlan>();
  /** Orders that were edited when rejected or when all their work had begun, so that the edit may or may not have come in time. */
  readonly #editedLate = new Set<string>();
  #now = newMinute(-Infinity);
  #wasCorrected = false;
  #wasRevised = false;

  constructor(
    private readonly problems: ReadonlyMap<string, ShopProblem>,
    private readonly transfers: TransferTerms,
    private readonly supplies: readonly Supply[],
  ) {
    this.#books = new Map([...problems].map(([id, problem]) => [id, new ChangeBook(problem)]));
  }

  inspect({ report, minute, changes }: Observation): Violation[] {
    if (report.kind === 'machine') this.#timelines.set(report.id, report.plan as MachinePlan);
    const [book, before] = [this.#books.get(report.id), this.#reports.get(report.id)];
    if (!book) return [];
    // The clock moves only when all are at rest.
    const found = minute > this.#now.minute ? this.#checkAtRest() : this.#checkLast(report.id);
    if (minute > this.#now.minute) this.#now = newMinute(minute, [...this.#reports.values()]);
    for (const change of changes) this.#follow(report.id, book, change, minute);
    if (!report.planned || (report === before && changes.length === 0)) return found;
    if (report.changes !== before?.changes) book.readLog(report.changes ?? []);
    this.#reports.set(report.id, report as SiteReport);
    this.#unchecked.set(report.id, before);
    return found;
  }

  /** A central planner reports for one site after another, so a report is checked once all of its step have been seen. */
  #checkLast(site: string): Violation[] {
    const [before, after] = [this.#unchecked.get(site), this.#reports.get(site)];
    if (!this.#unchecked.delete(site) || !after) return [];
    const firm = before ? checkFirmWork(before, after, this.#now.minute, this.#now) : [];
    return [...firm, ...this.#checkPlan(after, this.#now.orders)];
  }

  conclude(): Violation[] {
    const bookings = [...this.#timelines.values()].flatMap((timeline) => {
      const report = this.#reports.get(timeline.site);
      return report ? checkBooking(timeline, report, this.#now.minute) : [];
    });
    return [...this.#checkAtRest(true), ...bookings];
  }

  #follow(site: string, book: ChangeBook, change: Observation['changes'][number], at: number): void {
    const now = this.#now;
    const outcome = book.follow(change, at);
    if ('cause' in outcome) return;
    now.changes += 1;
    if (outcome.type === 'revised') {
      this.#followRevision(site, outcome.before.problem, outcome.after.problem);
      return;
    }
    const { event, id, minute } = outcome;
    const isLate = 'undo' in change && minute < at;
    now.isCorrected ||= CORRECTIONS.includes(event.type) || (isLate && LATE_CORRECTIONS.includes(event.type));
    now.isRevised ||= 'undo' in change || event.type === 'amend';
    this.#wasCorrected ||= now.isCorrected || event.type === 'rework';
    const order = orderIn(event);
    if (order !== undefined) for (const home of this.#books.keys()) now.orders.add(orderKey(home, order));
    if ('event' in change) now.reported.push({ site, id, event, minute, before: now.before });
  }

  #followRevision(site: string, before: ShopProblem, after: ShopProblem): void {
    const now = this.#now;
    now.isRevised = true;
    this.#wasRevised = true;
    const [olds, news] = [before, after].map(({ orders }) => new Map(orders.map((each) => [each.id, each])));
    for (const id of new Set([...before.orders, ...after.orders].map((each) => each.id))) {
      const [was, is] = [olds?.get(id), news?.get(id)];
      if (isDeepStrictEqual(was, is)) continue;
      now.orders.add(orderKey(site, id));
      const slots = slotsOfOrder([...this.#reports.values()], site, id);
      const isRejected = [...this.#reports.values()].some(({ plan }) => plan.rejected?.includes(id));
      const begun = slots.filter(({ start }) => start <= now.minute).length;
      if (
        now.isCorrected ||
        isRejected ||
        (begun > 0 && (begun === slots.length || is?.operations.length !== slots.length))
      )
        this.#editedLate.add(orderKey(site, id));
    }
  }

  /** Work that starts this very minute may have been reported as begun. */
  readonly #hasBegun = ({ start }: Slot): boolean =>
    start < this.#now.minute || (start === this.#now.minute && this.#now.isCorrected);

  #checkPlan(report: SiteReport, unsettled: ReadonlySet<string>): Violation[] {
    const book = this.#books.get(report.id) as ChangeBook;
    const isOpen = (key: string) => unsettled.has(key) || this.#editedLate.has(key);
    return checkPlan(report, {
      book,
      minute: this.#now.minute,
      transfers: this.transfers,
      termsOf: (home, order) =>
        isOpen(orderKey(home, order)) ? undefined : this.#books.get(home)?.termsOf(order),
      hasBegun: this.#hasBegun,
      mayBeUnpinned: (_, order) =>
        report.remarks.some(({ text }) => text.includes('pinned')) ||
        [...this.#books.values()].some((each) =>
          each.eventsOn(order).some(({ event }) => event.type.endsWith('pin')),
        ),
      mayRunOver: [...this.#books.values()].some(({ inForce }) =>
        inForce.some(({ event }) => event.type === 'overrun'),
      ),
      checksCost: book.problem.objective === this.problems.get(report.id)?.objective,
      knowsFamilies: !this.#wasRevised,
    });
  }

  #checkAtRest(isLast = false): Violation[] {
    const { changes, reported, minute } = this.#now;
    const reports = [...this.#reports.values()];
    const last = reports.flatMap(({ id }) => this.#checkLast(id));
    if (!isLast && (changes === 0 || reports.length < this.#books.size)) return last;
    const only =
      changes === 1
        ? reported.filter(({ site, id }) => this.#books.get(site)?.inForce.some((each) => each.id === id))
        : [];
    // A correction may show that a part was late for work that has begun.
    const waits = ({ start }: Slot) => start > minute || !(this.#wasCorrected || this.#wasRevised);
    return [
      ...last,
      ...checkOrders(this.#books, reports, this.#hasBegun),
      ...reports.flatMap((report) => (this.#now.orders.size > 0 ? this.#checkPlan(report, new Set()) : [])),
      ...only.flatMap((each) => checkShown(each, reports, (site) => this.#books.get(site)?.machines ?? [])),
      ...checkSupplies(this.supplies, reports, waits),
    ];
  }
}

function orderIn(event: SiteEvent): string | undefined {
  if (!('order' in event)) return undefined;
  return typeof event.order === 'object' ? event.order.id : event.order;
}

/** The invariants of sites. Of the agents' code this folder uses only the types of their reports and events. */
export const createSiteAuditor = (
  problems: ReadonlyMap<string, ShopProblem>,
  transfers: TransferTerms,
  supplies: readonly Supply[] = [],
): Auditor => new SiteAuditor(problems, transfers, supplies);
