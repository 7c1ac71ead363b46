import { demandCurveSchema } from '@parley/coordination';
import * as z from 'zod';
import { MOST_SLOTS, slotSchema } from '../loan-contract.ts';

const count = z.int().nonnegative();
const bySlot = <Item extends z.ZodType>(item: Item) => z.array(item).max(MOST_SLOTS);

/** The days of some trouble. Null stands for a whole draft. */
const days = z.array(count).max(MOST_SLOTS).nullable();

/** Nothing in a market binds anyone. Lists are by the member's own slots, which it names once. */
export const bulletinSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('request'), days }),
  z.object({ type: z.literal('opening'), market: count, days }),
  z.object({
    type: z.literal('entry'),
    market: count,
    slots: bySlot(slotSchema),
    curves: bySlot(demandCurveSchema),
  }),
  z.object({
    type: z.literal('turn'),
    market: count,
    members: z.array(z.string()),
    /** Of all other members together. */
    curves: bySlot(demandCurveSchema),
    /** Price and stiffness. Null in the last rounds, which go by the true curves. */
    prices: bySlot(z.tuple([z.number(), z.number()])).nullable(),
  }),
  z.object({
    type: z.literal('reply'),
    market: count,
    curves: bySlot(demandCurveSchema),
    hasMoved: z.boolean(),
    /** In the last rounds: its loans to other members, which a chain may keep or end. */
    lent: z.array(z.object({ id: z.string(), peer: z.string(), place: count })),
  }),
  z.object({ type: z.literal('withdrawal'), market: count }),
  z.object({ type: z.literal('closing'), market: count }),
]);

type Bulletins = z.infer<typeof bulletinSchema>;
export type Bulletin<Type extends Bulletins['type'] = Bulletins['type']> = Extract<Bulletins, { type: Type }>;
export type Days = z.infer<typeof days>;

export const allOf = (one: Days, other: Days): Days => one && other && [...new Set([...one, ...other])];
