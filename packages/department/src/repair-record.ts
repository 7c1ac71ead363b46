import type { Trouble } from '@parley/coordination';

/** What a department reports of one repair. Costs are what the disruption adds to the plan from before. */
export interface RepairRecord {
  readonly minute: number;
  /** What went wrong, for people. */
  readonly causes: readonly string[];
  /** From this minute on the old plan holds again. Null if the two differ to the end. */
  readonly matchUp: number | null;
  readonly cost: number;
  readonly lowerBound: number;
  /** Of pushing work back, or of leaving the gaps. */
  readonly plainCost: number;
  /** Those whose work changed. */
  readonly resources: readonly string[];
  /** How many pieces of work changed, and the first of them, for people. */
  readonly movedCount: number;
  readonly moved: readonly string[];
  readonly trials: Trouble['trials'];
  /** The repair before it had not reached its match-up time. */
  readonly isOverlapping: boolean;
  readonly explanation: string;
}

const MOST_MOVES_LISTED = 50;

const REASONS = {
  bound: 'Its cost is within the tolerance of the lower bound.',
  'no-gain': 'Two wider repairs gained nothing.',
  widest: 'The search went on to the whole plan.',
  policy: 'The repair policy allows no search for a match-up.',
  'peers-first': 'The search looked only a few days ahead, so that peers could be asked first.',
} as const;

/** `moved` holds every change, and `resources` may name one more than once. */
export function repairRecordOf(
  facts: Omit<RepairRecord, 'movedCount' | 'isOverlapping' | 'explanation'>,
  reason: keyof typeof REASONS,
  earlier: RepairRecord | undefined,
): RepairRecord {
  const { minute, causes, matchUp, cost, plainCost, moved, trials } = facts;
  const isOverlapping =
    earlier !== undefined && earlier.minute < minute && (earlier.matchUp ?? Infinity) > minute;
  const explanation = [
    isOverlapping &&
      `The repair of minute ${earlier.minute} had not rejoined its plan yet, so this one starts from it.`,
    matchUp === null && 'The plan has too little slack to be rejoined, and differs to its end.',
    REASONS[reason],
  ]
    .filter(Boolean)
    .join(' ');
  return {
    minute,
    causes,
    matchUp,
    cost,
    // A repair below the bound shows that the old plan was not optimal after all.
    lowerBound: Math.min(facts.lowerBound, cost),
    plainCost,
    resources: [...new Set(facts.resources)],
    movedCount: moved.length,
    moved: moved.slice(0, MOST_MOVES_LISTED),
    trials,
    isOverlapping,
    explanation,
  };
}
