import {
  checkUnread,
  type Dates,
  Faults,
  Field,
  InputError,
  idFault,
  isNamed,
  MOST_ROWS_ABOVE,
  type Notify,
  parseCsv,
  respell,
  type Sheet,
} from '@parley/documents';
import { mapping } from '@parley/documents/tree';
import type { ShopProblem } from '../../model/index.ts';
import { plainMachine } from '../benchmarks/parts.ts';
import { SHOP_LAYOUT } from '../shop-layout.ts';
import { type OrderList, withOrders } from '../yaml/order-list.ts';
import { ordersSchema } from '../yaml/schema.ts';
import { OPERATION_HEADINGS, spellColumn } from './columns.ts';
import { ordersTree } from './orders-tree.ts';

/** It names two of the required columns; the lack of the third gets its own message. */
function isHeader(cells: readonly string[]): boolean {
  const names = OPERATION_HEADINGS.match(cells).map((column) => column?.name);
  return OPERATION_HEADINGS.required.filter((name) => names.includes(name)).length >= 2;
}

/** That of the header, if `text` is a table of orders. */
export function orderDelimiterOf(text: string): string | undefined {
  const lines = text.split('\n', MOST_ROWS_ABOVE + 1).filter((line) => !line.trimStart().startsWith('#'));
  return lines.flatMap((line) => [',', ';', '\t', '|'].filter((mark) => isHeader(line.split(mark, 1000))))[0];
}

/** The table of operations, and the one that lists the orders if there is one too. */
function orderSheetsIn(sheets: readonly Sheet[]): [Sheet, Sheet?] | undefined {
  const [orderNames = [], operationNames = []] = SHOP_LAYOUT.special?.names ?? [];
  const tables = sheets.filter(({ rows }) =>
    rows.slice(0, MOST_ROWS_ABOVE + 1).some(({ cells }) => isHeader(cells.slice(0, 1000))),
  );
  const named = (names: readonly string[]) => tables.find((sheet) => isNamed(sheet, names));
  const operations = named(operationNames) ?? named(orderNames) ?? tables[0];
  return (
    operations && [operations, sheets.find((sheet) => sheet !== operations && isNamed(sheet, orderNames))]
  );
}

/** Orders without a table of machines or settings beside them. */
export function holdsOnlyOrders(sheets: readonly Sheet[], settingsNames: readonly string[]): boolean {
  const plantNames = [...settingsNames, ...SHOP_LAYOUT.tables.flatMap(({ names }) => names)];
  return (
    !sheets.some((sheet) => sheets.length > 1 && isNamed(sheet, plantNames)) &&
    orderSheetsIn(sheets) !== undefined
  );
}

/** Reads a table with one row for each operation. `machines` are those of the shop file that names it. */
export function parseOrderTable(
  file: string,
  content: string | readonly Sheet[],
  notify: Notify,
  dates?: Dates,
  machines?: Field,
): OrderList {
  const sheets = typeof content === 'string' ? [parseCsv(file, content, orderDelimiterOf(content))] : content;
  const [operations, orders] = orderSheetsIn(sheets) ?? [];
  if (operations === undefined) {
    const cause = `not a CSV of orders: expected a header with the columns ${OPERATION_HEADINGS.required.join(', ')}`;
    throw new InputError({ file, line: 1, cause });
  }
  const unread = sheets.filter((sheet) => sheet !== operations && sheet !== orders);
  checkUnread(file, unread, [], notify);
  const faults = new Faults();
  const root = mapping({ line: 1 }, [
    ['orders', ordersTree(operations, { faults, notify }, orders)],
    ...(machines ? [['machines', machines.tree] as const] : []),
  ]);
  faults.throwIfAny();
  // The shop file's setups name families in their exact spelling.
  const references = SHOP_LAYOUT.references.filter(({ declared }) => declared || !machines);
  const field = Field.of(file, respell(root, references, notify), spellColumn)
    .dated(dates)
    .at('orders');
  return { field, entries: field.require(ordersSchema) };
}

/** A CSV on its own: the shop has the machines that the orders name, and they always work. */
export function shopOf(list: OrderList): ShopProblem {
  const ids = new Set<string>();
  for (const [order, { operations }] of list.entries.entries()) {
    for (const [operation, { durations }] of operations.entries()) {
      for (const id of durations.keys()) {
        const fault = ids.has(id) ? undefined : idFault(id);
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
