import {
  firstSpellings,
  quote,
  type Sheet,
  spellerOf,
  splitTable,
  type TableRow,
  textIn,
  unknownName,
} from '@parley/documents';
import type { Reading } from '@parley/documents/layout';
import { list, type Tree } from '@parley/documents/tree';
import { OPERATION_HEADINGS, ORDER_HEADINGS } from './columns.ts';
import { OrderTree } from './order-tree.ts';

/** The `orders` of a shop file, from a table of operations and perhaps one that lists the orders. */
export function ordersTree(operations: Sheet, { faults, notify }: Reading, orders?: Sheet): Tree {
  const refuse = ({ file, line }: TableRow, cause: string) =>
    faults.add({ file, line, field: 'order', cause });
  const byId = new Map<string, { heads: TableRow[]; steps: TableRow[] }>();
  for (const row of orders ? splitTable(orders, ORDER_HEADINGS, notify) : []) {
    const id = textIn(row, 'order');
    const first = byId.get(id ?? '')?.heads[0];
    if (id === undefined) refuse(row, 'missing');
    else if (first) refuse(row, `repeated id ${quote(id)}; the first is on line ${first.line}`);
    else byId.set(id, { heads: [row], steps: [] });
  }
  const spell = orders ? spellerOf(byId.keys()) : firstSpellings(notify);
  for (const row of splitTable(operations, OPERATION_HEADINGS, notify)) {
    const id = spell(textIn(row, 'order') ?? '', row);
    if (id === '') refuse(row, 'missing');
    else if (byId.has(id)) byId.get(id)?.steps.push(row);
    else if (orders) refuse(row, unknownName('order', id, byId.keys()));
    else byId.set(id, { heads: [], steps: [row] });
  }
  const [idle] = [...byId].find(([, { steps }]) => steps.length === 0) ?? [];
  if (idle !== undefined)
    notify(`${operations.file}: order ${quote(idle)} has no operations, so nothing is planned for it`);
  const items = Array.from(byId, ([id, { heads, steps }]) => new OrderTree(faults, id).build(heads, steps));
  return list({ file: operations.file, line: 1 }, items);
}
