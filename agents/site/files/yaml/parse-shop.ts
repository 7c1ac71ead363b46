import {
  type Dates,
  type Field,
  readDates,
  readSheetsOrText,
  resolveFrom,
  type TextOptions,
  toStandardError,
} from '@parley/documents';
import type { ShopProblem } from '../../model/index.ts';
import { parseOrderTable } from '../order-table/parse-order-table.ts';
import { type OrderList, withOrders } from './order-list.ts';
import { readMachines, readTransport } from './read-machines.ts';
import { shopHeading, shopSchema } from './schema.ts';

export interface ShopFile {
  readonly name?: string;
  readonly dates?: Dates;
  readonly problem: ShopProblem;
}

/** Reads Parley's own shop file, in YAML or JSON, and the CSV of orders that it may name. */
export async function parseShop(
  file: string,
  root: Field,
  options: TextOptions,
  inherited?: Dates,
): Promise<ShopFile> {
  if (!root.isMapping) {
    throw root.error(
      'not a shop file: expected YAML or JSON with "kind: shop", a CSV of orders or a benchmark',
    );
  }
  if (root.has('agents') && !root.has('kind')) throw root.error('this is a scenario file, not a shop file');
  root.require(shopHeading);
  const dates = readDates(root, inherited);
  const shop = root.dated(dates).require(shopSchema);
  const { name, objective, orders, ordersFile } = shop;
  const plant = {
    objective,
    machines: readMachines(root.dated(dates), shop),
    transport: readTransport(root, shop),
  };
  const named = { ...(name !== undefined && { name }), ...(dates && { dates }) };
  if (ordersFile === undefined) {
    if (!orders) root.at('orders').refuse('missing; write "orders: []" if there are none');
    return { ...named, problem: withOrders(plant, { field: root.at('orders'), entries: orders ?? [] }) };
  }
  if (orders) root.at('ordersFile').refuse('give "orders" or "ordersFile", not both');
  root.throwIfRefused();
  return { ...named, problem: withOrders(plant, await readOrdersFile(file, root, options, dates)) };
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
