import * as z from 'zod';
import type { Calendar, Period } from '../../model/index.ts';
import type { Booking, CostCurve, Work } from '../../solver/index.ts';
import { type FloorReport, type News, newsSchema, reportSchema } from './floor-reports.ts';

const period = z.object({ start: z.int(), end: z.int() });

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

export type FloorTask =
  /** Find these operations a place. Several are inserted one after another. */
  | { readonly type: 'place'; readonly works: readonly Work[] }
  /** Take this as your whole queue, apart from work that has finished. */
  | { readonly type: 'book'; readonly queue: readonly Booking[] };

/** In a bid to `place`: the time of a new operation, or of one that it delays. */
export type Slot = Pick<Booking, 'order' | 'operation' | 'start' | 'end' | 'pauses'>;

export type FloorBulletin =
  /** A machine's first word: when it can work. */
  | { readonly type: 'hours'; readonly calendar?: Calendar; readonly downtime: readonly Period[] }
  | { readonly type: 'report'; readonly report: FloorReport }
  /** The machine's answer to each report. */
  | { readonly type: 'news'; readonly news: News };

/** What a scheduler and its machines trade. Each has its own private `change`. */
export interface FloorTerms {
  task: FloorTask;
  item: Slot;
  bulletin: FloorBulletin;
}

export const floorSchemas: { [Part in keyof FloorTerms]: z.ZodType<FloorTerms[Part]> } = {
  task: z.discriminatedUnion('type', [
    z.object({ type: z.literal('place'), works: z.array(work).min(1) }),
    z.object({ type: z.literal('book'), queue: z.array(work.extend(timed)) }),
  ]),
  item: z.strictObject({ ...named, ...timed }),
  bulletin: z.discriminatedUnion('type', [
    z.object({
      type: z.literal('hours'),
      calendar: z.object({ cycleMinutes: z.int().positive(), working: z.array(period) }).optional(),
      downtime: z.array(period),
    }),
    z.object({ type: z.literal('report'), report: reportSchema }),
    z.object({ type: z.literal('news'), news: newsSchema }),
  ]),
};

/** The worth of any place at all. Bids differ only in price, and the scheduler decides if the order pays. */
export const WORTH_OF_A_PLACE = 1e12;

export const machineAgentId = (site: string, machine: string): string => `${site}/${machine}`;
