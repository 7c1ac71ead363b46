import { Budget, Random } from '@parley/anytime';
import type { ShopProblem } from '../../model/problem.ts';
import { Model } from '../compiled/model.ts';
import { Outlook } from '../compiled/outlook.ts';
import type { SolveOptions } from '../solve-options.ts';
import { Home } from '../timing/home.ts';
import { Incumbent } from './incumbent.ts';
import { lowerBoundOf } from './lower-bound.ts';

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

export function openWorkshop(problem: ShopProblem, options: SolveOptions): Workshop {
  const model = new Model(problem, options);
  const outlook = new Outlook(model);
  const incumbent = new Incumbent(model, lowerBoundOf(model, outlook), options);
  const home = options.home && new Home(model, options.home);
  const chosen = new Set(options.focus);
  const steps = [...model.steps.keys()].filter((step) => chosen.has(model.steps[step]!.order.id));
  const focus = steps.length > 0 ? steps : undefined;
  const [random, budget] = [new Random(options.seed), new Budget(options)];
  return { model, outlook, incumbent, home, focus, random, budget };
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
