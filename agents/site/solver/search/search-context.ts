import { Budget, Random } from '@parley/anytime';
import type { ShopProblem } from '../../model/problem.ts';
import { Model } from '../compiled/model.ts';
import { StepBounds } from '../compiled/step-bounds.ts';
import type { SolveOptions } from '../solve-options.ts';
import { ReferencePlan } from '../timing/reference-plan.ts';
import { Incumbent } from './incumbent.ts';
import { lowerBoundOf } from './lower-bound.ts';

/** What every search works with. */
export interface SearchContext {
  readonly model: Model;
  readonly bounds: StepBounds;
  readonly random: Random;
  readonly budget: Budget;
  readonly incumbent: Incumbent;
  readonly reference: ReferencePlan | undefined;
  /** The steps from which moves start, if not all. */
  readonly focus: readonly number[] | undefined;
}

export function createContext(problem: ShopProblem, options: SolveOptions): SearchContext {
  const model = new Model(problem, options);
  const bounds = new StepBounds(model);
  const incumbent = new Incumbent(model, lowerBoundOf(model, bounds), options);
  const reference = options.reference && new ReferencePlan(model, options.reference);
  const chosen = new Set(options.focus);
  const steps = [...model.steps.keys()].filter((step) => chosen.has(model.steps[step]!.order.id));
  const focus = steps.length > 0 ? steps : undefined;
  const [random, budget] = [new Random(options.seed), new Budget(options)];
  return { model, bounds, incumbent, reference, focus, random, budget };
}

/** A search that has started afresh this often without a better plan gives the rest of its time back. */
const MOST_FRUITLESS_ROUNDS = 100;

export const isOver = ({ budget, incumbent }: SearchContext): boolean =>
  budget.exhausted || incumbent.isProven;

/** Repeats a search until it stops paying. The lanes of a team compare their results after each round. */
export function inRounds(context: SearchContext, round: (number: number) => void): void {
  const { incumbent } = context;
  for (let number = 0, fruitless = 0; fruitless < MOST_FRUITLESS_ROUNDS && !isOver(context); number++) {
    const { cost, lateness } = incumbent;
    round(number);
    incumbent.exchange();
    fruitless = incumbent.cost === cost && incumbent.lateness === lateness ? fruitless + 1 : 0;
  }
}
