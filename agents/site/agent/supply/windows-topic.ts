import { type CoordinatorSettings, defineTopic } from '@parley/coordination';
import * as z from 'zod';

/** The outcome of one pass along a supply chain, added up over its sites. */
export const roundSchema = z.object({
  cost: z.number(),
  /** Minutes by which deliveries come after their customers' starts. */
  clash: z.number().nonnegative(),
  /** Minutes by which hard dates are missed. */
  overdue: z.number().nonnegative(),
  /** Some site pays for a missed soft date. */
  isOffTarget: z.boolean(),
});

const inquirySchema = z.object({
  /** Counts the supply chain's negotiations. */
  negotiation: z.int().nonnegative(),
  supplies: z.int().nonnegative(),
  rounds: z.array(roundSchema).min(1).max(101),
});

const windowAdviceSchema = z.object({
  /** Which of Portmann and Mouloua's four cases the last round ended in. */
  case: z.literal([1, 2, 3, 4]),
  /** The best round so far, and whether its plans stand. */
  best: z.int().nonnegative(),
  isFinal: z.boolean(),
});

type WindowRound = z.infer<typeof roundSchema>;
type WindowAdvice = z.infer<typeof windowAdviceSchema>;

/** Each round tries other dates, and more supplies leave more to try. */
const mostFruitlessRounds = (supplies: number): number => Math.min(20, 4 + supplies);

function caseOf({ clash, overdue, isOffTarget }: WindowRound): WindowAdvice['case'] {
  if (overdue > 0) return 4;
  if (clash > 0) return 3;
  return isOffTarget ? 2 : 1;
}

const compare = (one: WindowRound, other: WindowRound): number =>
  one.clash - other.clash || one.overdue - other.overdue || one.cost - other.cost;

/** Every round after the first runs from supplier to customer and so is compatible. Their number is capped. */
function adviseOnWindows(
  { rounds, supplies }: z.infer<typeof inquirySchema>,
  { windowRounds }: CoordinatorSettings,
): WindowAdvice {
  const bestRound = rounds.reduce((best, round) => (compare(round, best) < 0 ? round : best));
  const best = rounds.indexOf(bestRound);
  const outcome = caseOf(rounds.at(-1) ?? bestRound);
  const isSpent = rounds.length > windowRounds || rounds.length - 1 - best >= mostFruitlessRounds(supplies);
  // A clash that outlasts the forward passes lies in work that has begun, as after a restore, and no round removes it.
  const mayStop = bestRound.clash === 0 || rounds.length > 2;
  return { case: outcome, best, isFinal: outcome === 1 || (isSpent && mayStop) };
}

export const windowsTopic = defineTopic({
  type: 'windows',
  inquiry: inquirySchema,
  advice: windowAdviceSchema,
  advise: adviseOnWindows,
});
