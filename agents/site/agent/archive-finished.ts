import { detach } from '@parley/protocol';
import { keyOf, type Machine, type Period, type PlannedOperation, setupsIn } from '../model/index.ts';
import { withoutOrders } from './archive-records.ts';
import { withFact, withoutOldFacts } from './changes/machine-hours.ts';
import { type HeldOrder, isVoid, type OrderBook } from './order-book.ts';
import { assess, problemOf } from './planning.ts';
import { KEPT_MINUTES } from './records.ts';
import { outcomesOf, planOf } from './report.ts';
import type { Site } from './site.ts';
import type { SiteContext } from './site-context.ts';

/** Work may be reported late, as after a weekend. So many finished orders wait that long, and can still be corrected. */
const OPEN_TO_REPORTS = { minutes: 3 * 1440, orders: 100 };

function latelyFinishedOrders(operations: readonly PlannedOperation[], minute: number): string[] {
  const lately = operations.filter(({ end }) => end < minute && end + OPEN_TO_REPORTS.minutes >= minute);
  const orders = new Set(lately.sort((one, other) => other.end - one.end).map(({ order }) => order));
  return [...orders].slice(0, OPEN_TO_REPORTS.orders);
}

/** The last work that a machine has finished decides its next setup, so that order stays in the book. */
function lastFinishedOrders(operations: readonly PlannedOperation[], minute: number): Set<string> {
  const lasts = new Map<string, PlannedOperation>();
  for (const each of operations)
    if (each.end < minute && each.end > Math.max(each.start, lasts.get(each.machine)?.end ?? 0))
      lasts.set(each.machine, each);
  return new Set([...lasts.values()].map(({ order }) => order));
}

/** An operation that ends this very minute may still be reported as running over. A broken rule stays in view, and so
 * does an order that other sites depend on. */
function finishedOrders({ site, book, turn }: SiteContext): Set<string> {
  const { operations, rejected = [] } = book.plan;
  const kept = new Set([
    ...operations.filter(({ end }) => end >= turn.minute).map(({ order }) => order),
    ...latelyFinishedOrders(operations, turn.minute),
    ...lastFinishedOrders(operations, turn.minute),
    ...assess(site, book, turn.minute).violations.map(({ order }) => order),
  ]);
  const mayYetBeTaken = ({ order }: HeldOrder) =>
    rejected.includes(order.id) && (order.deadline ?? order.due ?? order.release) >= turn.minute;
  const mayComeBack = ({ isCancelled, closed }: HeldOrder) =>
    isCancelled && (closed?.minute ?? 0) + KEPT_MINUTES >= turn.minute;
  return new Set(
    book.orders
      .filter(
        (held) => !held.isLinked && !kept.has(held.order.id) && !mayYetBeTaken(held) && !mayComeBack(held),
      )
      .map(({ order }) => order.id),
  );
}

function only(book: OrderBook, isWanted: (order: string) => boolean): OrderBook {
  const { operations, rejected = [] } = book.plan;
  const stillRejected = rejected.filter(isWanted);
  return {
    ...book,
    orders: book.orders.filter(({ order }) => isWanted(order.id)),
    plan: {
      operations: operations.filter(({ order }) => isWanted(order)),
      ...(stillRejected.length > 0 && { rejected: stillRejected }),
    },
  };
}

const periodsOf = ({ downtime, overtime = [] }: Machine): Period[] => [...downtime, ...overtime];

function withoutPastLimits(book: OrderBook, minute: number): OrderBook {
  const { operations } = book.plan;
  const waiting = new Set(operations.filter(({ start }) => start >= minute).map(keyOf));
  let { machineFacts } = book;
  const machines = book.machines.map((each) => {
    const own = operations.filter(({ machine }) => machine === each.id);
    const since = own.reduce((first, { start }) => Math.min(first, start), minute);
    const open = withFact(each, { type: 'archived', change: '', machine: each.id, minute: since });
    if (periodsOf(open).length === periodsOf(each).length) return each;
    machineFacts = withoutOldFacts(machineFacts, each.id, since);
    return open;
  });
  return { ...book, machines, machineFacts, frozen: book.frozen.filter((each) => waiting.has(keyOf(each))) };
}

/** The setups and downtime that the whole book has and its open part has not. */
function machineTimeIn(site: Site, whole: OrderBook, open: OrderBook) {
  const starts = new Set(open.plan.operations.map(({ machine, start }) => `${start} ${machine}`));
  const gone = (part: 'downtime' | 'overtime') =>
    whole.machines.flatMap(({ id: machine, [part]: periods = [] }, place) =>
      periods
        .filter((period) => !open.machines[place]?.[part]?.includes(period))
        .map((period) => ({ machine, ...period })),
    );
  return {
    setups: setupsIn(problemOf(site, whole), whole.plan).filter(
      ({ machine, end }) => !starts.has(`${end} ${machine}`),
    ),
    pastDowntime: gone('downtime'),
    ...(gone('overtime').length > 0 && { pastOvertime: gone('overtime') }),
  };
}

/** Hands finished orders to the host, so that the state holds the open work alone. The plan is the same as before. */
export function archiveFinished(context: SiteContext): void {
  const { site, state, book, turn } = context;
  const finished = finishedOrders(context);
  if (finished.size === 0) return;
  const past = only(book, (order) => finished.has(order));
  const rest = only(book, (order) => !finished.has(order));
  const { operations, rejected = [] } = planOf(site, past);
  const plans = state.records.initial ? ['plan'] : ['plan', 'initialPlan'];
  const lists = plans.flatMap((plan) => [
    [`${plan}.operations`, operations],
    ...(rejected.length > 0 ? [[`${plan}.rejected`, rejected]] : []),
  ]);
  const orders = outcomesOf(site, past, assess(site, past, turn.minute).orders);
  const open = withoutPastLimits(rest, turn.minute);
  turn.archive({
    report: site.id,
    lists: { ...Object.fromEntries(lists), orders, ...machineTimeIn(site, book, open) },
  });
  const cost =
    book.archived.cost + assess(site, book, turn.minute).cost - assess(site, rest, turn.minute).cost;
  const own = past.orders.filter(({ consignment }) => consignment.home === site.id);
  const idsOf = (held: readonly HeldOrder[]) => held.map(({ order }) => order.id);
  if (own.length > 0)
    state.register = withoutOrders(
      context,
      detach(state.register),
      idsOf(own),
      idsOf(own.filter((held) => !isVoid(held))),
    );
  state.book = { ...open, archived: { orders: book.archived.orders + finished.size, cost } };
}
