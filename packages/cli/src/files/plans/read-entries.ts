import { type Field, id, LIMITS, whole } from '@parley/documents';
import * as z from 'zod';
import type { ShopPlan, ShopProblem } from '../../../../../agents/site/model/index.ts';
import type { TerminalPlan, TerminalProblem } from '../../../../../agents/terminal/model/index.ts';

/** A time that is negative or not whole is a broken rule, which the evaluator reports. */
const minute = z.number().min(-LIMITS.price).max(LIMITS.price).meta({ unit: 'minute' });

const period = { start: minute, end: minute };

const shopPlan = z.object({
  operations: z.array(
    z.object({
      order: id,
      operation: id,
      machine: id,
      ...period,
      pauses: z.array(z.object(period)).optional(),
    }),
  ),
  rejected: z.array(id).optional(),
});

const terminalPlan = z.object({
  departures: z.array(
    z.object({ destination: id, time: minute, passengers: whole(-LIMITS.price, LIMITS.price) }),
  ),
});

/** In a run a site takes on orders that its file lacks. They are no slips, and the evaluator lists them. */
export function readShopPlan(field: Field, problem: ShopProblem, isOfRun = false): ShopPlan {
  const plan = field.require(shopPlan);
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

export function readTerminalPlan(field: Field, problem: TerminalProblem): TerminalPlan {
  const plan = field.require(terminalPlan);
  const known = new Set(problem.destinations.map((destination) => destination.id));
  for (const [place, { destination }] of plan.departures.entries())
    field.at('departures', place, 'destination').reference('destination', destination, known);
  field.throwIfRefused();
  return plan;
}
