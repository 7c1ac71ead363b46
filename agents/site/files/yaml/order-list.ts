import { type Field, inOrder } from '@parley/documents';
import { findImpossibilities, type Order, type ShopProblem } from '../../model/index.ts';
import type { OrderEntry } from './order-schema.ts';
import { buildOrder } from './read-order.ts';

/** Orders as parsed, and where they stand in their file. */
export interface OrderList {
  readonly field: Field;
  readonly entries: readonly OrderEntry[];
}

/** Completes a shop with its orders, or throws with the faults of the file that holds them. */
export function withOrders(plant: Omit<ShopProblem, 'orders'>, { field, entries }: OrderList): ShopProblem {
  const machines = new Set(plant.machines.map(({ id }) => id));
  field.index(entries);
  const orders = entries.map(
    (entry, position): Order =>
      buildOrder(entry, machines, (steps, cause) => field.at(position, ...steps).refuse(cause)),
  );
  field.throwIfRefused();
  const problem = { ...plant, orders };
  for (const { order, operation, field: key, cause } of findImpossibilities(problem)) {
    const position = orders.findIndex(({ id }) => id === order);
    const step = orders[position]?.operations.findIndex(({ id }) => id === operation) ?? -1;
    field.at(position, ...(step < 0 ? [] : ['operations', step]), key).refuse(inOrder(order, cause));
  }
  field.throwIfRefused();
  return problem;
}
