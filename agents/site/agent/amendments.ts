import * as z from 'zod';
import type { Order } from '../model/index.ts';
import { type Consignment, type HeldOrder, mapOperations, type OrderBook } from './order-book.ts';

const MOST_MINUTES = 52_560_000;

/** News of an order, as opposed to news of a machine. */
export const amendmentSchemas = [
  z.strictObject({ type: z.literal('cancel'), order: z.string() }),
  /** The operation keeps the machine and start that it has now. */
  z.strictObject({ type: z.literal('pin'), order: z.string(), operation: z.string() }),
  /** Its material, or that for one of its operations, comes only at minute `until`. */
  z.strictObject({
    type: z.literal('material'),
    order: z.string(),
    operation: z.string().optional(),
    until: z.int().min(0).max(MOST_MINUTES).meta({ unit: 'minute' }),
  }),
] as const;

export const amendmentSchema = z.discriminatedUnion('type', amendmentSchemas);
export type Amendment = z.infer<typeof amendmentSchema>;

/** An amendment follows its order from site to site. */
export interface AddressedAmendment {
  readonly home: string;
  readonly amendment: Amendment;
  /** The site that passed it on. */
  readonly from?: string;
}

export const isAbout = ({ home, amendment }: AddressedAmendment, consignment: Consignment): boolean =>
  consignment.home === home && consignment.order.id === amendment.order;

export function causeOf(amendment: Amendment): string {
  if (amendment.type === 'pin')
    return `operation ${amendment.operation} of ${amendment.order} is to stay in its place`;
  return amendment.type === 'cancel'
    ? `${amendment.order} is cancelled`
    : `material for ${amendment.order} comes at minute ${amendment.until}`;
}

/** Without an `operation`, all wait that are not among the `started`. */
export function waitingUntil(order: Order, until: number, operation?: string, started: string[] = []): Order {
  const operations = order.operations.map((each) =>
    (operation ?? each.id) === each.id && !started.includes(each.id)
      ? { ...each, release: Math.max(each.release ?? 0, until) }
      : each,
  );
  return { ...order, operations };
}

/** Work that has started is finished. The order then has no dates to keep, and costs nothing more. */
function cancelled({ id, release, operations }: Order, started: string[]): Order {
  const kept = operations
    .filter((each) => started.includes(each.id))
    .map(({ deadline: _, ...each }) => ({ ...each, startTargets: [], endTargets: [], inventoryCost: 0 }));
  return { id, release, tardinessCost: 0, earlinessCost: 0, operations: kept };
}

export function amended(held: HeldOrder, amendment: Amendment, started: string[]): HeldOrder {
  if (amendment.type === 'cancel')
    return { ...held, order: cancelled(held.order, started), isCancelled: true };
  if (amendment.type === 'pin') return held;
  const wait = (order: Order) => waitingUntil(order, amendment.until, amendment.operation, started);
  return {
    ...held,
    order: wait(held.order),
    consignment: { ...held.consignment, order: wait(held.consignment.order) },
  };
}

function withPin(book: OrderBook, id: string, operation: string, minute: number): OrderBook {
  const slot = book.plan.operations.find((each) => each.order === id && each.operation === operation);
  if (!slot || slot.start < minute) return book;
  const pin = { machine: slot.machine, start: slot.start };
  return mapOperations(book, (each, order) =>
    order.id === id && each.id === operation ? { ...each, pin } : each,
  );
}

/** The book with the order of this local id amended. Its plan still has to be made legal. */
export function withAmendment(book: OrderBook, id: string, amendment: Amendment, minute: number): OrderBook {
  if (amendment.type === 'pin') return withPin(book, id, amendment.operation, minute);
  const started = book.plan.operations
    .filter((each) => each.order === id && each.start < minute)
    .map(({ operation }) => operation);
  const orders = book.orders.map((held) => (held.order.id === id ? amended(held, amendment, started) : held));
  return { ...book, orders };
}
