import { isDeepStrictEqual } from 'node:util';
import type { Operation, Order } from '../../model/index.ts';
import { modelOrderSchema } from '../../model/order.ts';
import type { TermsEvent } from '../events.ts';
import type { Closing } from '../order-book.ts';

export const ORDER_FIELDS = [
  'release',
  'due',
  'deadline',
  'tardinessCost',
  'earlinessCost',
  'rejectionCost',
] as const;

/** One thing that an event has changed in an order. */
export interface Amendment {
  readonly change: string;
  readonly field: (typeof ORDER_FIELDS)[number] | 'durations' | 'material' | 'cancel';
  readonly operation?: string;
  readonly value: number | Operation['durations'] | null;
  /** What the order said of it then. While an edit of the data says otherwise, the edit wins. */
  readonly over: unknown;
}

/** What events have said of one of the site's own orders, wherever it is made. */
export interface Entry {
  readonly id: string;
  /** Unless the data lists it, this is the order. */
  readonly placed?: { readonly change: string; readonly order: Order };
  readonly amendments: readonly Amendment[];
  /** The terms on which the site last refused it. An undo that leads back to them brings the refusal back. */
  readonly refused?: { readonly terms: Order; readonly minute: number; readonly cause: string };
}

export interface Register {
  readonly entries: readonly Entry[];
  /** Orders that have been made lately and that the data does not list. They are not made again if it comes to. */
  readonly made: readonly { readonly id: string; readonly minute: number }[];
}

export const EMPTY_REGISTER: Register = { entries: [], made: [] };

export const entryOf = ({ entries }: Register, id: string): Entry =>
  entries.find((each) => each.id === id) ?? { id, amendments: [] };

export function withEntry(register: Register, entry: Entry): Register {
  const others = register.entries.filter(({ id }) => id !== entry.id);
  const isEmpty = !entry.placed && !entry.refused && entry.amendments.length === 0;
  return { ...register, entries: isEmpty ? others : [...others, entry] };
}

export function valueIn(order: Order, { field, operation }: Pick<Amendment, 'field' | 'operation'>): unknown {
  if (field === 'cancel') return null;
  const named = order.operations.find(({ id }) => id === operation);
  if (field === 'material') return (operation === undefined ? order : named)?.release ?? null;
  return (field === 'durations' ? named?.durations : order[field]) ?? null;
}

export const holdsIn = (order: Order, amendment: Amendment): boolean =>
  isDeepStrictEqual(valueIn(order, amendment), amendment.over);

export function amendmentsOf(order: Order, event: TermsEvent, change: string): Amendment[] {
  const of = (field: Amendment['field'], value: Amendment['value'] | undefined, operation?: string) =>
    value === undefined
      ? []
      : [
          {
            change,
            field,
            ...(operation !== undefined && { operation }),
            value,
            over: valueIn(order, { field, operation }),
          },
        ];
  if (event.type === 'cancel') return of('cancel', null);
  if (event.type === 'material') return of('material', event.until, event.operation);
  return [
    ...ORDER_FIELDS.flatMap((field) => of(field, event[field])),
    ...of('durations', event.durations, event.operation),
  ];
}

/** The latest word on material replaces any earlier one, and an order's release if it comes before that. */
export function withMaterial(order: Order, listed: Order, until: number, operation?: string): Order {
  const operations = order.operations.map((each, place) => {
    if (operation !== undefined) return each.id === operation ? { ...each, release: until } : each;
    return { ...each, release: Math.max(until, listed.operations[place]?.release ?? 0) };
  });
  if (operation === undefined || until >= order.release)
    return { ...order, release: Math.min(order.release, until), operations };
  const others = operations.map((each) =>
    each.id === operation ? each : { ...each, release: Math.max(order.release, each.release ?? 0) },
  );
  return { ...order, release: until, operations: others };
}

function amended(order: Order, listed: Order, { field, operation, value }: Amendment): Order {
  if (field === 'cancel') return order;
  if (field === 'material') return withMaterial(order, listed, value as number, operation);
  if (field === 'durations') {
    const durations = value as Operation['durations'];
    return {
      ...order,
      operations: order.operations.map((each) => (each.id === operation ? { ...each, durations } : each)),
    };
  }
  const { [field]: _, ...rest } = order;
  return (value === null ? rest : { ...order, [field]: value }) as Order;
}

/** The order as it now stands, given its `row` in the data. Without a row or an event that placed it, it is withdrawn. */
export function termsOf(
  row: Order | undefined,
  { placed, amendments }: Entry,
): { terms?: Order; closed?: Closing } {
  const listed = row ?? placed?.order;
  const isCancelled = amendments.some(({ field }) => field === 'cancel');
  if (!listed) return { closed: isCancelled ? 'cancelled' : 'withdrawn' };
  const terms = amendments
    .filter((each) => holdsIn(listed, each))
    .reduce((order, each) => amended(order, listed, each), listed);
  // With its keys in the order that they have on the wire, so that both sides of a deal write the same ledger.
  return {
    terms: terms === listed ? listed : modelOrderSchema.parse(terms),
    ...(isCancelled && { closed: 'cancelled' }),
  };
}
