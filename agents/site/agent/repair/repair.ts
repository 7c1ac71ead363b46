import type { Trouble } from '@parley/coordination';
import {
  type Attempt,
  afterTrial,
  type RepairRecord,
  repairRecordOf,
  type StopReason,
} from '@parley/department';
import { keyOf, lastEndOf, type ShopPlan } from '../../model/index.ts';
import { leastCostFrom } from '../../solver/index.ts';
import { type OrderBook, pinnedIn } from '../order-book.ts';
import { assess, problemOf, replanOf } from '../planning.ts';
import { type Site, workFor } from '../site.ts';
import { changesBetween, describeChange } from './changes.ts';
import { rankMachines } from './rank-machines.ts';

/** What has gone wrong since the site last had a plan that it stood by. */
export interface Disruption {
  readonly before: ShopPlan;
  readonly cost: number;
  readonly penalty: number;
  readonly causes: readonly string[];
  /** It has freed machine time, so the new plan may cost less than the old. */
  readonly isRelief: boolean;
  /** It bears on so many orders anywhere in the plan. The whole is then searched at once, with a budget to match. */
  readonly orders?: number;
}

/** A repair under way. The site's book holds the plan pushed back meanwhile. */
export interface Repair {
  readonly trouble: Trouble;
  readonly ranking: readonly string[];
  readonly best: { readonly plan: ShopPlan; readonly cost: number } | null;
}

/** The first scope is this many usual operations longer than the disruption itself. */
const OPERATIONS_OF_LEEWAY = 2;
const EPSILON = 1e-6;

export interface RepairInput {
  readonly site: Site;
  readonly book: OrderBook;
  readonly disruption: Disruption;
  readonly repair: Repair;
}

export function openRepair(
  { site, book, disruption }: Omit<RepairInput, 'repair'>,
  minute: number,
  repair: number,
): Repair {
  const { before, isRelief } = disruption;
  const problem = problemOf(site, book);
  const changes = changesBetween(before, book.plan);
  const open = book.plan.operations.filter(({ end }) => end > minute);
  const usual = open.reduce((sum, { start, end }) => sum + end - start, 0) / Math.max(1, open.length);
  const struck = changes[0]?.is.end ?? minute;
  const widest = { resources: problem.machines.length, until: lastEndOf(book.plan.operations, minute) + 1 };
  const leeway = OPERATIONS_OF_LEEWAY * usual;
  const until = Math.min(widest.until, Math.ceil(Math.max(minute, struck) + leeway) + 1);
  const { ranking, disturbed } = rankMachines(problem, before, changes, { minute, until });
  const plainCost = assess(site, book, minute).penalty - disruption.penalty;
  const proven = leastCostFrom(problem, { start: book.plan, fromMinute: minute }) - disruption.cost;
  // Like the paper, this takes the old plan to have been the best, so that trouble cannot lower the cost.
  const lowerBound = Math.min(plainCost, isRelief ? proven : Math.max(0, proven));
  const narrowest = disruption.orders
    ? widest
    : { resources: Math.min(widest.resources, Math.max(1, disturbed)), until };
  const trouble: Trouble = { repair, minute, narrowest, widest, lowerBound, plainCost, trials: [] };
  return { trouble, ranking, best: null };
}

/** The old plan, but for what the disruption has settled: started, frozen and pinned work is as pushed back. */
function oldPlanNow(book: OrderBook, before: ShopPlan, minute: number): ShopPlan {
  const old = new Map(before.operations.map((each) => [keyOf(each), each]));
  for (const each of [...book.frozen, ...pinnedIn(book)]) old.delete(keyOf(each));
  const operations = book.plan.operations.map((each) => {
    const was = old.get(keyOf(each));
    return was && was.start >= minute && each.start >= minute ? was : each;
  });
  return { ...book.plan, operations };
}

export function replanFor({ site, book, disruption, repair }: RepairInput, attempt: Attempt, seed: number) {
  const { minute } = repair.trouble;
  const mostOrders = attempt.action === 'try' && disruption.orders ? 2 * disruption.orders : Infinity;
  const { problem, options } = replanOf(site, book, minute, 'replan', seed, mostOrders);
  if (attempt.action === 'replan') return { problem, options };
  const start = repair.best?.plan ?? oldPlanNow(book, disruption.before, minute);
  if (disruption.orders) return { problem, options: { ...options, start, reference: disruption.before } };
  const scope = { machines: repair.ranking.slice(0, attempt.resources), until: attempt.until };
  // Each scope goes on from the best plan so far and gains less than the last, so a whole repair's work is bounded.
  const rejoined = repair.trouble.trials.filter(({ cost }) => cost !== null).length;
  const work = Math.ceil(workFor(site, 'repair', 0) / 2 ** rejoined);
  return { problem, options: { ...options, start, scope, reference: disruption.before, work } };
}

/** A plan that breaks more rules than pushing back, or any but a deadline, has not rejoined the old one. */
export function withTrial({ site, book, disruption, repair }: RepairInput, attempt: Attempt, plan: ShopPlan) {
  const { trouble, best } = repair;
  const { penalty, violations } = assess(site, { ...book, plan }, trouble.minute);
  const isLegal = violations.every(({ rule }) => rule === 'deadline');
  const cost = isLegal ? penalty - disruption.penalty : null;
  const movedIn = (each: ShopPlan) => changesBetween(disruption.before, each).length;
  const isBetter = (added: number) =>
    !best || (Math.abs(added - best.cost) > EPSILON ? added < best.cost : movedIn(plan) < movedIn(best.plan));
  return {
    ...repair,
    trouble: afterTrial(trouble, attempt, cost),
    best: cost !== null && isBetter(cost) ? { plan, cost } : best,
  };
}

/** The cheapest plan found, which is never dearer than pushing back, and what to report of it. */
export function closeRepair(
  { site, book, disruption, repair }: RepairInput,
  reason: StopReason,
  earlier?: RepairRecord,
): { plan: ShopPlan; record: RepairRecord } {
  const { minute, plainCost, lowerBound, trials } = repair.trouble;
  const plan = repair.best && repair.best.cost <= plainCost + EPSILON ? repair.best.plan : book.plan;
  const addedBy = (each: ShopPlan) =>
    Number((assess(site, { ...book, plan: each }, minute).cost - disruption.cost).toFixed(6));
  const changes = changesBetween(disruption.before, plan);
  const rejoined = changes.reduce((last, { was, is }) => Math.max(last, was.end, is.end), minute);
  const endsLater = lastEndOf(plan.operations) > lastEndOf(disruption.before.operations);
  const matchUp = changes.length > 0 && endsLater ? null : rejoined;
  const facts = {
    minute,
    causes: disruption.causes,
    matchUp,
    cost: addedBy(plan),
    lowerBound: Number(lowerBound.toFixed(3)),
    plainCost: addedBy(book.plan),
    resources: changes.flatMap(({ was, is }) => [was.machine, is.machine]),
    moved: changes.map(describeChange),
    trials,
  };
  return { plan, record: repairRecordOf(facts, reason, earlier) };
}
