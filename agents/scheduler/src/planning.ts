import { type Evaluation, evaluate, pushBack, type ShopProblem, type SolveOptions } from '@parley/shop';
import type { OrderBook } from './order-book.ts';
import { type Budget, type Site, workFor } from './site.ts';

/** A broken hard rule, or an order that nobody makes, counts at this much when plans are compared. */
export const BREACH_PENALTY = 1e9;

/** The site's problem, within the hours that its machines have published. */
export function problemOf({ problem }: Site, { orders, hours }: OrderBook): ShopProblem {
  const machines = problem.machines.map((machine) => {
    const published = hours.find((each) => each.machine === machine.id);
    return published ? { ...machine, calendar: published.calendar, downtime: published.downtime } : machine;
  });
  return { ...problem, machines, orders: orders.map(({ order }) => order) };
}

export interface Assessment extends Evaluation {
  /** The real cost, with a penalty for each broken hard rule. */
  readonly penalty: number;
}

/** The site that makes another's order bears the cost of the transfer. */
export function assess(site: Site, book: OrderBook, minute: number): Assessment {
  const evaluation = evaluate(problemOf(site, book), book.plan, { startedBefore: minute });
  const rejected = new Set(book.plan.rejected);
  const foreign = book.orders.filter(
    ({ consignment, order }) => consignment.home !== site.id && !rejected.has(order.id),
  );
  const cost = evaluation.cost + site.transfers.cost * foreign.length;
  return { ...evaluation, cost, penalty: cost + BREACH_PENALTY * evaluation.violations.length };
}

const situationOf = ({ plan }: OrderBook, minute: number) => ({
  start: plan,
  fromMinute: Math.max(0, minute),
});

/** The same sequences, made legal for the book's present orders and hours. */
export const pushedBack = (site: Site, book: OrderBook, minute: number): OrderBook => ({
  ...book,
  plan: pushBack(problemOf(site, book), situationOf(book, minute)),
});

export interface Replan {
  readonly problem: ShopProblem;
  readonly options: Pick<SolveOptions, 'seed' | 'start' | 'fromMinute'> & { readonly work: number };
}

export function replanOf(site: Site, book: OrderBook, minute: number, budget: Budget, seed: number): Replan {
  const all = book.orders.reduce((sum, { order }) => sum + order.operations.length, 0);
  const finished = book.plan.operations.filter(({ end }) => end <= minute).length;
  const work = workFor(site, budget, all - finished);
  return { problem: problemOf(site, book), options: { seed, work, ...situationOf(book, minute) } };
}
