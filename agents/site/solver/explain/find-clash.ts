import { type Finding, type Narrowed, narrowClash } from '@parley/anytime';
import { nameOf } from '../../model/check/entry.ts';
import type { Order, ShopProblem } from '../../model/problem.ts';
import { solve } from '../solve.ts';
import { findOverload } from './find-overload.ts';
import { fitsNoSequence } from './fits-no-sequence.ts';

interface ShopRule {
  readonly rule: 'deadline' | 'pin';
  readonly order: string;
  readonly operation?: string;
  readonly text: string;
}

const WORK_PER_OPERATION = 10;
const MOST_WORK_PER_TRIAL = 1500;

function rulesOf({ id: order, deadline, operations }: Order): ShopRule[] {
  const rules: ShopRule[] = [];
  if (deadline !== undefined)
    rules.push({ rule: 'deadline', order, text: `order ${order} ends by minute ${deadline}` });
  for (const { id: operation, deadline: end, pin } of operations) {
    const step = { order, operation };
    if (end !== undefined)
      rules.push({ rule: 'deadline', ...step, text: `${nameOf(step)} ends by minute ${end}` });
    const when = pin?.start === undefined ? '' : ` at minute ${pin.start}`;
    if (pin) rules.push({ rule: 'pin', ...step, text: `${nameOf(step)} is pinned to ${pin.machine}${when}` });
  }
  return rules;
}

/** An order that is left without rules can wait until the others are done, and so is left out. */
function withOnly(problem: ShopProblem, rules: readonly ShopRule[]): ShopProblem {
  const kept = new Set(rules.map(({ rule, order, operation }) => JSON.stringify([rule, order, operation])));
  const has = (rule: ShopRule['rule'], order: string, operation?: string) =>
    kept.has(JSON.stringify([rule, order, operation]));
  const named = new Set(rules.map(({ order }) => order));
  const orders = problem.orders
    .filter(({ id }) => named.has(id))
    .map((order) => ({
      ...order,
      deadline: has('deadline', order.id) ? order.deadline : undefined,
      operations: order.operations.map((operation) => ({
        ...operation,
        deadline: has('deadline', order.id, operation.id) ? operation.deadline : undefined,
        pin: has('pin', order.id, operation.id) ? operation.pin : undefined,
      })),
    }));
  return { ...problem, orders };
}

function judge(problem: ShopProblem, trial: ShopProblem, deadlineMs: number | undefined): Finding {
  if (findOverload(trial) || fitsNoSequence(problem, trial.orders)) return 'impossible';
  const size = trial.orders.reduce((sum, { operations }) => sum + operations.length, 1);
  let isFound = false;
  const { feasible } = solve(trial, {
    seed: 0,
    work: Math.min(MOST_WORK_PER_TRIAL, WORK_PER_OPERATION * size),
    deadlineMs,
    onProgress: (progress) => {
      isFound = progress.feasible;
    },
    shouldStop: () => isFound,
  });
  return feasible ? 'kept' : 'unknown';
}

/** Deadlines and pins that no plan was found to keep together. Null if a legal plan exists. */
export async function findClash(
  problem: ShopProblem,
  deadlineMs?: number,
): Promise<(Narrowed<ShopRule> & { readonly reason?: string }) | null> {
  const all = problem.orders.filter(({ rejectionCost }) => rejectionCost === undefined).flatMap(rulesOf);
  const clash = await narrowClash(all, (rules) => judge(problem, withOnly(problem, rules), deadlineMs), {
    deadlineMs,
  });
  const overload = clash && findOverload(withOnly(problem, clash.rules));
  if (!clash || !overload) return clash;
  const { machines, start, end, neededMinutes, openMinutes } = overload;
  const load = `${neededMinutes} minutes of work must be done on ${machines.join(' or ')}`;
  return { ...clash, reason: `From minute ${start} to ${end}, ${load}. There is time for ${openMinutes}.` };
}
