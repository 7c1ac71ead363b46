import { Budget, Random } from '@parley/anytime';
import type { Breach } from '../model/index.ts';
import { MINUTES_PER_DAY, type Past, type RosterProblem } from '../model/index.ts';
import { evaluationAfter, movedBy, planMovedBy, remainderOf } from '../model/past.ts';
import { clashOf } from './clash/find-clashes.ts';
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

/**
 * The best roster that the budget allows. A legal line for each nurse comes first, even if that takes more
 * than `work` or `shouldStop` says to stop; only the deadline cuts it short.
 */
export async function solve(problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  if (problem.past) return solveAfter(problem.past, problem, options);
  const budget = new Budget(options);
  const model = new Model(problem, options);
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
  const clashes = explainIllegalLines(problem, context);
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

async function solveAfter(past: Past, problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  const rest = await solve(remainderOf(problem, past), optionsAfter(options, past));
  const plan = planMovedBy(rest.plan, past.days);
  return { ...rest, ...evaluationAfter(rest, past), plan, prices: movedBy(rest.prices, past.days) };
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

function explainIllegalLines(problem: RosterProblem, context: SearchContext): Breach[] {
  const { model, budget } = context;
  const { draft } = context.incumbent;
  return model.nurseData.flatMap((data, nurse) => {
    const clash = draft.isLegal(nurse) || budget.interrupted ? undefined : clashOf(problem, data, budget);
    return clash ? [{ rule: 'clash', staff: clash.staff, cost: 0, message: clash.message }] : [];
  });
}

/** With nobody to trade with, her best line is the best roster. */
function settleLoneNurse(context: SearchContext): void {
  const { draft } = context.incumbent;
  const { value, bound } = context.respond(draft, 0, context.finder(draft, 0, context.days), 'thorough');
  context.incumbent.raiseBound(draft.cost - Math.max(0, value - bound));
}

function optionsAfter(options: SolveOptions, { days }: Past): SolveOptions {
  const { start, published, curves, region } = options;
  return {
    ...options,
    start: start && planMovedBy(start, -days),
    published: published && planMovedBy(published, -days),
    curves: curves && movedBy(curves, -days),
    region: region && {
      ...region,
      days: region.days?.filter((day) => day >= days).map((day) => day - days),
      except: region.except && movedBy(region.except, -days),
      fromMinute: (region.fromMinute ?? -Infinity) - days * MINUTES_PER_DAY,
    },
  };
}
