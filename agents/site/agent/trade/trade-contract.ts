import * as z from 'zod';
import { inSequence } from '../../model/index.ts';
import { type DeepReadonly, modelOrderSchema } from '../../model/order.ts';
import { amendmentSchema } from '../amendments.ts';
import { curveSchema } from '../floor/floor-contract.ts';
import type { Consignment } from '../order-book.ts';
import { delaySchema, roundMessageSchema, unreadableRoundSchema } from '../supply/supply-contract.ts';

/** The margin of a deal between sites. */
export const LEAST_SAVING = 0.01;

const order = modelOrderSchema.refine(
  (each) => inSequence(each).length === each.operations.length,
  'its operations cannot be put in order',
);

const consignment = z.strictObject({ home: z.string(), order });

const bulletin = z.discriminatedUnion('type', [
  z.object({ type: z.literal('amendment'), home: z.string(), amendment: amendmentSchema }),
  z.object({ type: z.literal('baton'), baton: roundMessageSchema.or(unreadableRoundSchema) }),
  z.object({ type: z.literal('delay'), delay: delaySchema }),
  /** To the first site of a supply chain: the windows no longer suit the sender. */
  z.object({ type: z.literal('reopen') }),
]);

/** Equal for two copies of an order, whether or not they have crossed the wire. */
export const digestOf = (each: Consignment): string => JSON.stringify(consignment.safeParse(each).data);

/** One order at a time, so that no message shows an order book. */
const task = z.object({
  consignment,
  /** What the calling site would save without it. */
  worth: z.number(),
  /** The cost curves of its first operations. They tell a site the least that the order can cost there. */
  curves: z.array(curveSchema),
  /** The calling site would take an order in return. */
  swap: z.boolean(),
  /** In a relay: the commitment that the called site would make, as the order's maker or as its giver. */
  link: z.object({ id: z.string(), role: z.enum(['provider', 'receiver']) }).optional(),
});

export type TradeTask = DeepReadonly<z.infer<typeof task>>;
export type TradeBulletin = z.infer<typeof bulletin>;

export const tradeSchemas = { bulletin, task, item: consignment };
