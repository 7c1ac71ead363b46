import { detach } from '@parley/protocol';
import { group } from 'd3-array';
import { allowedDurations, inSequence, keyOf, type Order, type PlannedOperation } from '../../model/index.ts';
import type { Work } from '../../solver/index.ts';
import { type HeldOrder, type OrderBook, withOrder } from '../order-book.ts';
import { problemOf } from '../planning.ts';
import type { SiteContext } from '../site-context.ts';
import type { Round } from '../state.ts';
import { curvesOf, workOf } from './works.ts';

/** A machine inserts them one by one while it answers, so a larger first plan is left to the solver. */
const MOST_IN_FIRST_SCHEDULE = 300;

/** One call for each operation, none before its predecessors. */
export const wavesFor = (order: Order): Round['waves'] =>
  inSequence(order).map(({ id }) => [{ order: order.id, operation: id }]);

/** Where each order is one operation on one machine, each machine builds its own first schedule. */
export function firstWaves({ orders }: OrderBook): Round['waves'] {
  const isSingle = ({ order: { operations } }: HeldOrder) =>
    operations.length === 1 && operations[0]?.durations.length === 1;
  if (orders.length > MOST_IN_FIRST_SCHEDULE || !orders.every(isSingle)) return [];
  const byMachine = group(orders, ({ order }) => order.operations[0]?.durations[0]?.machine);
  return Array.from(byMachine.values(), (own) => own.flatMap(({ order }) => wavesFor(order).flat()));
}

/** The site's book with the round's order in it, and the slots that its machines have pledged so far. */
export function bookDuring({ site, book, turn }: SiteContext, round: Round): OrderBook {
  const { request, placed } = detach(round);
  const held = request
    ? withOrder(site, book, { home: site.id, order: request.order }, turn.minute, false)
    : book;
  // A machine may have bid to delay frozen work. The solver then places the order by itself.
  const frozen = new Set(book.frozen.map(keyOf));
  const usable = round.isOutdated || placed.some((each) => frozen.has(keyOf(each))) ? [] : placed;
  const operations = new Map([...book.plan.operations, ...usable].map((each) => [keyOf(each), each]));
  return { ...held, plan: { ...book.plan, operations: [...operations.values()] } };
}

/** Calls on every machine that could do the wave. False if its order can no longer meet its deadline. */
export function callForBids(context: SiteContext, round: Round, wave: Round['waves'][number]): boolean {
  const book = bookDuring(context, round);
  const problem = problemOf(context.site, book);
  const works = new Map<string, Work[]>();
  for (const key of wave) {
    const order = problem.orders.find(({ id }) => id === key.order);
    const operation = order?.operations.find(({ id }) => id === key.operation);
    if (!order || !operation) return false;
    const curves = curvesOf(problem, context.book.plan, order, Math.max(0, context.turn.minute));
    const isOwn = (each: PlannedOperation) => each.order === order.id;
    for (const { operation: placed, start, end } of book.plan.operations.filter(isOwn))
      curves.fix(placed, { start, end });
    const curve = curves.curveOf(operation.id);
    if (!curve) return false;
    for (const { machine } of allowedDurations(operation))
      works.set(machine, [...(works.get(machine) ?? []), workOf(order, operation, machine, curve)]);
  }
  const tasks = [...works].map(
    ([machine, each]) => [context.agentOf(machine), { type: 'place', works: each }] as const,
  );
  context.floor.callOn(new Map(tasks), 'place');
  return true;
}
