import { findImpossibilities } from '../../model/find-impossibilities.ts';
import { keyOf, type Operation, type Order, type ShopPlan, type ShopProblem } from '../../model/index.ts';
import { solve } from '../solve.ts';
import type { Solution } from '../solve-options.ts';
import { fitsNoSequence } from './fits-no-sequence.ts';
import type { UnderWay } from './under-way.ts';

const WORK_ALONE = 100;
const WORK_AROUND = 1000;

const mustBeMade = ({ rejectionCost: _, ...order }: Order): Order => order;

const atNoCost = (id: string, operations: readonly Operation[]): Order => ({
  id,
  release: 0,
  tardinessCost: 0,
  earlinessCost: 0,
  operations: operations.map((each) => ({ ...each, startTargets: [], endTargets: [], inventoryCost: 0 })),
});

/** The soonest end found with the shop to itself, but for the work that has begun. Its cost is that end. */
export function planAlone(
  { problem, plan, fromMinute = 0 }: UnderWay,
  order: Order,
): Pick<Solution, 'feasible' | 'cost' | 'plan'> {
  const operations = plan.operations.filter(({ start }) => start < fromMinute);
  const begun = new Set(operations.map(keyOf));
  // Of the other orders, only the machine time counts.
  const others = problem.orders.flatMap(({ id, operations: all }) => {
    const own = all.filter((each) => id !== order.id && begun.has(keyOf({ order: id, operation: each.id })));
    return own.length > 0
      ? atNoCost(
          id,
          own.map((each) => ({ ...each, after: [], deadline: undefined })),
        )
      : [];
  });
  const alone: ShopProblem =
    others.length === 0
      ? { ...problem, objective: 'makespan', orders: [mustBeMade(order)] }
      : {
          ...problem,
          objective: 'cost',
          orders: [
            {
              ...mustBeMade(order),
              ...atNoCost(order.id, order.operations),
              release: order.release,
              due: 0,
              tardinessCost: 1,
            },
            ...others,
          ],
        };
  const found = solve(alone, {
    seed: 0,
    work: WORK_ALONE,
    ...(fromMinute > 0 && { start: { operations }, fromMinute }),
  });
  return { ...found, plan: { operations: found.plan.operations.filter((each) => each.order === order.id) } };
}

/** Proven for every plan: even with no other work in its way, the order cannot end by then. */
export function cannotEndBy(problem: ShopProblem, id: string, deadline: number): boolean {
  const order = problem.orders.find((each) => each.id === id)!;
  const orders = [{ ...mustBeMade(order), deadline }];
  return findImpossibilities({ ...problem, orders }).length > 0 || fitsNoSequence(problem, orders);
}

function replanWith(
  { problem, plan, fromMinute, fixed }: UnderWay,
  changed: Order,
  deadlineMs?: number,
): ShopPlan | null {
  const orders = problem.orders.map((order) => (order.id === changed.id ? mustBeMade(changed) : order));
  const options = { seed: 0, work: WORK_AROUND, deadlineMs, start: plan, reference: plan, fromMinute, fixed };
  const solution = solve({ ...problem, orders }, options);
  return solution.feasible ? solution.plan : null;
}

/** The cheapest legal plan found in which the order ends by `end`. Other work moves only where that pays. */
export const planToEndBy = (shop: UnderWay, order: Order, end: number, deadlineMs?: number) =>
  replanWith(shop, { ...order, deadline: Math.min(end, order.deadline ?? end) }, deadlineMs);

/** Likewise, with the order running just as it does `alone`. */
export function planFirst(shop: UnderWay, order: Order, alone: ShopPlan, deadlineMs?: number) {
  const pins = new Map(
    alone.operations.map(({ operation, machine, start }) => [operation, { machine, start }]),
  );
  const operations = order.operations.map((operation) => ({ ...operation, pin: pins.get(operation.id) }));
  return replanWith(shop, { ...order, operations }, deadlineMs);
}
