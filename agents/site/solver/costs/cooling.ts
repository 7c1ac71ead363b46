import type { Budget } from '@parley/anytime';

export interface CoolingSchedule {
  readonly hottest: number;
  readonly coldest: number;
  /** It is shortened to fit the budget that is left. */
  readonly trials: number;
  /** Of the budget that is left, if it may not have all. */
  readonly share?: number;
}

/** The falling temperature of one round of annealing, after so many trials. 0 once the round is over. */
export function coolingOf({ hottest, coldest, trials, share = 1 }: CoolingSchedule, budget: Budget) {
  const [used, allowed] = [budget.meter(), share * budget.remaining];
  return (done: number): number => {
    const progress = Math.max(done / trials, used() / allowed);
    return progress < 1 ? hottest * (coldest / hottest) ** progress : 0;
  };
}
