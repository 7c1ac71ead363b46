import * as z from 'zod';
import type { Machine } from '../../model/index.ts';
import type { DeepReadonly } from '../../model/order.ts';
import type { CostCurve } from '../../solver/index.ts';
import { hoursEventSchemas, workEventSchemas } from '../events.ts';

export const curveSchema: z.ZodType<CostCurve> = z.object({
  points: z.array(z.object({ minute: z.number(), cost: z.number() })).min(1),
  slopeAfter: z.number().nullable(),
});

const period = z.object({ start: z.int(), end: z.int() });
const machineSchema = z.object({
  id: z.string(),
  calendar: z.object({ cycleMinutes: z.int().positive(), working: z.array(period) }).optional(),
  downtime: z.array(period),
  overtime: z.array(period).optional(),
  setups: z.array(z.object({ from: z.string().nullable(), to: z.string(), minutes: z.int() })),
  otherSetupMinutes: z.int(),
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

const firstNewsSchema = z.object({
  downtime: period.optional(),
  actual: z.object({ ...named, start: z.int(), minutes: z.int().nonnegative() }).optional(),
});

export const floorSchemas = {
  task: z.discriminatedUnion('type', [
    /** Find these operations a place. Several are inserted one after another. */
    z.object({ type: z.literal('place'), works: z.array(work).min(1) }),
    /**
     * Take this as your whole queue, apart from work that has finished. With a `machine`, these are your hours from
     * now on, and the queue also says what you have really done: it begins with the last finished work.
     */
    z.object({
      type: z.literal('book'),
      queue: z.array(work.extend(timed)),
      machine: machineSchema.optional(),
    }),
  ]),
  /** In a bid to `place`: the time of a new operation, or of one that it delays. */
  item: z.strictObject({ ...named, ...timed }),
  /** Nobody writes these any more. A system that was stored in format 1 may have some on their way. */
  bulletin: z.discriminatedUnion('type', [
    z.object({ type: z.literal('hours') }),
    z.object({ type: z.literal('report'), report: z.union([...hoursEventSchemas, ...workEventSchemas]) }),
    z.object({ type: z.literal('news'), news: firstNewsSchema }),
  ]),
};

export type FirstNews = z.infer<typeof firstNewsSchema>;
type Schemas = typeof floorSchemas;

/** What a scheduler and its machines trade. Each has its own private `change`. */
export type FloorTerms = { [Part in keyof Schemas]: DeepReadonly<z.infer<Schemas[Part]>> };
export type FloorTask = FloorTerms['task'];
export type Slot = FloorTerms['item'];

/** The worth of any place at all. Bids differ only in price, and the scheduler decides if the order pays. */
export const WORTH_OF_A_PLACE = 1e12;

/** For the agent of a machine that has left the data. It stays, with nothing to do, in case the machine comes back. */
export const bareMachine = (id: string): Machine => ({ id, downtime: [], setups: [], otherSetupMinutes: 0 });

export const machineAgentId = (site: string, machine: string): string => `${site}/${machine}`;
