import { evaluate } from '../evaluate.ts';
import type { Order, ShopPlan, ShopProblem } from '../problem.ts';
import { fitIn } from '../push-back.ts';
import { solve } from '../solve.ts';
import { keyOf, type Outlined, partOf, type RollOptions, type Zones } from './zones.ts';

const PRELIMINARY_SHARE = 0.25;

function spansOf({ operations }: ShopPlan): Map<string, { start: number; end: number }> {
  const spans = new Map<string, { start: number; end: number }>();
  for (const { order, start, end } of operations) {
    const span = spans.get(order) ?? { start, end };
    spans.set(order, { start: Math.min(span.start, start), end: Math.max(span.end, end) });
  }
  return spans;
}

/**
 * Both levels, for any site: a quick plan of all in sight, then a full search of the window with the rest fitted
 * in around it. In place of a terminal penalty, the second level counts only if all in sight gains by it.
 */
export function outlineSite(problem: ShopProblem, { decided, open }: Zones, options: RollOptions): Outlined {
  const { seed, shouldStop, fromMinute, fixed, work } = options;
  const planFor = (orders: readonly Order[], start: ShopPlan, share: number) =>
    solve(
      { ...problem, orders },
      { seed, shouldStop, fromMinute, fixed, work: share * work, start: partOf(start, orders) },
    );
  const inSight = { ...problem, orders: [...decided, ...open] };
  const preliminary = planFor(
    inSight.orders,
    options.start,
    open.length > options.window ? PRELIMINARY_SHARE : 1,
  );
  const spans = spansOf(preliminary.plan);
  const firm = new Set(fixed.map(({ order }) => order));
  const made = open
    .filter(({ id }) => spans.has(id))
    .sort((one, other) => spans.get(one.id)!.start - spans.get(other.id)!.start);
  const window = made.filter(
    ({ id }, place) => place < options.window || firm.has(id) || spans.get(id)!.start < fromMinute,
  );
  let { plan } = preliminary;
  if (window.length < made.length) {
    const core = planFor([...decided, ...window], plan, 1 - PRELIMINARY_SHARE).plan;
    const starts = new Map(plan.operations.map((each) => [keyOf(each), each.start]));
    const start = { ...core, rejected: [...(plan.rejected ?? []), ...(core.rejected ?? [])] };
    const whole = fitIn(
      inSight,
      { start, fromMinute },
      (order, operation) => starts.get(keyOf({ order: order.id, operation })) ?? 0,
    );
    const { violations, cost } = evaluate(inSight, whole, { startedBefore: fromMinute });
    if ((violations.length - preliminary.violations.length || cost - preliminary.cost) <= 0) plan = whole;
  }
  const ends = spansOf(plan);
  const listed = window.flatMap(({ id }) => (ends.has(id) ? [{ order: id, end: ends.get(id)!.end }] : []));
  return { plan, window: listed.sort((one, other) => one.end - other.end) };
}
