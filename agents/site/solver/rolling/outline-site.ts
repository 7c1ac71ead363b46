import type { ShopPlan, ShopProblem } from '../../model/problem.ts';
import { solve } from '../solve.ts';
import { type Outlined, partOf, type RollOptions, type Zones } from './zones.ts';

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
 * Both levels, for any site: a quick plan of all in sight, then a full search of the window. The rough zone stays in
 * that search and gives way, so the terminal penalty is what the delay passed to it really costs.
 */
export function outlineSite(problem: ShopProblem, { decided, open }: Zones, options: RollOptions): Outlined {
  const { seed, shouldStop, fromMinute, fixed, work } = options;
  const inSight = { ...problem, orders: [...decided, ...open] };
  const planFrom = (start: ShopPlan, share: number, focus?: readonly string[]) =>
    solve(inSight, { seed, shouldStop, fromMinute, fixed, work: share * work, start, focus }).plan;
  const hasRoughZone = open.length > options.window;
  const preliminary = planFrom(partOf(options.start, inSight.orders), hasRoughZone ? PRELIMINARY_SHARE : 1);
  const spans = spansOf(preliminary);
  const firm = new Set(fixed.map(({ order }) => order));
  const made = open
    .filter(({ id }) => spans.has(id))
    .sort((one, other) => spans.get(one.id)!.start - spans.get(other.id)!.start);
  const window = made.filter(
    ({ id }, place) => place < options.window || firm.has(id) || spans.get(id)!.start < fromMinute,
  );
  const focus = window.map(({ id }) => id);
  const plan = hasRoughZone ? planFrom(preliminary, 1 - PRELIMINARY_SHARE, focus) : preliminary;
  const ends = spansOf(plan);
  const listed = window.flatMap(({ id }) => (ends.has(id) ? [{ order: id, end: ends.get(id)!.end }] : []));
  return { plan, window: listed.sort((one, other) => one.end - other.end) };
}
