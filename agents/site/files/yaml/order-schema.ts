import { LIMITS } from '@parley/documents';
import { anyTime, byId, cost, id, minutes, oneOrMore, shortFor, time } from '@parley/documents/values';
import * as z from 'zod';

const window = z.strictObject({
  from: anyTime.optional(),
  to: anyTime.optional(),
  earlinessCost: cost.optional(),
  tardinessCost: cost.optional(),
});

const precedence = shortFor('operation', z.strictObject({ operation: id, lag: minutes.default(0) }));

const operation = z.strictObject({
  id: id.optional(),
  durations: byId(minutes),
  after: oneOrMore(precedence).optional(),
  family: id.optional(),
  resumable: z.boolean().default(false),
  interruptible: z.boolean().default(false),
  release: anyTime.optional(),
  deadline: time.optional(),
  startWindows: z.array(window).optional(),
  endWindows: z.array(window).optional(),
  inventoryCost: cost.default(0),
  pin: shortFor('machine', z.strictObject({ machine: id, start: time.optional() })).optional(),
});

/** One order as a shop file or a scenario's event gives it. `readOrder` makes the model's order of it. */
export const orderSchema = z.strictObject({
  id,
  release: anyTime.default(0),
  due: anyTime.optional(),
  deadline: time.optional(),
  tardinessCost: cost.default(1),
  earlinessCost: cost.default(0),
  inventoryCost: cost.default(0),
  rejectionCost: z.number().min(0).max(LIMITS.price).optional(),
  operations: z.array(operation).max(LIMITS.operations),
});

export type OrderEntry = z.output<typeof orderSchema>;
export type OperationEntry = z.output<typeof operation>;
export type WindowEntry = z.output<typeof window>;
