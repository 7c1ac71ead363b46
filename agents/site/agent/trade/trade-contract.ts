import * as z from 'zod';
import type { DeepReadonly } from '../../model/order.ts';
import { orderNewsSchema, tradedOrderSchema } from '../changes/order-news.ts';
import { cancelSchema, materialSchema } from '../events.ts';
import { curveSchema } from '../floor/floor-contract.ts';
import type { Consignment } from '../order-book.ts';
import { delaySchema, roundMessageSchema, unreadableRoundSchema } from '../supply/supply-contract.ts';

/** The margin of a deal between sites. */
export const LEAST_SAVING = 0.01;

/** What it is worth to a site to hand an order back, beyond what it saves: enough to break a tie, or any loss short of a broken rule. */
export const worthOfReturn = (returned: Return | undefined): number =>
  returned ? (returned.isFirm ? 1e8 : 4 * LEAST_SAVING) : 0;

const consignment = z.strictObject({ home: z.string(), order: tradedOrderSchema });

/** The news of an order that sites of the first release send and read. */
const firstAmendment = z.discriminatedUnion('type', [
  cancelSchema,
  materialSchema,
  z.strictObject({ type: z.literal('pin'), order: z.string(), operation: z.string() }),
]);

/** What an order's maker did with news of it, or why nothing. */
const answer = z.object({
  change: z.string(),
  order: z.string(),
  isUndo: z.boolean(),
  did: z.array(z.string()),
  ignored: z.string().optional(),
});

/** An order goes back after an undo. If that `isFirm`, all can be as it was, and the deal need not pay by itself. */
const returned = z.object({ isFirm: z.boolean() });

export type FirstAmendment = z.infer<typeof firstAmendment>;
export type Answer = z.infer<typeof answer>;
export type Return = z.infer<typeof returned>;

const bulletin = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('amendment'),
    home: z.string(),
    amendment: firstAmendment.optional(),
    news: orderNewsSchema.optional(),
    reporter: z.string().optional(),
  }),
  z.object({ type: z.literal('answer'), answer }),
  /** The sender would have this order back. */
  returned.extend({ type: z.literal('recall'), home: z.string(), order: z.string() }),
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
  returned: returned.optional(),
  /** In a relay: the commitment that the called site would make, as the order's maker or as its giver. */
  link: z.object({ id: z.string(), role: z.enum(['provider', 'receiver']) }).optional(),
});

export type TradeTask = DeepReadonly<z.infer<typeof task>>;
type Bulletin = z.infer<typeof bulletin>;
type Passed = Extract<Bulletin, { type: 'amendment' }>;
export type TradeBulletin = Exclude<Bulletin, Passed> | DeepReadonly<Passed>;

export const tradeSchemas = { bulletin, task, item: consignment };
