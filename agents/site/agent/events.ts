import * as z from 'zod';
import type { Order } from '../model/index.ts';

const YEAR = 525_600;

const minute = z
  .int()
  .min(0)
  .max(100 * YEAR)
  .meta({ unit: 'minute' });
/** Backlog was due before the start. */
const anyMinute = z
  .int()
  .min(-100 * YEAR)
  .max(100 * YEAR)
  .meta({ unit: 'minute' });
const length = z.int().positive().max(YEAR);
const rate = z.number().min(0).max(1e9);
const [machine, order, operation] = [z.string(), z.string(), z.string()];

const event = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

/** When a machine can work. */
export const hoursEventSchemas = [
  event('breakdown', { machine, duration: length }),
  /** Whatever keeps it down now is over. */
  event('repaired', { machine }),
  event('downtime', { machine, start: minute, end: minute }),
  event('overtime', { machine, start: minute, end: minute }),
] as const;

/** `home` tells another site's order from one of the same name. */
const named = { order, home: z.string().optional() };
/** Without an order, it is about what the plan has running on the machine. `time` is when it really happened. */
const progress = {
  ...named,
  order: order.optional(),
  operation: operation.optional(),
  machine: machine.optional(),
  time: minute.optional(),
};

/** How an order is being made. These are for the site that makes it. Work follows the plan unless reported. */
export const workEventSchemas = [
  event('started', progress),
  event('finished', progress),
  /** The operation needs this much longer. */
  event('overrun', { ...progress, minutes: length }),
  /** The operation keeps the machine and start that it has now. */
  event('pin', { ...named, operation }),
  event('unpin', { ...named, operation: operation.optional() }),
  /** The order is made again, from this operation or from its start. */
  event('scrap', { ...named, operation: operation.optional() }),
  event('rework', { ...named, operation }),
] as const;

export const cancelSchema = event('cancel', { order });
/** Its material, or that for one of its operations, comes at minute `until`. */
export const materialSchema = event('material', { order, operation: operation.optional(), until: minute });

/** Takes a date or a price away. YAML is read as text, so null comes as a word. */
const orNone = (value: z.ZodNumber) =>
  z.preprocess((given) => (given === 'none' || given === 'null' ? null : given), value.nullable()).optional();

/** With an `operation`, there are `durations` too. */
export const amendSchema = event('amend', {
  order,
  release: minute.optional(),
  due: orNone(anyMinute),
  deadline: orNone(minute),
  tardinessCost: rate.optional(),
  earlinessCost: rate.optional(),
  rejectionCost: orNone(rate),
  operation: operation.optional(),
});

export const workEventSchema = z.discriminatedUnion('type', workEventSchemas);

export type HoursEvent = z.infer<(typeof hoursEventSchemas)[number]>;
export type WorkEvent = z.infer<typeof workEventSchema>;
export type ProgressEvent = Extract<WorkEvent, { type: 'started' | 'finished' | 'overrun' }>;

/** What is ordered. These are for the order's home site. */
export type TermsEvent =
  | z.infer<typeof cancelSchema | typeof materialSchema>
  | (z.infer<typeof amendSchema> & { durations?: Order['operations'][number]['durations'] });

/** An order to be made, or only to be priced. */
export interface OrderRequest {
  readonly type: 'order' | 'quote';
  readonly order: Order;
  /** The id of the change that brought it, whose record is told the answer. */
  readonly change?: string;
}

export type SiteEvent = OrderRequest | HoursEvent | WorkEvent | TermsEvent;

const isAmong =
  <Event extends SiteEvent>(...types: Event['type'][]) =>
  (each: SiteEvent): each is Event =>
    types.includes(each.type);

export const isRequest = isAmong<OrderRequest>('order', 'quote');
export const isAboutHours = isAmong<HoursEvent>('breakdown', 'repaired', 'downtime', 'overtime');
export const isAboutTerms = isAmong<TermsEvent>('cancel', 'material', 'amend');
export const isProgress = isAmong<ProgressEvent>('started', 'finished', 'overrun');
