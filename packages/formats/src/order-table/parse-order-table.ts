import type { ShopProblem } from '@parley/shop';
import type { Almanac } from '../dates/almanac.ts';
import { Field } from '../document/field.ts';
import type { Path, Tree } from '../document/tree.ts';
import { Faults } from '../faults.ts';
import { idFault } from '../id-fault.ts';
import { quote } from '../input-error.ts';
import { type OrderList, withOrders } from '../shop/order-list.ts';
import { ordersSchema } from '../shop/schema.ts';
import { plainMachine } from '../shop-benchmarks/parts.ts';
import { Spellings } from '../spellings.ts';
import { OrderTree } from './order-tree.ts';
import { splitTable, type TableRow } from './split-table.ts';

/** Takes a line that tells of a choice made on the user's behalf. */
export type Notify = (notice: string) => void;

/** The column behind `orders[n].term` or `orders[n].operations[m].key`. */
function spellColumn([, , term = 'id', , key = 'id']: Path): string {
  if (term !== 'operations') return term === 'id' ? 'order' : String(term);
  if (key === 'durations') return 'machine and duration';
  return key === 'id' ? 'operation' : String(key);
}

/** Reads a CSV with one row for each operation. */
export function parseOrderTable(file: string, text: string, notify: Notify, almanac?: Almanac): OrderList {
  const { delimiter, rows, ignored } = splitTable(file, text);
  if (ignored.length > 0) notify(`${file}: columns not read: ${ignored.map(quote).join(', ')}`);
  const faults = new Faults();
  const rowsByOrder = new Map<string, TableRow[]>();
  const spellings = new Spellings();
  for (const row of rows) {
    const id = row.cells.get('order');
    const cause = id && spellings.faultIn(id);
    if (id === undefined || cause !== undefined)
      faults.add({ file, line: row.line, field: 'order', cause: cause ?? 'missing' });
    else if (rowsByOrder.has(id)) rowsByOrder.get(id)?.push(row);
    else rowsByOrder.set(id, [row]);
  }
  const items = Array.from(rowsByOrder, ([id, own]) =>
    new OrderTree({ file, delimiter, faults }, id).build(own),
  );
  faults.throwIfAny();
  const root: Tree = {
    form: 'mapping',
    line: 1,
    entries: new Map([['orders', { form: 'list', line: 1, items }]]),
  };
  const field = Field.of(file, root, spellColumn).dated(almanac).at('orders');
  return { field, entries: field.require(ordersSchema) };
}

/** A CSV on its own: the shop has the machines that the orders name, and they always work. */
export function shopOf(list: OrderList): ShopProblem {
  const [ids, spellings] = [new Set<string>(), new Spellings()];
  for (const [order, { operations }] of list.entries.entries()) {
    for (const [operation, { durations }] of operations.entries()) {
      for (const id of durations.keys()) {
        const fault = ids.has(id) ? undefined : (idFault(id) ?? spellings.faultIn(id));
        if (fault)
          list.field.at(order, 'operations', operation, 'durations').refuse(`a machine's name ${fault}`);
        ids.add(id);
      }
    }
  }
  const machines = [...ids].sort(new Intl.Collator('en', { numeric: true }).compare).map(plainMachine);
  // Without due dates or stock to pay for, every plan would cost nothing.
  const hasCosts = list.entries.some(({ due, inventoryCost }) => due !== undefined || inventoryCost > 0);
  return withOrders({ objective: hasCosts ? 'cost' : 'makespan', machines, transport: [] }, list);
}
