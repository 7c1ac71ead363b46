import * as z from 'zod';
import { repairTopic } from './match-up.ts';
import { pricesTopic } from './prices.ts';
import { fairnessSchema, rollingSchema } from './settings.ts';
import { defineTopic, type Topic } from './topic.ts';

const count = z.int().nonnegative();

/** Asked before the first plan, and whenever the horizon is due to roll. */
export const horizonTopic = defineTopic({
  type: 'horizon',
  inquiry: z.object({ minute: z.int() }),
  advice: z.object({ rolling: rollingSchema.nullable() }),
  isStanding: true,
  advise: (_, { rolling = null }) => ({ rolling }),
});

/** A department's loans, whenever they have changed. */
export const loansTopic = defineTopic({
  type: 'loans',
  inquiry: z.object({ lent: count, borrowed: count }),
  advice: fairnessSchema,
  isStanding: true,
  advise: (_, { fairness }) => fairness,
});

/** Open to every kind. */
export const COMMON_TOPICS: readonly Topic[] = [horizonTopic, repairTopic, loansTopic, pricesTopic];
