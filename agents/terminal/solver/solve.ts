import { Budget, Random } from '@parley/anytime';
import { type Evaluation, evaluate } from '../model/evaluate.ts';
import { NO_SHARED_LIMITS, sharesLimits, type TerminalPlan, type TerminalProblem } from '../model/problem.ts';
import { Ascent } from './bound/ascent.ts';
import { solveProgramme } from './bound/programme.ts';
import { Draft } from './search/draft.ts';
import type { SearchBias } from './search/line.ts';
import { EPSILON, improve, rebuild, type SearchContext } from './search/rebuild.ts';

export interface SolveOptions extends SearchBias {
  readonly seed: number;
  /** About a millisecond a unit. With the seed it fixes the result. */
  readonly work?: number;
  readonly deadlineMs?: number;
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (progress: Pick<Solution, 'feasible' | 'cost' | 'lowerBound'>) => void;
  /** Which of how many threads this is, if several search at once. */
  readonly lane?: number;
  readonly lanes?: number;
  /** It stays unless the search beats it. */
  readonly start?: TerminalPlan;
  /** Only these destinations' departures between `from` and `until` may move. */
  readonly scope?: {
    readonly destinations: readonly string[];
    readonly from?: number;
    readonly until: number;
  };
}

export interface Solution extends Evaluation {
  readonly plan: TerminalPlan;
  /** Null for an illegal plan, and for a search that was steered or confined. */
  readonly lowerBound: number | null;
}

/** Destinations times minutes. A larger integer programme gains nothing in seconds. */
const MOST_SLOTS_FOR_PROGRAMME = 600;
const WORK_PER_SLOT_BEFORE_PROGRAMME = 1;

const isWhole = ({ fromMinute }: Draft, { home, fares, scope }: SolveOptions): boolean =>
  fromMinute === 0 && !home && !fares?.length && !scope;

/** Of several threads, the first goes for the bound and the others for the timetable. */
const shareForPrices = ({ lane = 0, lanes = 1 }: SolveOptions): number =>
  lanes === 1 ? 0.5 : lane === 0 ? 0.95 : 0.3;

function startSearch(problem: TerminalProblem, options: SolveOptions): SearchContext {
  const { start, scope, seed } = options;
  const draft = new Draft(problem, start, options);
  const places = problem.destinations.flatMap(({ id }, place) =>
    scope?.destinations.includes(id) === false ? [] : place,
  );
  const until = Math.min(problem.horizon, scope?.until ?? Infinity);
  const region = { from: Math.max(draft.fromMinute, scope?.from ?? 0), until, places };
  return { draft, region, budget: new Budget(options), random: new Random(seed) };
}

function keepIfCheaper({ draft }: SearchContext, change: () => void): void {
  const [cost, undo] = [draft.cost, draft.save()];
  change();
  if (draft.cost > cost - EPSILON) undo();
}

/** The least cost of the region if its lines did not share the terminal and the fleet. */
function costApart({ draft, region }: SearchContext, options: SolveOptions): number {
  const apart = new Draft({ ...draft.model.problem, ...NO_SHARED_LIMITS }, draft.plan(), options);
  for (const place of region.places) apart.retime(place, region);
  return apart.cost;
}

/** Returns a lower bound on the draft's cost. */
function search(context: SearchContext, options: SolveOptions, mostWork: number): number {
  const { draft, region, budget, random } = context;
  if (region.places.length === 0 || region.from >= region.until) return draft.cost;
  keepIfCheaper(context, () => rebuild(context, region));
  if (!sharesLimits(draft.model.problem)) return draft.cost;
  let bound = costApart(context, options);
  const tell = () => options.onProgress?.(solutionOf(draft, bound, options));
  const [allowance, used] = [Math.min(mostWork, budget.remaining), budget.meter()];
  improve(context, { allowance: (isWhole(draft, options) ? 0.03 : 1) * allowance, bound });
  tell();
  if (!isWhole(draft, options) || draft.cost <= bound + EPSILON) return bound;
  const ascent = new Ascent(context);
  const pricing = shareForPrices(options) * allowance;
  while (used() < pricing && !budget.exhausted && bound < draft.cost - EPSILON) {
    const goesOn = ascent.climb(Math.min(draft.cost, 2 * bound + 1), used() / pricing);
    bound = Math.max(bound, ascent.bound);
    if (!goesOn) break;
  }
  const { prices } = ascent;
  if (!budget.exhausted)
    keepIfCheaper(context, () =>
      rebuild(context, { ...region, places: random.order(draft.lines.length) }, prices),
    );
  tell();
  improve(context, { allowance: allowance - used(), bound, prices });
  return bound;
}

function solutionOf(draft: Draft, bound: number, options: SolveOptions): Solution {
  draft.reboard();
  const plan = draft.plan();
  const evaluation = evaluate(draft.model.problem, plan);
  const { feasible, cost } = evaluation;
  const lowerBound = bound >= cost - EPSILON * (1 + cost / 1000) ? cost : Math.floor(100 * bound) / 100;
  return { ...evaluation, plan, lowerBound: feasible && isWhole(draft, options) ? lowerBound : null };
}

/** The best timetable found within the budget. If it finds no legal one, it returns the nearest with the rules that it breaks. */
export async function solve(problem: TerminalProblem, options: SolveOptions): Promise<Solution> {
  const context = startSearch(problem, options);
  const { draft, budget } = context;
  const slots = problem.horizon * problem.destinations.length;
  const isSmall = isWhole(draft, options) && slots <= MOST_SLOTS_FOR_PROGRAMME;
  const mostWork = isSmall
    ? Math.min(budget.remaining / 2, WORK_PER_SLOT_BEFORE_PROGRAMME * slots)
    : Infinity;
  const bound = search(context, options, mostWork);
  if (!isSmall || draft.cost <= bound + EPSILON || budget.exhausted) return solutionOf(draft, bound, options);
  const isTimed = options.work === undefined && options.deadlineMs !== undefined;
  const exact = await solveProgramme(draft, budget, isTimed);
  const found = exact.plan && new Draft(problem, exact.plan);
  return solutionOf(found && found.cost < draft.cost ? found : draft, Math.max(bound, exact.bound), options);
}

/** Like `solve`, with no integer programme and no bound. */
export function replan(problem: TerminalProblem, options: SolveOptions): TerminalPlan {
  const context = startSearch(problem, options);
  search(context, options, Infinity);
  context.draft.reboard();
  return context.draft.plan();
}
