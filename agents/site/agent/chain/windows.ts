import { inSequence, type Order, type ShopPlan } from '../../model/index.ts';
import type { OrderBook } from '../order-book.ts';
import { assess, problemOf } from '../planning.ts';
import type { Site } from '../site.ts';
import { type Baton, type Chain, suppliesAt, type Window } from './chain-contract.ts';

/** One site of a chain, at one minute. */
export interface Link {
  readonly site: Site;
  readonly chain: Chain;
  readonly book: OrderBook;
  readonly minute: number;
}

export const orderIn = (site: Site, book: OrderBook, id: string): Order | undefined =>
  problemOf(site, book).orders.find((order) => order.id === id);

/** Alone on the machines, at its shortest durations. With a `link`, from where it stands; without, its bare length. */
function endAlone(order: Order | undefined, link?: Link): number {
  if (!order) return 0;
  const begun =
    link?.book.plan.operations.filter((each) => each.order === order.id && each.start < link.minute) ?? [];
  const ends = new Map(begun.map(({ operation, end }) => [operation, end]));
  for (const { id, after, durations, release = 0 } of inSequence(order)) {
    if (ends.has(id)) continue;
    const from = link ? Math.max(link.minute, order.release, release) : 0;
    const start = Math.max(from, ...after.map(({ operation, lag }) => (ends.get(operation) ?? 0) + lag));
    ends.set(id, start + Math.min(...durations.map(({ minutes }) => minutes)));
  }
  return Math.max(0, ...ends.values());
}

export const windowOf = ({ windows }: Baton, number: number): Window =>
  windows[number] ?? { earliest: 0, work: 0, wanted: 0, rate: 0 };

/** The book with its parts coming at these minutes, or else their earliest, and its deliveries steered by the windows. */
export function withWindows(
  { site, chain, book }: Link,
  baton: Baton,
  arrivals?: readonly number[],
): OrderBook {
  const own = suppliesAt(chain, 'to', site.id).map(({ number }) => ({
    supply: number,
    minute: arrivals ? (arrivals[number] ?? 0) : windowOf(baton, number).earliest,
  }));
  const promises = suppliesAt(chain, 'from', site.id).map(({ from, minutes, number }) => {
    const { wanted, rate } = windowOf(baton, number);
    return { supply: number, order: from.order, end: wanted - minutes, rate };
  });
  return { ...book, arrivals: own, promises };
}

export function surveyed(link: Link, baton: Baton): Window[] {
  const { site, chain } = link;
  const book = withWindows(link, baton);
  const windows = [...baton.windows];
  for (const { from, minutes, number } of suppliesAt(chain, 'from', site.id)) {
    const parts = suppliesAt(chain, 'to', site.id).filter(({ to }) => to.order === from.order);
    const upstream = Math.max(0, ...parts.map((part) => windowOf(baton, part.number).work));
    const order = orderIn(link.site, book, from.order);
    windows[number] = {
      ...windowOf(baton, number),
      earliest: endAlone(order, link) + minutes,
      work: upstream + endAlone(order),
    };
  }
  return windows;
}

/** When an order should end, and what each minute later costs: for itself, and for the customers that it supplies. */
export function urgencyOf({ promises }: OrderBook, order: Order): { end: number; rate: number } {
  const own = promises.filter((promise) => promise.order === order.id);
  const targets = order.operations
    .flatMap(({ endTargets }) => endTargets)
    .filter(({ tardinessCost }) => tardinessCost > 0);
  const ends = [order.due, order.deadline, ...own.map(({ end }) => end), ...targets.map(({ at }) => at)];
  const rates = [...own.map(({ rate }) => rate), ...targets.map(({ tardinessCost }) => tardinessCost)];
  const isDated = (order.due ?? order.deadline) !== undefined;
  return {
    end: Math.min(...ends.map((end) => end ?? Infinity)),
    rate: rates.reduce((sum, rate) => sum + rate, isDated ? order.tardinessCost || 1 : 0),
  };
}

/** The first windows: an order's slack is shared between its supplier and itself, by their processing times. */
export function sharedOut(link: Link, baton: Baton): Window[] {
  const book = withWindows(link, baton);
  const windows = [...baton.windows];
  for (const { to, number } of suppliesAt(link.chain, 'to', link.site.id)) {
    const order = orderIn(link.site, book, to.order);
    const { earliest, work } = windowOf(baton, number);
    const { end, rate } = order ? urgencyOf(book, order) : { end: Infinity, rate: 0 };
    const slack = end === Infinity ? 0 : Math.max(0, end - endAlone(order, link));
    const wanted = earliest + Math.floor((slack * work) / Math.max(1, work + endAlone(order)));
    windows[number] = { earliest, work, wanted, rate };
  }
  return windows;
}

export const endOf = ({ operations }: ShopPlan, order: string): number =>
  operations.reduce((last, each) => (each.order === order ? Math.max(last, each.end) : last), 0);

export function startOf({ operations }: ShopPlan, to: { order: string; operation?: string }): number {
  const needing = operations.filter(
    (each) => each.order === to.order && (to.operation ?? each.operation) === each.operation,
  );
  return Math.min(2 ** 40, ...needing.map(({ start }) => start));
}

export const overdueIn = (plan: ShopPlan, { id, deadline = Infinity }: Order): number =>
  Math.max(0, endOf(plan, id) - deadline);

/** Adds a site's plan to the round under way. */
export function tallied({ site, chain, book, minute }: Link, baton: Baton, plan: ShopPlan): Baton {
  const [arrivals, starts] = [[...baton.arrivals], [...baton.starts]];
  let { clash } = baton.tally;
  for (const { to, number } of suppliesAt(chain, 'to', site.id)) {
    starts[number] = startOf(plan, to);
    if (baton.direction === 1) clash += Math.max(0, (arrivals[number] ?? 0) - starts[number]);
  }
  for (const { from, minutes, number } of suppliesAt(chain, 'from', site.id)) {
    arrivals[number] = endOf(plan, from.order) + minutes;
    if (baton.direction === -1) clash += Math.max(0, arrivals[number] - (starts[number] ?? 0));
  }
  const { cost } = assess(site, { ...book, plan }, minute);
  const overdue = book.orders.reduce((sum, { order }) => sum + overdueIn(plan, order), baton.tally.overdue);
  const { tally: soFar } = baton;
  const tally = { cost: soFar.cost + cost, clash, overdue, isOffTarget: soFar.isOffTarget || cost > 0 };
  return { ...baton, arrivals, starts, tally };
}
