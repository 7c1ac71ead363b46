import { sum } from 'd3-array';
import { type Evaluation, evaluate, lastOperationsOf, type Order, type ShopProblem } from '../model/index.ts';
import { pushBack, type SolveOptions } from '../solver/index.ts';
import { isVoid, type OrderBook } from './order-book.ts';
import { type Budget, type Site, workFor } from './site.ts';

/** A broken hard rule, or an order that nobody makes, counts at this much when plans are compared. */
export const BREACH_PENALTY = 1e9;

/** Without an `operation`, all wait that are not among the `begun`. */
function waitingUntil(order: Order, until: number, operation?: string, begun: readonly string[] = []): Order {
  const operations = order.operations.map((each) =>
    (operation ?? each.id) === each.id && !begun.includes(each.id)
      ? { ...each, release: Math.max(each.release ?? 0, until) }
      : each,
  );
  return { ...order, operations };
}

/** The site's problem as it stands, within the dates of its suppliers. */
export function problemOf({ problem, supplyChain }: Site, book: OrderBook): ShopProblem {
  const { orders, machines, arrivals } = book;
  const supplied = (order: Order) =>
    arrivals.reduce((waiting, { supply, minute, begun }) => {
      const to = supplyChain?.supplies[supply]?.to;
      return to?.order === order.id ? waitingUntil(waiting, minute, to.operation, begun) : waiting;
    }, order);
  const waiting = orders.map(({ order, isLinked }) => (isLinked ? supplied(order) : order));
  return { ...problem, machines, orders: waiting };
}

/** As the solver gets it: a part that is late for its customer costs what the customer has said. */
function steeredProblemOf(site: Site, book: OrderBook): ShopProblem {
  const problem = problemOf(site, book);
  if (book.promises.length === 0) return problem;
  const orders = problem.orders.map((order) => {
    const targets = book.promises
      .filter((promise) => promise.order === order.id)
      .map(({ end, rate }) => ({ at: end, earlinessCost: 0, tardinessCost: rate }));
    if (targets.length === 0) return order;
    const last = lastOperationsOf(order);
    const operations = order.operations.map((each) =>
      last.includes(each) ? { ...each, endTargets: [...each.endTargets, ...targets] } : each,
    );
    return { ...order, operations };
  });
  return { ...problem, orders };
}

export interface Assessment extends Evaluation {
  /** The real cost, with a penalty for each broken hard rule and each late part. */
  readonly penalty: number;
}

/** The site that makes another's order bears the cost of the transfer. */
export function assess(site: Site, book: OrderBook, minute: number): Assessment {
  const evaluation = evaluate(problemOf(site, book), book.plan, { startedBefore: minute });
  const rejected = new Set(book.plan.rejected);
  const foreign = book.orders.filter(
    (held) => held.consignment.home !== site.id && !rejected.has(held.order.id) && !isVoid(held),
  );
  const cost = book.archived.cost + evaluation.cost + site.transfers.cost * foreign.length;
  const endOf = (order: string) => evaluation.orders.find((each) => each.order === order)?.end;
  const lateParts = sum(
    book.promises,
    ({ order, end, rate }) => rate * Math.max(0, (endOf(order) ?? end) - end),
  );
  return { ...evaluation, cost, penalty: cost + lateParts + BREACH_PENALTY * evaluation.violations.length };
}

const situationOf = ({ plan, firstMinute }: OrderBook, minute: number) => ({
  start: plan,
  fromMinute: Math.max(firstMinute, minute),
});

/** The same sequences, made legal for the book's present orders and hours. */
export const pushedBack = (site: Site, book: OrderBook, minute: number): OrderBook => ({
  ...book,
  plan: pushBack(problemOf(site, book), situationOf(book, minute)),
});

export interface Replan {
  readonly problem: ShopProblem;
  readonly options: Pick<SolveOptions, 'scope' | 'reference'> &
    Required<Pick<SolveOptions, 'seed' | 'start' | 'fromMinute' | 'fixed' | 'work'>>;
}

/** The budget counts the unfinished operations of at most `mostOrders` usual orders. */
export function replanOf(
  site: Site,
  book: OrderBook,
  minute: number,
  budget: Budget,
  seed: number,
  mostOrders = Infinity,
): Replan {
  const all = sum(book.orders, ({ order }) => order.operations.length);
  const finished = book.plan.operations.filter(({ end }) => end <= minute).length;
  const most = (mostOrders * (all + 1)) / (book.orders.length + 1);
  const work = workFor(site, budget, Math.min(all - finished, most));
  return {
    problem: steeredProblemOf(site, book),
    options: { seed, work, fixed: book.frozen, ...situationOf(book, minute) },
  };
}
