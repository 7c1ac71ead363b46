import { Headings, words } from '@parley/documents';
import { recordAt, recordOf, TEXT, without } from '@parley/documents/layout';
import { recordShapeOf, type Shape } from '@parley/documents/shape';
import type { Path } from '@parley/documents/tree';
import { orderSchema } from '../yaml/order-schema.ts';

const order = recordShapeOf(orderSchema);

export const ORDER_TERMS = without(order, ['id', 'operations']);
export const OPERATION_TERMS = without(recordAt(order, 'operations'), ['id', 'durations', 'after']);
export const AFTER: Shape = recordAt(order, 'operations').fields.get('after') ?? TEXT;

/** An operation shares some keys with its order, such as `deadline`. Its own column is `operation deadline`. */
export const operationKey = (key: string): string => (ORDER_TERMS.fields.has(key) ? `operation ${key}` : key);

const ALIASES = {
  order: ['order id', 'order no', 'order number', 'job', 'job id'],
  operation: ['operation id', 'operation no', 'operation number', 'op', 'step'],
  machine: ['machines', 'machine id'],
  duration: ['durations', 'minutes', 'duration min', 'duration minutes'],
  after: ['predecessor', 'predecessors'],
  release: ['release date'],
  due: ['due date'],
};

/** One row for each operation. */
export const OPERATION_HEADINGS = new Headings(
  recordOf(
    [
      ...['order', 'operation', 'machine', 'duration', 'after', 'lag'].map((key) => [key, TEXT] as const),
      ...Array.from(OPERATION_TERMS.fields, ([key, shape]) => [operationKey(key), shape] as const),
      ...ORDER_TERMS.fields,
    ],
    ['order', 'machine', 'duration'],
  ),
  ALIASES,
);

/** One row for each order, beside a table of operations. */
export const ORDER_HEADINGS = new Headings(recordOf([['order', TEXT], ...ORDER_TERMS.fields], ['order']), {
  ...ALIASES,
  order: [...ALIASES.order, 'id'],
});

/** The column behind `orders[n].term` or `orders[n].operations[m].key`. */
export function spellColumn([, , term = 'id', , key = 'id']: Path): string {
  if (term !== 'operations') return term === 'id' ? 'order' : words(String(term));
  if (key === 'durations') return 'machine and duration';
  return key === 'id' ? 'operation' : words(operationKey(String(key)));
}
