import { endOf, type Job, runInOrder } from './job.ts';
import { preemptiveBound } from './preemptive-bound.ts';

/** The problem is NP-hard, so a large window settles for the best order found within this many nodes. */
const MAX_NODES = 20_000;

/** The first jobs of an order: when they end, the sum of their ends, and the jobs left, by release. */
interface Node {
  readonly last?: { readonly job: Job; readonly parent: Node };
  readonly end: number;
  readonly total: number;
  readonly left: readonly Job[];
  /** One bit for each job placed. */
  readonly placed: bigint;
  readonly bound: number;
}

/**
 * The order of `preliminary` with the least sum of ends plus terminal penalty: `laterJobs` times the minutes
 * by which it ends after the preliminary order. That order stays unless another is strictly better.
 */
export function solveWindow(preliminary: readonly Job[], freeAt: number, laterJobs: number): Job[] {
  const given = runInOrder(preliminary, freeAt);
  const bits = new Map(preliminary.map((job, index) => [job, 1n << BigInt(index)]));
  const reached = new Map<bigint, { end: number; total: number }[]>();
  let best = { order: [...preliminary], cost: given.total };
  let nodes = 0;

  function childrenOf(parent: Node): Node[] {
    const children: Node[] = [];
    for (const job of worthTryingNext(parent)) {
      const end = endOf(job, parent.end);
      const total = parent.total + end;
      const placed = parent.placed | (bits.get(job) ?? 0n);
      // The same jobs, done no later and at no greater cost, leave everything open that this node does.
      const rivals = reached.get(placed) ?? [];
      if (rivals.some((rival) => rival.end <= end && rival.total <= total)) continue;
      reached.set(placed, [...rivals, { end, total }]);

      nodes++;
      const left = parent.left.filter((other) => other !== job);
      const relaxed = preemptiveBound(left, end);
      const bound = total + relaxed.total + laterJobs * Math.max(0, relaxed.end - given.end);
      if (bound < best.cost) children.push({ last: { job, parent }, end, total, left, placed, bound });
    }
    return children;
  }

  const left = [...preliminary].sort((a, b) => a.release - b.release);
  const open: Node[] = [
    { end: freeAt, total: 0, left, placed: 0n, bound: preemptiveBound(left, freeAt).total },
  ];
  for (let node = open.pop(); node && nodes < MAX_NODES; node = open.pop()) {
    if (node.bound >= best.cost) continue;
    if (node.left.length === 0) best = { order: orderOf(node), cost: node.bound };
    else open.push(...childrenOf(node).sort(bestFirst).reverse());
  }
  return best.order;
}

const bestFirst = (a: Node, b: Node): number => a.bound - b.bound || a.end - b.end;

/** It never pays to wait for a job if another would fit into the wait, or to pass over the shortest of all. */
function worthTryingNext({ left, end }: Node): Job[] {
  const shortest = left.reduce((a, b) => (b.minutes < a.minutes ? b : a));
  if (shortest.release <= end) return [shortest];
  const soonest = left.reduce((a, b) => (endOf(b, end) < endOf(a, end) ? b : a));
  return left.filter((job) => job === soonest || Math.max(end, job.release) < endOf(soonest, end));
}

function orderOf(node: Node): Job[] {
  const order: Job[] = [];
  for (let last = node.last; last; last = last.parent.last) order.push(last.job);
  return order.reverse();
}
