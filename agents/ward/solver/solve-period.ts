import { Budget, Random } from '@parley/anytime';
import type { Period, RosterProblem } from '../model/index.ts';
import { clashesAmong } from './clash/find-clashes.ts';
import { Model } from './compiled/model.ts';
import { loadHighs } from './exact/load-highs.ts';
import { Reporter } from './reporter.ts';
import { descend, sweep } from './search/descend.ts';
import { LagrangianSearch } from './search/lagrangian-search.ts';
import { makeLegal } from './search/make-legal.ts';
import { revertIdleChanges } from './search/revert-idle-changes.ts';
import { search } from './search/search.ts';
import { SearchContext } from './search/search-context.ts';
import { SharedIncumbent } from './shared-incumbent.ts';
import type { Solution, SolveOptions } from './solve-options.ts';

/** Searches a problem that has one set of totals. They hold for all its days, or else for the `counted` ones. */
export async function solvePeriod(
  problem: RosterProblem,
  options: SolveOptions,
  counted?: Period,
): Promise<Solution> {
  const budget = new Budget(options);
  const model = new Model(problem, { ...options, counted });
  const context = new SearchContext(model, budget, new Random(options.seed));
  const { incumbent } = context;
  const reporter = new Reporter(problem, options, context);
  const team = options.team && new SharedIncumbent(options.team.board, problem);
  const isOver = () => {
    team?.exchange(incumbent);
    reporter.progress();
    return incumbent.isOptimal || budget.exhausted;
  };
  const drive = (steps: Iterable<void>) => {
    for (const _ of steps) if (isOver()) return;
  };

  const lagrangian = budget.despiteStop(() => open(context));
  const illegal = model.nurseData.flatMap(({ nurse }, place) =>
    incumbent.draft.isLegal(place) ? [] : nurse.id,
  );
  // Those of a part of a roster are sought in the whole.
  const clashes = counted ? [] : clashesAmong(problem, illegal, budget);
  if (context.days.length === 0) incumbent.raiseBound(Infinity);
  else if (model.nurses.length === 1) settleLoneNurse(context);
  else if (options.oneSweep) sweep(context, incumbent.draft);
  else if (options.start && !isOver()) drive(descend(context, incumbent.draft));
  if (model.nurses.length > 1 && !options.oneSweep && !isOver()) {
    const highs = await loadHighs();
    drive(search(highs, context, lagrangian ?? new LagrangianSearch(context), options.team?.lane));
  }
  if (options.start && !options.oneSweep) revertIdleChanges(context, incumbent.draft);
  team?.exchange(incumbent);
  const solution = reporter.solution();
  return { ...solution, violations: [...clashes, ...solution.violations] };
}

/** Makes every line legal: at smoothed prices if most have to be made, else with as little change as pays. */
function open(context: SearchContext): LagrangianSearch | undefined {
  const { incumbent } = context;
  const { draft } = incumbent;
  const illegal = context.random.order(draft.lines.length).filter((nurse) => !draft.isLegal(nurse));
  incumbent.raiseBound(context.model.floor);
  if (illegal.length > Math.max(1, draft.lines.length / 2)) {
    const lagrangian = new LagrangianSearch(context);
    lagrangian.open();
    return lagrangian;
  }
  for (const nurse of illegal) makeLegal(context, draft, nurse);
  return undefined;
}

/** With nobody to trade with, her best line is the best roster. */
function settleLoneNurse(context: SearchContext): void {
  const { draft } = context.incumbent;
  const { value, bound } = context.respond(draft, 0, context.finder(draft, 0, context.days), 'thorough');
  context.incumbent.raiseBound(draft.cost - Math.max(0, value - bound));
}
