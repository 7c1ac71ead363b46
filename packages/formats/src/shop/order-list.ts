import type { Order, ShopProblem } from '@parley/shop';
import type { Field } from '../document/field.ts';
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
  return { ...plant, orders };
}
