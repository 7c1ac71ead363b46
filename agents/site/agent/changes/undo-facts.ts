import { keyOf, type PlannedOperation } from '../../model/index.ts';
import { type OrderFact, progressOf } from '../facts.ts';
import { begunOf, type HeldOrder, type OrderBook } from '../order-book.ts';
import { nextAttemptOf } from '../route.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import { withPastCorrected } from './correct-past.ts';
import { capitalised, nameOf } from './wording.ts';

const UNDONE = {
  started: 'is no longer reported as started',
  finished: 'is no longer reported as finished',
  overrun: 'no longer runs over',
  pin: 'is no longer pinned',
  unpin: 'is pinned again',
} as const;

function describe(order: string, fact: OrderFact): string[] {
  if ('begun' in fact)
    return fact.operations.map(
      (operation) => `${capitalised(nameOf({ order, operation }))} is not done again`,
    );
  return fact.type === 'was' || fact.type === 'lost'
    ? []
    : [`${capitalised(nameOf({ order, operation: fact.operation }))} ${UNDONE[fact.type]}`];
}

/** Pins that the change had made impossible hold again too. */
export const withoutFacts = (book: OrderBook, change: string): OrderBook => ({
  ...book,
  orders: book.orders.map((held) =>
    held.facts?.some((fact) => fact.change === change)
      ? { ...held, facts: held.facts.filter((fact) => fact.change !== change) }
      : held,
  ),
});

/** Where a slot goes back to: where it was before the change, unless another report says where it began. */
function formerSlots(book: OrderBook, held: HeldOrder, change: string): PlannedOperation[] {
  const others = held.facts?.filter((fact) => fact.change !== change);
  return (held.facts ?? []).flatMap((fact) => {
    if (fact.type !== 'was' || fact.change !== change) return [];
    const present = book.plan.operations.find((each) => keyOf(each) === keyOf(fact.slot));
    const {
      start = fact.slot.start,
      machine = fact.slot.machine,
      end,
    } = progressOf(others, fact.operation) ?? {};
    if (!present) return [];
    const isPossible = start <= (end ?? Infinity) && book.machines.some(({ id }) => id === machine);
    return isPossible ? { ...present, machine, start } : present;
  });
}

/** Why a repetition can no longer be taken back. */
function obstacleIn(
  { minute }: ChangeContext,
  book: OrderBook,
  held: HeldOrder,
  change: string,
): string | undefined {
  const attempts = (held.facts ?? []).flatMap((fact) =>
    'begun' in fact && fact.change === change ? fact.operations.map(nextAttemptOf) : [],
  );
  const reported = (held.facts ?? []).flatMap((fact) => ('begun' in fact ? fact.operations : []));
  const slot = begunOf(book, held, minute).find(
    ({ operation }) =>
      attempts.includes(operation) && (reported.includes(operation) || progressOf(held.facts, operation)),
  );
  return slot && `work on ${nameOf(slot)} has been reported since; undo that first`;
}

/** The book as if the report on an order's work had never come. Later reports stay. */
export function withoutChange(context: ChangeContext, book: OrderBook, change: string): Verdict {
  const did = book.orders.flatMap(({ order, facts = [] }) =>
    facts.flatMap((fact) => (fact.change === change ? describe(order.id, fact) : [])),
  );
  if (did.length === 0)
    return { ignored: 'nothing is left of it: its order has been edited, archived or handed over since' };
  const [obstacle] = book.orders.flatMap((held) => obstacleIn(context, book, held, change) ?? []);
  if (obstacle !== undefined) return { ignored: obstacle };
  const former = book.orders.flatMap((held) => formerSlots(book, held, change));
  const after = withPastCorrected(context.site, withoutFacts(book, change), former, context.minute);
  if (typeof after === 'string') return { ignored: `without it, ${after}` };
  return { book: after, did, need: { cause: 'a report is undone', isRelief: true, orders: 1 } };
}
