import * as z from 'zod';
import type { DeepReadonly } from '../../model/order.ts';
import type { CostCurve } from '../../solver/index.ts';
import { newsSchema, period, reportSchema } from './floor-reports.ts';

export const curveSchema: z.ZodType<CostCurve> = z.object({
  points: z.array(z.object({ minute: z.number(), cost: z.number() })).min(1),
  slopeAfter: z.number().nullable(),
});

const named = { order: z.string(), operation: z.string() };
const timed = { ...period.shape, pauses: z.array(period).optional() };

const work = z.strictObject({
  ...named,
  minutes: z.int().nonnegative(),
  family: z.string().optional(),
  resumable: z.boolean(),
  interruptible: z.boolean(),
  curve: curveSchema,
});

export const floorSchemas = {
  task: z.discriminatedUnion('type', [
    /** Find these operations a place. Several are inserted one after another. */
    z.object({ type: z.literal('place'), works: z.array(work).min(1) }),
    /** Take this as your whole queue, apart from work that has finished. */
    z.object({ type: z.literal('book'), queue: z.array(work.extend(timed)) }),
  ]),
  /** In a bid to `place`: the time of a new operation, or of one that it delays. */
  item: z.strictObject({ ...named, ...timed }),
  bulletin: z.discriminatedUnion('type', [
    /** A machine's first word: when it can work. */
    z.object({
      type: z.literal('hours'),
      calendar: z.object({ cycleMinutes: z.int().positive(), working: z.array(period) }).optional(),
      downtime: z.array(period),
    }),
    z.object({ type: z.literal('report'), report: reportSchema }),
    /** The machine's answer to each report. */
    z.object({ type: z.literal('news'), news: newsSchema }),
  ]),
};

type Schemas = typeof floorSchemas;

/** What a scheduler and its machines trade. Each has its own private `change`. */
export type FloorTerms = { [Part in keyof Schemas]: DeepReadonly<z.infer<Schemas[Part]>> };
export type FloorTask = FloorTerms['task'];
export type Slot = FloorTerms['item'];

/** The worth of any place at all. Bids differ only in price, and the scheduler decides if the order pays. */
export const WORTH_OF_A_PLACE = 1e12;

export const machineAgentId = (site: string, machine: string): string => `${site}/${machine}`;
