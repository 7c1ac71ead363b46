import type { ShopProblem } from '../../../../agents/site/model/index.ts';
import type { Almanac } from '../dates/almanac.ts';
import { readAlmanac } from '../dates/read-almanac.ts';
import type { Field } from '../document/field.ts';
import { type TextOptions, toStandardError } from '../encoding.ts';
import { parseOrderTable } from '../order-table/parse-order-table.ts';
import { resolveFrom } from '../resolve-from.ts';
import { readSheetsOrText } from '../sheets/read-sheets.ts';
import { type OrderList, withOrders } from './order-list.ts';
import { readMachines, readTransport } from './read-machines.ts';
import { shopHeading, shopSchema } from './schema.ts';

export interface ShopFile {
  readonly name?: string;
  readonly almanac?: Almanac;
  readonly problem: ShopProblem;
}

/** Reads Parley's own shop file, in YAML or JSON, and the CSV of orders that it may name. */
export async function parseShop(
  file: string,
  root: Field,
  options: TextOptions,
  inherited?: Almanac,
): Promise<ShopFile> {
  if (!root.isMapping) {
    throw root.error(
      'not a shop file: expected YAML or JSON with "kind: shop", a CSV of orders or a benchmark',
    );
  }
  if (root.has('agents') && !root.has('kind')) throw root.error('this is a scenario file, not a shop file');
  root.require(shopHeading);
  const almanac = readAlmanac(root, inherited);
  const shop = root.dated(almanac).require(shopSchema);
  const { name, objective, orders, ordersFile } = shop;
  const plant = {
    objective,
    machines: readMachines(root.dated(almanac), shop),
    transport: readTransport(root, shop),
  };
  const named = { ...(name !== undefined && { name }), ...(almanac && { almanac }) };
  if (ordersFile === undefined) {
    if (!orders) root.at('orders').refuse('missing; write "orders: []" if there are none');
    return { ...named, problem: withOrders(plant, { field: root.at('orders'), entries: orders ?? [] }) };
  }
  if (orders) root.at('ordersFile').refuse('give "orders" or "ordersFile", not both');
  root.throwIfRefused();
  return { ...named, problem: withOrders(plant, await readOrdersFile(file, root, options, almanac)) };
}

/** The orders in the table that the shop at `file` names. */
export async function readOrdersFile(
  file: string,
  root: Field,
  options: TextOptions,
  almanac?: Almanac,
): Promise<OrderList> {
  const path = resolveFrom(file, root.at('ordersFile').text ?? '');
  const content = await readSheetsOrText(path, options);
  return parseOrderTable(path, content, options.notify ?? toStandardError, almanac, root.at('machines'));
}
