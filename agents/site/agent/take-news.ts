import { keyOf } from '../model/index.ts';
import type { News } from './floor/floor-reports.ts';
import { mapOperations, type OrderBook } from './order-book.ts';
import { changesBetween } from './repair/changes.ts';
import { pushedAroundFirmWork } from './repair/keep-firm-work.ts';
import type { Site } from './site.ts';

interface Legalised {
  readonly book: OrderBook;
  readonly remarks: string[];
}

/** The pin holds an operation that starts this very minute, which would otherwise count as not yet started. */
function withActual(book: OrderBook, machine: string, actual: NonNullable<News['actual']>): OrderBook {
  const { start, minutes } = actual;
  const isIt = (order: string, operation: string) => order === actual.order && operation === actual.operation;
  const operations = book.plan.operations.map((planned) =>
    isIt(planned.order, planned.operation) && planned.start !== start
      ? { order: planned.order, operation: planned.operation, machine, start, end: start + minutes }
      : planned,
  );
  return mapOperations({ ...book, plan: { ...book.plan, operations } }, (operation, order) =>
    isIt(order.id, operation.id)
      ? { ...operation, durations: [{ machine, minutes }], resumable: true, pin: { machine, start } }
      : operation,
  );
}

/** A pin that the news has made impossible gives up its time and keeps its machine. */
function withPinsLifted(book: OrderBook, remarks: string[]): OrderBook {
  const starts = new Map(book.plan.operations.map((each) => [keyOf(each), each.start]));
  return mapOperations(book, (operation, order) => {
    const { pin } = operation;
    const start = starts.get(keyOf({ order: order.id, operation: operation.id }));
    if (pin?.start === undefined || start === undefined || start === pin.start) return operation;
    remarks.push(
      `operation ${operation.id} of ${order.id} cannot start at minute ${pin.start}, where it was pinned`,
    );
    return { ...operation, pin: { machine: pin.machine } };
  });
}

/** The book with its plan pushed back until it is legal again, and what could not keep its promised start. */
export function madeLegal(site: Site, informed: OrderBook, minute: number): Legalised {
  const pushed = pushedAroundFirmWork(site, informed, minute);
  const frozen = new Set(informed.frozen.map(keyOf));
  const remarks = changesBetween(informed.plan, pushed.plan)
    .filter(({ was, is }) => frozen.has(keyOf(is)) && was.start !== is.start)
    .map(
      ({ was, is }) =>
        `operation ${is.operation} of ${is.order} was frozen at minute ${was.start}, but cannot start before minute ${is.start}`,
    );
  return { book: withPinsLifted(pushed, remarks), remarks };
}

export function causeIn(machine: string, { downtime, actual }: News): string | undefined {
  if (downtime) return `${machine} is down until minute ${downtime.end}`;
  return (
    actual &&
    `operation ${actual.operation} of ${actual.order} takes ${actual.minutes} minutes from minute ${actual.start}`
  );
}

/** The book with a machine's news in it, and its plan pushed back until it is legal again. */
export function takeNews(
  site: Site,
  book: OrderBook,
  machine: string,
  news: News,
  minute: number,
): Legalised {
  const { downtime, actual, remark } = news;

  const hours = book.hours.map((each) =>
    each.machine === machine && downtime ? { ...each, downtime: [...each.downtime, downtime] } : each,
  );
  const informed = actual ? withActual({ ...book, hours }, machine, actual) : { ...book, hours };
  const legal = madeLegal(site, informed, minute);
  return remark === undefined ? legal : { ...legal, remarks: [remark, ...legal.remarks] };
}
