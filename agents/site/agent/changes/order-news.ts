import * as z from 'zod';
import { inSequence } from '../../model/index.ts';
import { type DeepReadonly, modelOrderSchema } from '../../model/order.ts';
import { materialSchema, workEventSchema } from '../events.ts';

export const tradedOrderSchema = modelOrderSchema.refine(
  (each) => inSequence(each).length === each.operations.length,
  'its operations cannot be put in order',
);

const head = { home: z.string(), order: z.string(), change: z.string() };

/** What a change means for one order. It follows the order from site to site. */
export const orderNewsSchema = z.discriminatedUnion('type', [
  /** The order as its home site now has it. News can overtake older news, so it says when it was written. */
  z.object({
    type: z.literal('terms'),
    ...head,
    terms: tradedOrderSchema.optional(),
    closed: z.enum(['cancelled', 'withdrawn']).optional(),
    /** The event, for a site of the first release. */
    material: materialSchema.optional(),
    /** Of an undo: the order had been refused on these terms. */
    refusal: z.object({ minute: z.number(), cause: z.string() }).optional(),
    atMs: z.number(),
    /** What brought it about. An `event` or a `revision` does not alter an order that is finished. */
    origin: z.enum(['event', 'revision', 'undo']),
  }),
  z.object({
    type: z.literal('work'),
    ...head,
    event: workEventSchema,
    minute: z.int(),
    /** The report named only a machine. Its operation is the attempt that ran there, and stands for no later one. */
    isByMachine: z.boolean().optional(),
  }),
  /** That change, which was about its work, is undone. */
  z.object({ type: z.literal('undo'), ...head }),
]);

export type OrderNews = DeepReadonly<z.infer<typeof orderNewsSchema>>;
export type TermsNews = Extract<OrderNews, { type: 'terms' }>;
export type WorkNews = Extract<OrderNews, { type: 'work' }>;
