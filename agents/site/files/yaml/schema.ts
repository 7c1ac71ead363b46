import { datesSchema, headingOf, LIMITS } from '@parley/documents';
import { anyTime, id, minutes, oneOrMore, shortFor, time, title, whole } from '@parley/documents/values';
import * as z from 'zod';
import { orderSchema } from './order-schema.ts';

const periodOf = (edge: typeof time) =>
  z
    .strictObject({ start: edge, end: edge })
    .refine(({ start, end }) => end > start, { path: ['end'], error: 'must be later than "start"' });

const machine = z.strictObject({
  id,
  hours: oneOrMore(z.string())
    .refine((hours) => hours.length > 0, 'must not be empty; leave it out if the machine always works')
    .optional(),
  cycle: z
    .strictObject({ minutes: whole(1, LIMITS.minutes), working: z.array(periodOf(time)).min(1) })
    .optional(),
  downtime: z.array(periodOf(anyTime)).default([]),
  overtime: z.array(periodOf(anyTime)).default([]),
  setupMinutes: minutes.default(0),
  setups: z.array(z.strictObject({ from: id.nullable().default(null), to: id, minutes })).default([]),
});

export const ordersSchema = z.array(orderSchema);

export const shopSchema = z.strictObject({
  ...headingOf('shop').shape,
  name: title,
  objective: z.enum(['cost', 'makespan', 'completion']).default('cost'),
  ...datesSchema.shape,
  firstWeekday: z.string().optional(),
  machines: z.array(shortFor('id', machine)).min(1).max(LIMITS.machines),
  transport: z.array(z.strictObject({ from: id, to: id, minutes })).default([]),
  orders: ordersSchema.optional(),
  ordersFile: z.string().min(1).optional(),
});

export type ShopEntries = z.output<typeof shopSchema>;
export type MachineEntry = z.output<typeof machine>;
