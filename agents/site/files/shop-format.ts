import { type ProblemFormat, toStandardError } from '@parley/documents';
import { isRecord, listOf, plainOf } from '@parley/documents/shape';
import type { ShopPlan } from '../model/index.ts';
import { BENCHMARK_FORMATS, looksLikeBenchmark, parseBenchmark } from './benchmarks/parse-benchmark.ts';
import {
  holdsOnlyOrders,
  orderDelimiterOf,
  parseOrderTable,
  shopOf,
} from './order-table/parse-order-table.ts';
import { loneOrderTable } from './order-table/write-orders.ts';
import { shopDocument } from './shop-document.ts';
import { SHOP_LAYOUT } from './shop-layout.ts';
import { shopPlans } from './shop-plans.ts';
import { parseShop, readOrdersFile, type ShopFile } from './yaml/parse-shop.ts';

export const shopFormat: ProblemFormat<ShopFile, ShopPlan> = {
  kind: 'shop',
  layout: SHOP_LAYOUT,
  plans: shopPlans,
  parse: async (root, path, options) => ({ root, file: await parseShop(path, root, options) }),
  foreign: {
    names: BENCHMARK_FORMATS,
    async read(path, content, { format }, looksOwn) {
      const named = BENCHMARK_FORMATS.find((name) => name === format);
      if (typeof content !== 'string' || !(format ? named : !looksOwn && looksLikeBenchmark(content)))
        return undefined;
      return parseBenchmark(path, content, named).map((problem) => ({ problem }));
    },
  },
  loneTable: {
    delimiterOf: orderDelimiterOf,
    read: (path, sheets, { settingsNames, notify = toStandardError, dates }) =>
      holdsOnlyOrders(sheets, settingsNames)
        ? { problem: shopOf(parseOrderTable(path, sheets, notify, dates)) }
        : undefined,
    write: ({ orders }) => loneOrderTable(listOf(orders).filter(isRecord)),
  },
  inputsOf: ({ ordersPath }) => (ordersPath ? [ordersPath] : []),
  comparable: () => ({ ordersPath: undefined }),
  async documentOf({ file, root }, stated, move) {
    if (!root || !stated) return shopDocument(file.problem);
    const { ordersFile, ...rest } = stated;
    if (ordersFile === undefined) return rest;
    const { field } = await readOrdersFile(move.path, root, { ...move, notify() {} }, file.dates);
    return { ...rest, orders: plainOf(field.tree, SHOP_LAYOUT.shape.fields.get('orders')) };
  },
  unordered: { lists: ['durations'], keys: ['machine'] },
};
