import type { Roster, RosterProblem } from '../model/index.ts';
import { evaluate } from '../model/index.ts';
import type { SearchContext } from './search/search-context.ts';
import type { PostPrice, Solution, SolveOptions } from './solve-options.ts';

const WORK_BETWEEN_REPORTS = 100;

/** Turns the search's state into the caller's terms. */
export class Reporter {
  /** The search's cost is not the problem's own. */
  readonly #isSteered: boolean;
  #last = { work: -Infinity, cost: Infinity, lowerBound: null as number | null };

  constructor(
    private readonly problem: RosterProblem,
    private readonly options: SolveOptions,
    private readonly context: SearchContext,
  ) {
    this.#isSteered = Boolean(options.region || options.curves?.length || options.changeCost);
  }

  /** Calls `onProgress` if there is news, but not too often. */
  progress(): void {
    const { onProgress } = this.options;
    const { workDone: work, interrupted } = this.context.budget;
    if (!onProgress || work < this.#last.work + WORK_BETWEEN_REPORTS || interrupted) return;
    const news = { work, cost: this.context.incumbent.cost, lowerBound: this.#lowerBound() };
    if (news.cost >= this.#last.cost && news.lowerBound === this.#last.lowerBound) return;
    this.#last = news;
    const isPlain = !this.#isSteered && !this.#breaksHardRule();
    const { cost, feasible } = isPlain
      ? { cost: news.cost, feasible: true }
      : evaluate(this.problem, this.#plan());
    onProgress({ cost, feasible, lowerBound: news.lowerBound });
  }

  solution(): Solution {
    const plan = this.#plan();
    const evaluation = evaluate(this.problem, plan);
    const { isOptimal: optimal, prices } = this.context.incumbent;
    const bound = this.#lowerBound();
    return {
      ...evaluation,
      plan,
      lowerBound: optimal && bound !== null ? evaluation.cost : bound,
      optimal,
      prices: prices ? this.#worths(prices) : [],
      workDone: Math.ceil(this.context.budget.workDone),
    };
  }

  #plan(): Roster {
    const { model, lines } = this.context.incumbent.draft;
    return model.grid.toRoster(model.allLines(lines));
  }

  #breaksHardRule(): boolean {
    return this.context.incumbent.cost >= this.context.model.weighting.hardCover / 2;
  }

  /** Null where it would say nothing: beside an illegal roster, or when it is no more than zero. */
  #lowerBound(): number | null {
    const { incumbent } = this.context;
    if (this.#isSteered || this.#breaksHardRule()) return null;
    if (incumbent.isOptimal) return incumbent.cost;
    const bound = incumbent.roundUp(incumbent.bound);
    return bound > 0 ? bound : null;
  }

  #worths(prices: Float64Array): PostPrice[] {
    const { grid } = this.context.model;
    const listed = [...this.problem.cover, ...(this.options.curves ?? [])];
    const posts = new Set(listed.flatMap((post) => grid.indexOf(post) ?? []));
    return [...posts].map((post) => ({ ...grid.postAt(post), price: 0 - prices[post]! }));
  }
}
