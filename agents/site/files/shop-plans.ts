import {
  cellText,
  type Field,
  namesOf,
  type PlanFormat,
  type PlanOrigin,
  planHeadings,
  planMinute,
  respelt,
  withCell,
} from '@parley/documents';
import { NUMBER, TEXT } from '@parley/documents/layout';
import { leaf, list, type Mapping, mapping, type Tree } from '@parley/documents/tree';
import { id } from '@parley/documents/values';
import * as z from 'zod';
import type { ShopPlan } from '../model/index.ts';
import { carryOver } from './carry-over.ts';
import type { ShopFile } from './yaml/parse-shop.ts';

const MINUTE_MS = 60_000;

const period = { start: planMinute, end: planMinute };

const row = z.object({
  order: id,
  operation: id,
  machine: id,
  ...period,
  pauses: z.array(z.object(period)).optional(),
});

const shopPlan = z.object({ operations: z.array(row), rejected: z.array(id).optional() });

/** A running site's orders come and go, so its plans are taken whole, for the evaluator to judge. */
const livePlan = shopPlan.extend({ operations: z.array(row.extend({ home: id.optional() })) });

/** What a site calls an order: its id, after its home if that is another site. */
export const guestId = ({ order, home }: { readonly order: string; readonly home?: string }): string =>
  home === undefined ? order : `${home}/${order}`;

/** In a run a site takes on orders that its file lacks. They are no slips, and the evaluator lists them. */
function readShopPlan(field: Field, { problem, dates }: ShopFile, origin: PlanOrigin): ShopPlan {
  const { isOfRun, isLive, isStart, path, notify, ownDates } = origin;
  if (isLive) return field.require(livePlan);
  const plan = (isStart ? field.dated(ownDates ?? dates) : field).require(shopPlan);
  if (isStart) {
    const offset = ownDates && dates ? (ownDates.startMs - dates.startMs) / MINUTE_MS : 0;
    const carried = carryOver(problem, plan, offset);
    for (const notice of carried.notices) notify(`${path}: ${notice}`);
    return carried.plan;
  }
  const machines = new Set(problem.machines.map((machine) => machine.id));
  const orders = new Map(
    problem.orders.map((order) => [order.id, new Set(order.operations.map((each) => each.id))]),
  );
  for (const [place, { order, operation, machine }] of plan.operations.entries()) {
    if (isOfRun && !orders.has(order)) continue;
    const entry = field.at('operations', place);
    const operations = orders.get(entry.at('order').reference('order', order, orders));
    if (operations) entry.at('operation').reference('operation', operation, operations);
    entry.at('machine').reference('machine', machine, machines);
  }
  for (const [place, order] of plan.rejected?.entries() ?? [])
    field.at('rejected', place).reference('order', order, orders);
  field.throwIfRefused();
  return plan;
}

/** Such as `20..35; 50..55`. */
function pausesIn(row: Mapping): Tree | undefined {
  const place = { ...row, column: 'pauses' };
  const pauses = cellText(row, 'pauses')
    ?.split(/[;|\n]/)
    .filter((pause) => pause.trim() !== '')
    .map((pause) => {
      const [start = '', end = '', ...rest] = pause
        .replace(/^\s*(\d+)\s*-\s*(\d+)\s*$/, '$1..$2')
        .split('..')
        .map((part) => part.trim());
      return mapping(place, [
        ['start', leaf(place, start)],
        ['end', leaf(place, [end, ...rest].join('..'))],
      ]);
    });
  return pauses && list(place, pauses);
}

function shopLists(rows: readonly Mapping[], { problem }: ShopFile) {
  const [order, machine] = [namesOf(problem.orders), namesOf(problem.machines)];
  const steps = new Map(problem.orders.map(({ id, operations }) => [id, namesOf(operations)]));
  const named = rows.map((row) =>
    respelt(row, { order, machine, operation: steps.get(order.find(cellText(row, 'order') ?? '') ?? '') }),
  );
  const isRejected = (row: Mapping) => cellText(row, 'status')?.toLowerCase() === 'rejected';
  const rejected = named.filter(isRejected).map((row) => row.entries.get('order') ?? leaf(row, ''));
  const operations = named
    .filter((row) => !isRejected(row))
    .map((row) => withCell(row, 'pauses', pausesIn(row)));
  return { operations, ...(rejected.length > 0 && { rejected }) };
}

export const shopPlans: PlanFormat<ShopFile, ShopPlan> = {
  list: 'operations',
  leftOut: "the run's events and transfers are left out, so orders that came or went show as broken rules",
  read: readShopPlan,
  headings: planHeadings(
    {
      order: TEXT,
      operation: TEXT,
      machine: TEXT,
      start: NUMBER,
      end: NUMBER,
      pauses: TEXT,
      home: TEXT,
      status: TEXT,
    },
    ['order', 'operation', 'machine', 'start', 'end'],
    { machine: ['machine id'], order: ['order id', 'job'], operation: ['step'] },
  ),
  ownersOf: ({ problem }) => problem.orders,
  listsOf: shopLists,
};
