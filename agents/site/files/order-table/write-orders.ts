import {
  type Blanks,
  cellsOf,
  listCell,
  type Row,
  rowOf,
  type Table,
  tableOf,
  words,
} from '@parley/documents';
import { NUMBER } from '@parley/documents/layout';
import { isRecord, listOf, type Plain, type PlainRecord } from '@parley/documents/shape';
import { OPERATION_HEADINGS, OPERATION_TERMS, ORDER_HEADINGS, ORDER_TERMS, operationKey } from './columns.ts';

const termsOf = (order: PlainRecord): Row =>
  new Map([['order', String(order.id)], ...rowOf(order, ORDER_TERMS, ['id', 'operations'])]);

function predecessorCells(after: readonly Plain[]): [string, string | number][] {
  const inFull = after.map((each) => (isRecord(each) ? each : { operation: each }));
  const lags = inFull.map(({ lag }) => lag ?? 0);
  return [
    ['after', listCell(inFull.map(({ operation }) => String(operation)))],
    ...(lags.some(Boolean) ? cellsOf('lag', listCell(lags, NUMBER), NUMBER) : []),
  ];
}

function operationRows(order: PlainRecord): Row[] {
  const operations = listOf(order.operations).filter(isRecord);
  const ids = operations.map(({ id }, position) => String(id ?? position + 1));
  // A reader would sort numbered operations that say nothing of their predecessors.
  const isUnsorted = ids.some((id, position) => Number(id) < Number(ids[position - 1]));
  const isGraph = isUnsorted || operations.some(({ after }) => after !== undefined);
  return operations.map(({ id: _, durations, after, ...terms }, position) => {
    const minutes = Object.entries(isRecord(durations) ? durations : {});
    const lengths = minutes.map(([, length]) => length ?? 0);
    return new Map([
      ['order', String(order.id)],
      ['operation', ids[position] ?? ''],
      ['machine', listCell(minutes.map(([machine]) => machine))],
      ['duration', listCell(lengths, NUMBER)],
      ...(isGraph ? predecessorCells(listOf(after ?? ids.slice(Math.max(0, position - 1), position))) : []),
      ...Object.entries(terms).flatMap(([key, value]) =>
        cellsOf(words(operationKey(key)), value, OPERATION_TERMS.fields.get(key)),
      ),
    ]);
  });
}

export const orderTables = (orders: readonly PlainRecord[], blanks: Blanks): Table[] => [
  tableOf('Orders', orders.map(termsOf), ORDER_HEADINGS, blanks.Orders),
  tableOf('Operations', orders.flatMap(operationRows), OPERATION_HEADINGS, blanks.Operations),
];

/** Each order's terms stand in its first row. */
export function loneOrderTable(orders: readonly PlainRecord[]): Table {
  const rows = orders.flatMap((order) =>
    operationRows(order).map((row, position) =>
      position === 0 ? new Map([...termsOf(order), ...row]) : row,
    ),
  );
  return tableOf('Orders', rows, OPERATION_HEADINGS);
}
