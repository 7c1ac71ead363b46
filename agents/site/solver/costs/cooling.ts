import type { Budget } from '@parley/anytime';

export interface Season {
  readonly hottest: number;
  readonly coldest: number;
  /** It is shortened to fit the budget that is left. */
  readonly trials: number;
  /** Of the budget that is left, if it may not have all. */
  readonly share?: number;
}

/** The falling temperature of one round of annealing. */
export class Cooling {
  readonly #season: Season;
  readonly #used: () => number;
  readonly #allowed: number;

  constructor(season: Season, budget: Budget) {
    this.#season = season;
    this.#used = budget.meter();
    this.#allowed = (season.share ?? 1) * budget.remaining;
  }

  /** After so many trials. 0 once the round is over. */
  temperatureAt(trials: number): number {
    const { hottest, coldest, trials: most } = this.#season;
    const progress = Math.max(trials / most, this.#used() / this.#allowed);
    return progress < 1 ? hottest * (coldest / hottest) ** progress : 0;
  }
}
