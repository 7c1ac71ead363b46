import { inSequence, type Order, type ShopPlan } from '../../model/index.ts';
import { withArrivalsRefreshed } from '../made-legal.ts';
import type { OrderBook } from '../order-book.ts';
import { assess, problemOf } from '../planning.ts';
import type { Site } from '../site.ts';
import type { Supply, Window, WindowRoundMessage } from './supply-contract.ts';

type NumberedSupply = Supply & { readonly number: number };

/** One site of a supply chain, at one minute, with the supplies that end there and that begin there. */
export interface Member {
  readonly site: Site;
  readonly book: OrderBook;
  readonly minute: number;
  readonly incoming: readonly NumberedSupply[];
  readonly outgoing: readonly NumberedSupply[];
}

export const orderIn = (site: Site, book: OrderBook, id: string): Order | undefined =>
  problemOf(site, book).orders.find((order) => order.id === id);

/** Alone on the machines, at its shortest durations. With a `member`, from where it stands; without, its bare length. */
function endAlone(order: Order | undefined, member?: Member): number {
  if (!order) return 0;
  const planned = member?.book.plan.operations ?? [];
  const begun = planned.filter((each) => each.order === order.id && each.start < (member?.minute ?? 0));
  const ends = new Map(begun.map(({ operation, end }) => [operation, end]));
  for (const { id, after, durations, release = 0 } of inSequence(order)) {
    if (ends.has(id)) continue;
    const from = member ? Math.max(member.minute, order.release, release) : 0;
    const start = Math.max(from, ...after.map(({ operation, lag }) => (ends.get(operation) ?? 0) + lag));
    ends.set(id, start + Math.min(...durations.map(({ minutes }) => minutes)));
  }
  return Math.max(0, ...ends.values());
}

export const windowOf = ({ windows }: WindowRoundMessage, number: number): Window =>
  windows[number] ?? { earliest: 0, work: 0, wanted: 0, rate: 0 };

/** The book with its parts coming at these minutes, or else their earliest, and its deliveries steered by the windows. */
export function withWindows(member: Member, message: WindowRoundMessage, arrivals?: number[]): OrderBook {
  const own = member.incoming.map(({ number }) => ({
    supply: number,
    minute: arrivals ? (arrivals[number] ?? 0) : windowOf(message, number).earliest,
  }));
  const promises = member.outgoing.map(({ from, minutes, number }) => {
    const { wanted, rate } = windowOf(message, number);
    return { supply: number, order: from.order, end: wanted - minutes, rate };
  });
  return withArrivalsRefreshed(member.site, { ...member.book, arrivals: own, promises }, member.minute);
}

export function surveyed(member: Member, message: WindowRoundMessage): Window[] {
  const book = withWindows(member, message);
  const windows = [...message.windows];
  for (const { from, minutes, number } of member.outgoing) {
    const parts = member.incoming.filter(({ to }) => to.order === from.order);
    const upstream = Math.max(0, ...parts.map((part) => windowOf(message, part.number).work));
    const order = orderIn(member.site, book, from.order);
    windows[number] = {
      ...windowOf(message, number),
      earliest: endAlone(order, member) + minutes,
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
export function sharedOut(member: Member, message: WindowRoundMessage): Window[] {
  const book = withWindows(member, message);
  const windows = [...message.windows];
  for (const { to, number } of member.incoming) {
    const order = orderIn(member.site, book, to.order);
    const { earliest, work } = windowOf(message, number);
    const { end, rate } = order ? urgencyOf(book, order) : { end: Infinity, rate: 0 };
    const slack = end === Infinity ? 0 : Math.max(0, end - endAlone(order, member));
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
export function tallied(member: Member, message: WindowRoundMessage, plan: ShopPlan): WindowRoundMessage {
  const { site, book, minute } = member;
  const [arrivals, starts] = [[...message.arrivals], [...message.starts]];
  let { clash } = message.tally;
  for (const { to, number } of member.incoming) {
    starts[number] = startOf(plan, to);
    if (message.direction === 1) clash += Math.max(0, (arrivals[number] ?? 0) - starts[number]);
  }
  for (const { from, minutes, number } of member.outgoing) {
    arrivals[number] = endOf(plan, from.order) + minutes;
    if (message.direction === -1) clash += Math.max(0, arrivals[number] - (starts[number] ?? 0));
  }
  const { cost } = assess(site, { ...book, plan }, minute);
  const overdue = book.orders.reduce((sum, { order }) => sum + overdueIn(plan, order), message.tally.overdue);
  const { tally: soFar } = message;
  const tally = { cost: soFar.cost + cost, clash, overdue, isOffTarget: soFar.isOffTarget || cost > 0 };
  return { ...message, arrivals, starts, tally };
}
