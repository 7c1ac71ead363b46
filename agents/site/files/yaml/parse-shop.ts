import {
  type Dates,
  type Field,
  openFile,
  type ProblemFile,
  type ReadOptions,
  readSheetsOrText,
  resolveFrom,
  type TextOptions,
  toStandardError,
} from '@parley/documents';
import type { ShopProblem } from '../../model/index.ts';
import { parseOrderTable } from '../order-table/parse-order-table.ts';
import { type OrderList, withOrders } from './order-list.ts';
import { readMachines, readTransport } from './read-machines.ts';
import { shopSchema } from './schema.ts';

export interface ShopFile extends ProblemFile {
  readonly problem: ShopProblem;
  readonly ordersPath?: string;
}

/** Reads Parley's own shop file, in YAML or JSON, and the CSV of orders that it may name. */
export async function parseShop(file: string, document: Field, options: ReadOptions): Promise<ShopFile> {
  const root = openFile(document, 'shop', options.dates, ', a CSV of orders or a benchmark');
  const { dates } = root;
  const shop = root.require(shopSchema);
  const { name, objective, orders, ordersFile } = shop;
  const plant = {
    objective,
    machines: readMachines(root, shop),
    transport: readTransport(root, shop),
  };
  const named = { ...(name !== undefined && { name }), ...(dates && { dates }) };
  if (ordersFile === undefined) {
    if (!orders) root.at('orders').refuse('missing; write "orders: []" if there are none');
    return { ...named, problem: withOrders(plant, { field: root.at('orders'), entries: orders ?? [] }) };
  }
  if (orders) root.at('ordersFile').refuse('give "orders" or "ordersFile", not both');
  root.throwIfRefused();
  const problem = withOrders(plant, await readOrdersFile(file, root, options, dates));
  return { ...named, problem, ordersPath: resolveFrom(file, ordersFile) };
}

/** The orders in the table that the shop at `file` names. */
export async function readOrdersFile(
  file: string,
  root: Field,
  options: TextOptions,
  dates?: Dates,
): Promise<OrderList> {
  const path = resolveFrom(file, root.at('ordersFile').text ?? '');
  const content = await readSheetsOrText(path, options);
  return parseOrderTable(path, content, options.notify ?? toStandardError, dates, root.at('machines'));
}
