import { counted, someOf } from '@parley/kind/text';
import { keyOf, type PlannedOperation, type ShopPlan, type ShopProblem } from '../model/index.ts';

const shifted = ({ start, end, pauses, ...rest }: PlannedOperation, minutes: number): PlannedOperation => ({
  ...rest,
  start: start + minutes,
  end: end + minutes,
  ...(pauses && {
    pauses: pauses.map((pause) => ({ start: pause.start + minutes, end: pause.end + minutes })),
  }),
});

/** Work that was planned before the start, and is still listed, has not been done. It keeps its turn and comes first. */
function fromStart(operations: readonly PlannedOperation[]): PlannedOperation[] {
  if (operations.every(({ start }) => start >= 0)) return [...operations];
  const starts = [...new Set(operations.map(({ start }) => start))].sort((one, other) => one - other);
  const turns = new Map(starts.map((start, turn) => [start, turn]));
  return operations.map((each) => shifted(each, Math.max(0, (turns.get(each.start) ?? 0) - each.start)));
}

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

/**
 * What still applies of a plan for an earlier version of the problem, and a sentence for each thing that does not.
 * The plan's own minute 0 lies at `offset` on the problem's clock.
 */
export function carryOver(problem: ShopProblem, earlier: ShopPlan, offset: number) {
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const operations = new Map(
    problem.orders.flatMap(({ id: order, operations }) =>
      operations.map((each) => [keyOf({ order, operation: each.id }), { order, ...each }]),
    ),
  );
  const all = earlier.operations.map((each) => shifted(each, offset));
  const listed = all.filter((each) => operations.has(keyOf(each)));
  const fits = (each: PlannedOperation) =>
    operations.get(keyOf(each))?.durations.some(({ machine }) => machine === each.machine);
  const kept = listed.filter(fits);
  const rejected = earlier.rejected?.filter((order) => orders.has(order)) ?? [];
  const named = distinct([...all.map(({ order }) => order), ...(earlier.rejected ?? [])]);
  const known = new Set(listed.map(keyOf));
  const added = [...operations].filter(([key, { order }]) => !known.has(key) && !rejected.includes(order));
  const names = (some: readonly PlannedOperation[]) =>
    some.map(({ order, operation }) => `${order} (${operation})`);
  const findings = [
    ['order', 'no longer listed, so skipped', named.filter((order) => !orders.has(order))],
    [
      'operation',
      'no longer listed, so skipped',
      names(all.filter((each) => orders.has(each.order) && !known.has(keyOf(each)))),
    ],
    [
      'operation',
      'no longer possible on the same machine, so placed anew',
      names(listed.filter((each) => !fits(each))),
    ],
    [
      'operation',
      'planned before the start but still listed, so planned again',
      names(kept.filter(({ start }) => start < 0)),
    ],
    ['order', 'with new work, which is fitted in', distinct(added.map(([, { order }]) => order))],
  ] as const;
  return {
    plan: { operations: fromStart(kept), ...(rejected.length > 0 && { rejected }) },
    notices: findings.flatMap(([noun, finding, some]) =>
      some.length > 0 ? `${counted(some.length, noun)} ${finding}: ${someOf(some)}` : [],
    ),
  };
}
