import { isDeepStrictEqual } from 'node:util';
import type { Calendar, Machine, Order, Period, ShopProblem } from '../model/index.ts';
import { minutesIn, runsOf } from '../model/machine/runs.ts';
import type { Amendment, Entry } from './changes/register.ts';
import type { SiteEvent } from './events.ts';
import type { MachineFact, OrderFact } from './facts.ts';
import type { FirstNews } from './floor/floor-contract.ts';
import type { HeldOrder, OrderBook } from './order-book.ts';
import type { Site } from './site.ts';
import type { SchedulerState } from './state.ts';

// Format 1 held an order as the site planned it, and neither the data nor what had been reported.

interface FirstBook extends Omit<OrderBook, 'machines' | 'machineFacts' | 'firstMinute'> {
  readonly hours: readonly {
    readonly machine: string;
    readonly calendar?: Calendar;
    readonly downtime: Period[];
  }[];
}

interface FirstState extends Omit<SchedulerState, 'book' | 'records'> {
  readonly book: FirstBook;
  readonly records: Omit<SchedulerState['records'], 'initial'> & { readonly initial: FirstBook | null };
  readonly reports: SiteEvent[];
  readonly newsAwaited: number;
}

const change = '';

function factsOf({ consignment, order }: HeldOrder): OrderFact[] {
  return order.operations.flatMap(
    ({ id: operation, pin, durations: [actual, ...others], resumable }): OrderFact[] => {
      const listed = consignment.order.operations.find(({ id }) => id === operation);
      if (!listed || !pin || !actual || isDeepStrictEqual(pin, listed.pin)) return [];
      const minutes =
        actual.minutes - (listed.durations.find(({ machine }) => machine === actual.machine)?.minutes ?? 0);
      if (pin.start !== undefined && others.length === 0 && (minutes !== 0 || resumable !== listed.resumable))
        return [
          { type: 'started', change, operation, minute: pin.start, machine: pin.machine },
          { type: 'overrun', change, operation, minutes },
        ];
      const lost = pin.start === undefined && listed.pin?.start !== undefined ? listed.pin : undefined;
      return [
        lost ? { type: 'lost', change, operation, pin: lost } : { type: 'pin', change, operation, pin },
      ];
    },
  );
}

function migratedOrder(site: Site, held: HeldOrder, minute: number): HeldOrder {
  const { consignment, order, isCancelled } = held;
  const travel = consignment.home === site.id ? 0 : site.transfers.minutes;
  return {
    ...held,
    facts: factsOf(held),
    arrival: {
      minute: order.release - travel > consignment.order.release ? order.release - travel : 0,
      travel,
    },
    ...(isCancelled && { closed: { how: 'cancelled', minute } }),
  };
}

function machineFactsOf(listed: Machine, downtime: readonly Period[]): MachineFact[] {
  const isIn = (periods: readonly Period[]) => (period: Period) =>
    periods.some((each) => isDeepStrictEqual(each, period));
  const archived = listed.downtime.filter((each) => !isIn(downtime)(each)).map(({ end }) => end);
  const machine = listed.id;
  return [
    ...(archived.length > 0
      ? [{ type: 'archived', change, machine, minute: Math.max(...archived) } as const]
      : []),
    ...downtime
      .filter((each) => !isIn(listed.downtime)(each))
      .map((period) => ({ type: 'downtime', change, machine, period }) as const),
  ];
}

function migratedBook(site: Site, { hours, ...book }: FirstBook, minute: number): OrderBook {
  const downtimeOf = ({ id, downtime }: Machine) =>
    hours.find(({ machine }) => machine === id)?.downtime ?? downtime;
  const { machines } = site.problem;
  return {
    ...book,
    orders: book.orders.map((held) => migratedOrder(site, held, minute)),
    machines: machines.map((machine) => ({ ...machine, downtime: downtimeOf(machine) })),
    machineFacts: machines.flatMap((machine) => machineFactsOf(machine, downtimeOf(machine))),
    firstMinute: 0,
  };
}

/** The site's own orders that the state still has a copy of, each as it was last seen. */
function ownOrdersIn(site: string, { book, records, requests, trade }: FirstState): Map<string, Order> {
  const dealt = [
    ...Object.values(trade.peers).flatMap(({ kept }) => kept.map(({ commitment }) => commitment)),
    ...trade.commitments,
  ];
  const copies = [
    ...dealt
      .map(({ item }) => item as HeldOrder['consignment'])
      .filter(({ order }) => records.sent.some((each) => each.order === order.id)),
    ...[...records.refusals, ...book.orders].map(({ consignment }) => consignment),
    ...requests.flatMap(({ type, order }) => (type === 'order' ? { home: site, order } : [])),
  ];
  return new Map(copies.flatMap(({ home, order }) => (home === site ? [[order.id, order] as const] : [])));
}

/** The first release ignored an edited table of orders. So this is the data as the state knows it, and the edit follows. */
function knownRows({ id, problem }: Site, state: FirstState, own: ReadonlyMap<string, Order>): Order[] {
  const { book, records, minute } = state;
  const first = (records.initial ?? book).orders.flatMap(({ consignment }) =>
    consignment.home === id ? consignment.order : [],
  );
  const isSent = (order: Order) => records.sent.some((each) => each.home === id && each.order === order.id);
  const mayBeArchived = ({ release }: Order) =>
    !records.initial && book.archived.orders > 0 && release < minute;
  const others = problem.orders.filter(
    (row) =>
      !first.some((each) => each.id === row.id) && (isSent(row) || (!own.has(row.id) && mayBeArchived(row))),
  );
  return [...first, ...others.map((row) => own.get(row.id) ?? row)];
}

function entryFor(order: Order, row: Order | undefined, isCancelled: boolean): Entry {
  const material = order.operations.flatMap(({ id: operation, release }): Amendment | [] => {
    const over = (row ?? order).operations.find(({ id }) => id === operation)?.release ?? null;
    return release === undefined || release === over
      ? []
      : { change, field: 'material', operation, value: release, over };
  });
  const cancellation = isCancelled ? [{ change, field: 'cancel', value: null, over: null } as const] : [];
  return {
    id: order.id,
    ...(!row && { placed: { change, order } }),
    amendments: [...material, ...cancellation],
  };
}

export function migrateSite(older: unknown, _from: number, site: Site): object {
  const first = older as FirstState;
  const { reports, newsAwaited, ...state } = first;
  const own = ownOrdersIn(site.id, first);
  const rows = knownRows(site, first, own);
  const isCancelled = (id: string) =>
    [...state.book.orders, ...state.records.refusals].some(
      ({ consignment: { home, order }, isCancelled }) => isCancelled && home === site.id && order.id === id,
    );
  const entries = [...own.values()].map((order) =>
    entryFor(
      order,
      rows.find(({ id }) => id === order.id),
      isCancelled(order.id),
    ),
  );
  const problem: ShopProblem = { ...site.problem, orders: rows };
  const { initial } = state.records;
  const amendments = state.amendments.map(({ amendment, ...each }) => ({
    ...each,
    [each.from === undefined ? 'event' : 'amendment']: amendment,
  }));
  return {
    ...state,
    data: { problem },
    book: migratedBook(site, state.book, state.minute),
    records: { ...state.records, initial: initial && migratedBook(site, initial, state.minute) },
    register: {
      entries: entries.filter(({ placed, amendments }) => placed || amendments.length > 0),
      made: [],
    },
    amendments: [...reports.map((event) => ({ home: site.id, event })), ...amendments],
    outOfStep: newsAwaited > 0 ? site.problem.machines.map(({ id }) => id) : state.outOfStep,
    otherSequels: [],
    returns: [],
    wished: null,
    beforeNews: null,
  };
}

/** In format 1 a machine worked out what a report meant. This is an answer that was still on its way. */
export function eventsIn({ downtime, actual }: FirstNews, machine: string, { plan }: OrderBook): SiteEvent[] {
  if (downtime) return [{ type: 'downtime', machine, ...downtime }];
  const slot = plan.operations.find(
    ({ order, operation }) => order === actual?.order && operation === actual.operation,
  );
  if (!actual || !slot) return [];
  const [named, minutes] = [
    { order: slot.order, operation: slot.operation },
    actual.minutes - minutesIn(runsOf(slot)),
  ];
  if (actual.start !== slot.start) return [{ type: 'started', ...named }];
  return [minutes > 0 ? { type: 'overrun', ...named, minutes } : { type: 'finished', ...named }];
}
