import * as z from 'zod';
import { adviseOnCapacity, type BoardView, capacityAdviceSchema, capacitySchema } from './capacity.ts';
import { adviseOnRepair, repairAdviceSchema, troubleSchema } from './match-up.ts';
import { adviseOnPrices, marketSchema, priceAdviceSchema } from './prices.ts';
import { type CoordinatorSettings, fairnessSchema, rollingSchema } from './settings.ts';
import { adviseOnWindows, chainSchema, windowAdviceSchema } from './windows.ts';

const count = z.int().nonnegative();

/** What a department may ask. None of it names an order or a nurse, and only `capacity` names machines. */
export const inquirySchema = z.discriminatedUnion('type', [
  /** Before its first plan, and whenever its horizon is due to roll. */
  z.object({ type: z.literal('horizon'), minute: z.int() }),
  troubleSchema,
  /** A ward's shifts lent and borrowed, whenever they have changed. */
  z.object({ type: z.literal('loans'), lent: count, borrowed: count }),
  chainSchema,
  marketSchema,
  capacitySchema,
]);

export const adviceSchemas = {
  horizon: z.object({ rolling: rollingSchema.nullable() }),
  repair: repairAdviceSchema,
  loans: fairnessSchema,
  windows: windowAdviceSchema,
  prices: priceAdviceSchema,
  capacity: capacityAdviceSchema,
};

export type Inquiry = z.infer<typeof inquirySchema>;
export type Topic = Inquiry['type'];
export type Advice<Asked extends Topic = Topic> = z.infer<(typeof adviceSchemas)[Asked]>;

/** Only a coordinator has the other sites' postings. */
const EMPTY_BOARD: BoardView = { asker: '', postings: {} };

/** It depends on nothing but its arguments, so asking again never changes a decision. */
export function advise(inquiry: Inquiry, settings: CoordinatorSettings, board = EMPTY_BOARD): Advice {
  switch (inquiry.type) {
    case 'horizon':
      return { rolling: settings.rolling ?? null };
    case 'repair':
      return adviseOnRepair(inquiry, settings.repair);
    case 'loans':
      return settings.fairness;
    case 'windows':
      return adviseOnWindows(inquiry, settings.windowRounds);
    case 'prices':
      return adviseOnPrices(inquiry);
    case 'capacity':
      return adviseOnCapacity(board);
  }
}
