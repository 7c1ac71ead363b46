import type { Charge, Score } from '@parley/kind';
import type { Planned, Scorer } from '@parley/kind/file-commands';
import type { SiteReport } from '../agent/report.ts';
import type { ShopFile } from '../files/yaml/parse-shop.ts';
import {
  type Breach,
  type Evaluation,
  evaluate,
  type OperationRef,
  type Order,
  type ShopPlan,
} from '../model/index.ts';
import { describeShopChange, shopChanges } from './shop-changes.ts';

export type PlannedShop = Planned<ShopFile, ShopPlan> & {
  /** Of a running site, whose plan also has the orders that its problem no longer holds. */
  readonly floor?: {
    openPartOf(plan: ShopPlan): ShopPlan;
    readonly frozen: readonly OperationRef[];
    readonly report: SiteReport;
  };
};

/** The problem with the part of the plan that is for it, and the present. */
export const situationOf = ({ problem, plan, floor, live }: PlannedShop) => ({
  problem,
  plan: floor?.openPartOf(plan) ?? plan,
  fromMinute: Math.max(0, live?.minute ?? 0),
  fixed: floor?.frozen,
});

export function evaluateShop(shop: PlannedShop): Evaluation {
  const { problem, plan, fromMinute } = situationOf(shop);
  return evaluate(problem, plan, { startedBefore: fromMinute });
}

const RATES = ['tardiness', 'earliness', 'inventory', 'targets'] as const;

/** The order with all other rates at zero, so that the evaluator itself tells each rate's share. */
const chargedOnlyFor = (rate: (typeof RATES)[number], order: Order): Order => ({
  ...order,
  tardinessCost: rate === 'tardiness' ? order.tardinessCost : 0,
  earlinessCost: rate === 'earliness' ? order.earlinessCost : 0,
  operations: order.operations.map((operation) => ({
    ...operation,
    ...(rate !== 'inventory' && { inventoryCost: 0 }),
    ...(rate !== 'targets' && { startTargets: [], endTargets: [] }),
  })),
});

function scoreShop(shop: PlannedShop): Score {
  const { problem, plan } = situationOf(shop);
  const { orders, ...verdict } = evaluateShop(shop);
  const rejected = new Set(plan.rejected);
  const chargesOf = (rule: string, outcomes: typeof orders, ofRejected = false): Charge[] =>
    outcomes.flatMap(({ order, cost }) =>
      rejected.has(order) === ofRejected ? { rule, owner: order, cost } : [],
    );
  const byRate = (rate: (typeof RATES)[number]) => {
    const only = problem.orders.map((order) => chargedOnlyFor(rate, order));
    return chargesOf(rate, evaluate({ ...problem, orders: only }, plan).orders);
  };
  const makespan = orders.reduce((latest, { end }) => Math.max(latest, end ?? 0), 0);
  const charges = [
    ...(problem.objective === 'cost' ? RATES.flatMap(byRate) : chargesOf(problem.objective, orders)),
    ...(problem.objective === 'makespan' ? [{ rule: 'makespan', cost: makespan }] : []),
    ...chargesOf('rejection', orders, true),
  ].filter(({ cost }) => cost !== 0);
  return { ...verdict, charges, owners: orders.map(({ order }) => order), details: { orders } };
}

export const shopScorer: Scorer<ShopFile, ShopPlan> = {
  words: { plan: 'plan', owner: 'Order', key: 'order', list: 'byOrder' },
  placeOf: ({ order, operation }: Breach) => [order, operation],
  score: scoreShop,
  diff(before, { plan }, times) {
    const changes = shopChanges(before, plan);
    return { changes, sentences: changes.map((change) => describeShopChange(change, times)) };
  },
};
