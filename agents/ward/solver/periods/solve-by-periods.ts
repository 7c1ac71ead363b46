import { evaluate, type Roster, type RosterProblem } from '../../model/index.ts';
import { clashesAmong } from '../clash/find-clashes.ts';
import { Grid } from '../compiled/grid.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Solution, SolveOptions } from '../solve-options.ts';
import { type Pass, PeriodSearch } from './period-search.ts';
import { isBetter, rankOf } from './rank.ts';

const LATER_PASSES: readonly Pass[] = ['ahead', 'behind', 'strict'];

/** Passes over the periods until the budget ends or none gains. A pass that loses is dropped. */
async function bestRoster(
  problem: RosterProblem,
  options: SolveOptions,
  search: PeriodSearch,
  start: Roster,
) {
  let best = await search.pass(start, 'first');
  if (search.parts.length < 2 || options.oneSweep) return best;
  let rank = rankOf(problem, options, best);
  const offer = (plan: Roster) => {
    const other = rankOf(problem, options, plan);
    const gains = isBetter(other, rank);
    if (gains) [best, rank] = [plan, other];
    return gains;
  };
  if (options.start) offer(start);
  for (let turn = 0, fruitless = 0; fruitless < LATER_PASSES.length; turn++) {
    // A legal line for each nurse is worth more than the limit on work.
    if (search.budget.interrupted || (search.budget.exhausted && rank[0] === 0)) break;
    if (options.onProgress) options.onProgress({ ...evaluate(problem, best), lowerBound: null });
    fruitless = offer(await search.pass(best, LATER_PASSES[turn % LATER_PASSES.length]!)) ? 0 : fruitless + 1;
  }
  return best;
}

/** `solve` for a roster of several periods. */
export async function solveByPeriods(problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  const grid = new Grid(problem, options);
  const tidy = (roster?: Roster) => grid.toRoster(grid.toLines(roster));
  const search = new PeriodSearch(problem, options);
  const plan = tidy(await bestRoster(problem, options, search, tidy(options.start)));
  const evaluation = evaluate(problem, plan);
  const { feasible, cost, violations } = evaluation;

  const isSteered = Boolean(options.region || options.curves?.length || options.changeCost);
  const bound = feasible && !isSteered ? cost && (await search.lowerBound(plan)) : -Infinity;
  const meetsBound = bound >= cost - tolerance(cost);
  const searched = options.region?.staff;
  const illegal = violations.flatMap(({ staff }) =>
    staff && (searched?.includes(staff) ?? true) ? staff : [],
  );
  return {
    ...evaluation,
    violations: [...clashesAmong(problem, illegal, search.budget), ...violations],
    plan,
    lowerBound: meetsBound ? cost : bound > 0 ? bound : null,
    optimal: meetsBound || (search.parts.length < 2 && search.isProven),
    prices: search.prices,
    workDone: Math.ceil(search.budget.workDone),
  };
}
