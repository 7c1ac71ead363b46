import { isDeepStrictEqual } from 'node:util';
import type { PlannedOperation } from '../../model/index.ts';
import { isProgress } from '../events.ts';
import { type OrderFact, progressOf } from '../facts.ts';
import { begunOf, type HeldOrder, hasBegun, type OrderBook, slotsOf, withFacts } from '../order-book.ts';
import { downstreamOf, firstAttemptOf, latestAttemptOf, nextAttemptOf, routeOf } from '../route.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import { withPastCorrected } from './correct-past.ts';
import type { WorkNews } from './order-news.ts';
import { withFormerSlots, withProgress } from './progress.ts';
import { capitalised, nameOf } from './wording.ts';

/** One order and its site's book, with the id of the change that is being taken. */
interface Subject {
  readonly context: ChangeContext;
  readonly book: OrderBook;
  readonly held: HeldOrder;
  readonly change: string;
}

const routeIn = ({ consignment, facts }: HeldOrder) => routeOf(consignment.order, facts);

function withPin({ context, book, held, change }: Subject, slot: PlannedOperation): Verdict {
  const { operation, machine, start } = slot;
  if (hasBegun(held, slot, context.minute)) return { ignored: `${nameOf(slot)} began at minute ${start}` };
  const [pin, place] = [{ machine, start }, `pinned to ${machine} at minute ${start}`];
  if (isDeepStrictEqual(routeIn(held).find(({ id }) => id === operation)?.pin, pin))
    return { ignored: `${nameOf(slot)} is ${place} already` };
  return {
    book: withFacts(book, slot.order, [{ type: 'pin', change, operation, pin }]),
    did: [`${capitalised(nameOf(slot))} is ${place}`],
    until: slot.end,
  };
}

function withoutPins({ context, book, held, change }: Subject, slot?: PlannedOperation): Verdict {
  const order = held.order.id;
  const begun = begunOf(book, held, context.minute).map(({ operation }) => operation);
  const facts = routeIn(held).flatMap(({ id: operation, pin }) =>
    pin && (slot?.operation ?? operation) === operation && !begun.includes(operation)
      ? { type: 'unpin' as const, change, operation, pin }
      : [],
  );
  if (facts.length === 0) {
    if (!slot) return { ignored: `nothing of ${order} that is still to begin is pinned` };
    return { ignored: `${nameOf(slot)} ${begun.includes(slot.operation) ? 'has begun' : 'is not pinned'}` };
  }
  return {
    book: withFacts(book, order, facts),
    did: facts.map(({ operation }) => `${capitalised(nameOf({ order, operation }))} is no longer pinned`),
    need: { cause: `${order} is no longer pinned`, isRelief: true, orders: 1 },
    until: Math.max(...slotsOf(book, held).map(({ end }) => end)),
  };
}

/** Scrap stops the work that is running on the piece. Rework waits for it. */
function withRepetition(
  subject: Subject,
  type: 'scrap' | 'rework',
  minute: number,
  slot?: PlannedOperation,
): Verdict {
  const { context, book, held, change } = subject;
  const [order, route] = [held.order.id, routeIn(held)];
  if (held.closed) return { ignored: `${order} is no longer wanted` };
  const begun = begunOf(book, held, context.minute);
  const reach =
    slot && (type === 'scrap' ? downstreamOf(route, [slot.operation]) : new Set([slot.operation]));
  const again = begun.filter(
    ({ operation }) =>
      (reach?.has(operation) ?? true) && !route.some(({ id }) => id === nextAttemptOf(operation)),
  );
  if (again.length === 0)
    return { ignored: `${slot ? nameOf(slot) : order} has not begun, so there is nothing to do again` };
  const stopped = type === 'scrap' ? again.filter(({ end }) => end > context.minute) : [];
  const idsOf = (slots: readonly PlannedOperation[]) => slots.map(({ operation }) => operation);
  const facts: OrderFact[] = [
    ...stopped.map(({ operation }) => ({
      type: 'finished' as const,
      change,
      operation,
      minute: context.minute,
    })),
    { type, change, minute, operations: idsOf(again), begun: idsOf(begun) },
  ];
  const after = withPastCorrected(context.site, withFacts(book, order, facts), stopped, context.minute);
  if (typeof after === 'string') return { ignored: after };
  return {
    book: withFormerSlots(book, after, change),
    did: [
      ...stopped.map((each) => `${capitalised(nameOf(each))} is stopped`),
      ...again.map(
        (each) => `${capitalised(nameOf(each))} is done again, as operation ${nextAttemptOf(each.operation)}`,
      ),
    ],
    need: {
      cause: `${order} is ${type === 'scrap' ? 'scrapped' : 'reworked'}`,
      isRelief: stopped.length > 0,
      orders: 1,
    },
  };
}

/** For a report that names no operation: the order's only one, or else the only one that is running. */
function impliedSlot(slots: readonly PlannedOperation[], time: number): PlannedOperation | undefined {
  const running = slots.length === 1 ? slots : slots.filter(({ start, end }) => start <= time && time <= end);
  return running.length === 1 ? running[0] : undefined;
}

/** An operation's id stands for its latest attempt, unless that is still to come and an earlier one is running. */
function attemptAt(
  { book, held }: Subject,
  operation: string,
  { event, minute, isByMachine }: WorkNews,
): string | undefined {
  if (isByMachine) return operation;
  const latest = latestAttemptOf(routeIn(held), operation)?.id;
  if (latest === undefined || latest === operation || !isProgress(event) || event.type === 'started')
    return latest;
  const attempts = slotsOf(book, held).filter(
    (each) => firstAttemptOf(each.operation) === firstAttemptOf(operation),
  );
  const begun = attempts.findLast(({ start }) => start < (event.time ?? minute));
  return begun && progressOf(held.facts, begun.operation)?.end === undefined && begun.end >= minute
    ? begun.operation
    : latest;
}

/** News of how an order is being made, at the site that holds it. */
export function withWork(
  context: ChangeContext,
  book: OrderBook,
  held: HeldOrder,
  news: WorkNews,
  change: string,
): Verdict {
  const { event, minute } = news;
  const [subject, slots, order] = [{ context, book, held, change }, slotsOf(book, held), held.order.id];
  const operation = event.operation === undefined ? undefined : attemptAt(subject, event.operation, news);
  if (event.operation !== undefined && operation === undefined)
    return { refused: `operation: "${news.order}" has no operation "${event.operation}"` };
  const slot = slots.find((each) => each.operation === operation);
  if (slots.length === 0 || (operation !== undefined && !slot))
    return {
      ignored: `${order} is ${held.closed ? 'no longer wanted' : 'not being made'}, so that work is not in the plan`,
    };
  if (isProgress(event)) {
    const time = event.time ?? minute;
    const meant = slot ?? impliedSlot(slots, time);
    if (meant) return withProgress(context, book, meant, { change, event, time });
    return { ignored: `${order} has ${slots.length} operations; name the one that is meant` };
  }
  if (event.type === 'pin') return withPin(subject, slot as PlannedOperation);
  if (event.type === 'unpin') return withoutPins(subject, slot);
  return withRepetition(subject, event.type === 'scrap' ? 'scrap' : 'rework', minute, slot);
}
