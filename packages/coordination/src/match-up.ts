import * as z from 'zod';
import type { CoordinatorSettings } from './settings.ts';
import { defineTopic } from './topic.ts';

const count = z.int().nonnegative();

/** The first so many of the department's resources, as it has ranked them, until this minute. */
const scopeSchema = z.object({ resources: count, until: z.int() });

/** All that the coordinator learns of a disruption. Costs are what it adds to the plan from before. */
const troubleSchema = z.object({
  /** Counts the department's repairs. */
  repair: count,
  minute: z.int(),
  /** The least that could hold the disruption, and all that there is. */
  narrowest: scopeSchema,
  widest: scopeSchema,
  lowerBound: z.number(),
  /** Of doing the least that keeps the plan legal: pushing work back, or leaving the gaps. */
  plainCost: z.number(),
  /** In the order in which they were tried. The cost is null if the old plan could not be rejoined. */
  trials: z.array(scopeSchema.extend({ cost: z.number().nullable() })).max(100),
});

const repairAdviceSchema = z.discriminatedUnion('action', [
  scopeSchema.extend({ action: z.literal('try') }),
  /** Plan all that has not started anew, with no regard for the old plan. */
  z.object({ action: z.literal('replan') }),
  /** Take the cheapest repair so far. */
  z.object({ action: z.literal('stop'), reason: z.enum(['bound', 'no-gain', 'widest', 'policy']) }),
]);

export type Scope = z.infer<typeof scopeSchema>;
export type Trouble = z.infer<typeof troubleSchema>;
export type RepairAdvice = z.infer<typeof repairAdviceSchema>;

/** By the turnpike theorem a longer repair gains less and less, so two widenings that gain nothing end it. */
const MOST_FRUITLESS_WIDENINGS = 2;
const DUST = 1e-6;

function widened({ minute, widest }: Trouble, { resources, until }: Scope): Scope {
  return {
    resources: Math.min(widest.resources, Math.max(1, 2 * resources)),
    until: Math.min(widest.until, minute + Math.max(1, 2 * (until - minute))),
  };
}

/** Bean and Birge's match-up: widens the scope while the repair's cost less its lower bound is above the tolerance. */
function adviseOnRepair(
  trouble: Trouble,
  { repair: { policy, tolerance } }: CoordinatorSettings,
): RepairAdvice {
  const { trials, narrowest, widest, lowerBound, plainCost } = trouble;
  const last = trials.at(-1);
  if (policy === 'replan' && !last) return { action: 'replan' };
  if (policy !== 'match-up') return { action: 'stop', reason: 'policy' };
  const costs = trials.flatMap(({ cost }) => cost ?? []);
  const best = Math.min(...costs);
  if (best - lowerBound <= tolerance + DUST) return { action: 'stop', reason: 'bound' };
  if (!last) return { action: 'try', ...narrowest };
  if (last.resources >= widest.resources && last.until >= widest.until)
    return { action: 'stop', reason: 'widest' };
  const fruitless = costs.length - 1 - costs.findIndex((cost) => cost <= best + DUST);
  if (fruitless >= MOST_FRUITLESS_WIDENINGS && best <= plainCost + DUST && last.resources >= widest.resources)
    return { action: 'stop', reason: 'no-gain' };
  return { action: 'try', ...widened(trouble, last) };
}

export const repairTopic = defineTopic({
  type: 'repair',
  inquiry: troubleSchema,
  advice: repairAdviceSchema,
  advise: adviseOnRepair,
});
