import { findImpossibilities } from '../../model/find-impossibilities.ts';
import type { Order, ShopPlan, ShopProblem } from '../../model/problem.ts';
import { solve } from '../solve.ts';
import type { Solution } from '../solve-options.ts';
import { fitsNoSequence } from './fits-no-sequence.ts';

const WORK_ALONE = 100;
const WORK_AROUND = 1000;

const mustBeMade = ({ rejectionCost: _, ...order }: Order): Order => order;

/** The soonest end found with the shop to itself. Its cost is that end. */
export const planAlone = (problem: ShopProblem, order: Order): Solution =>
  solve({ ...problem, objective: 'makespan', orders: [mustBeMade(order)] }, { seed: 0, work: WORK_ALONE });

/** Proven for every plan: even with no other work in its way, the order cannot end by then. */
export function cannotEndBy(problem: ShopProblem, order: Order, deadline: number): boolean {
  const orders = [{ ...mustBeMade(order), deadline }];
  return findImpossibilities({ ...problem, orders }).length > 0 || fitsNoSequence(problem, orders);
}

type PlannedShop = { readonly problem: ShopProblem; readonly plan: ShopPlan };

function replanWith({ problem, plan }: PlannedShop, changed: Order, deadlineMs?: number): ShopPlan | null {
  const orders = problem.orders.map((order) => (order.id === changed.id ? mustBeMade(changed) : order));
  const options = { seed: 0, work: WORK_AROUND, deadlineMs, start: plan, reference: plan };
  const solution = solve({ ...problem, orders }, options);
  return solution.feasible ? solution.plan : null;
}

/** The cheapest legal plan found in which the order ends by `end`. Other work moves only where that pays. */
export const planToEndBy = (shop: PlannedShop, order: Order, end: number, deadlineMs?: number) =>
  replanWith(shop, { ...order, deadline: Math.min(end, order.deadline ?? end) }, deadlineMs);

/** Likewise, with the order running just as it does `alone`. */
export function planFirst(shop: PlannedShop, order: Order, alone: ShopPlan, deadlineMs?: number) {
  const pins = new Map(
    alone.operations.map(({ operation, machine, start }) => [operation, { machine, start }]),
  );
  const operations = order.operations.map((operation) => ({ ...operation, pin: pins.get(operation.id) }));
  return replanWith(shop, { ...order, operations }, deadlineMs);
}
