import type { Budget, Random } from '@parley/anytime';
import type { Model } from '../compiled/model.ts';
import type { Outlook } from '../compiled/outlook.ts';
import type { Home } from '../timing/home.ts';
import type { Incumbent } from './incumbent.ts';

/** What every search works with. */
export interface Workshop {
  readonly model: Model;
  readonly outlook: Outlook;
  readonly random: Random;
  readonly budget: Budget;
  readonly incumbent: Incumbent;
  readonly home: Home | undefined;
  /** The steps from which moves start, if not all. */
  readonly focus: readonly number[] | undefined;
}

/** A search that has started afresh this often without a better plan gives the rest of its time back. */
const MOST_FRUITLESS_ROUNDS = 100;

export const isOver = ({ budget, incumbent }: Workshop): boolean => budget.exhausted || incumbent.isProven;

/** Repeats a search until it stops paying. The lanes of a team compare their results after each round. */
export function inRounds(workshop: Workshop, round: (number: number) => void): void {
  const { incumbent } = workshop;
  for (let number = 0, fruitless = 0; fruitless < MOST_FRUITLESS_ROUNDS && !isOver(workshop); number++) {
    const { cost, lateness } = incumbent;
    round(number);
    incumbent.exchange();
    fruitless = incumbent.cost === cost && incumbent.lateness === lateness ? fruitless + 1 : 0;
  }
}
