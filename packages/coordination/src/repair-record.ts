import type { Trouble } from './match-up.ts';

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
  /** The machines or nurses whose work changed. */
  readonly resources: readonly string[];
  /** How many operations or cells changed, and the first of them, for people. */
  readonly movedCount: number;
  readonly moved: readonly string[];
  readonly trials: Trouble['trials'];
  /** The repair before it had not reached its match-up time. */
  readonly isOverlapping: boolean;
  readonly explanation: string;
}

export const MOST_MOVES_LISTED = 50;

const REASONS = {
  bound: 'Its cost is within the tolerance of the lower bound.',
  'no-gain': 'Two wider repairs gained nothing.',
  widest: 'The search went on to the whole plan.',
  policy: 'The repair policy allows no search for a match-up.',
  'peers-first': 'The search looked only a few days ahead, so that peers could be asked first.',
} as const;

export interface RepairEnding {
  readonly reason: keyof typeof REASONS;
}

export function explainRepair(
  { minute, matchUp }: Pick<RepairRecord, 'minute' | 'matchUp'>,
  { reason }: RepairEnding,
  earlier: RepairRecord | undefined,
): Pick<RepairRecord, 'isOverlapping' | 'explanation'> {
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
  return { isOverlapping, explanation };
}
