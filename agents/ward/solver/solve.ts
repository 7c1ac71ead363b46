import { Budget, Random } from '@parley/anytime';
import type { Breach } from '../model/index.ts';
import {
  evaluationAfter,
  MINUTES_PER_DAY,
  movedBy,
  type Past,
  planMovedBy,
  type RosterProblem,
  remainderOf,
} from '../model/index.ts';
import { clashOf } from './clash/find-clashes.ts';
import { Model } from './compiled/model.ts';
import { loadHighs } from './exact/load-highs.ts';
import { Reporter } from './reporter.ts';
import { Bargaining } from './search/bargain.ts';
import { descend, sweep } from './search/descend.ts';
import type { Draft } from './search/draft.ts';
import { mend } from './search/mend.ts';
import { search } from './search/search.ts';
import { tidy } from './search/tidy.ts';
import { Workshop } from './search/workshop.ts';
import type { Solution, SolveOptions } from './solve-options.ts';
import { Team } from './team.ts';

/**
 * The best roster that the budget allows. A legal line for each nurse comes first, even if that takes more
 * than `work` or `shouldStop` says to stop; only the deadline cuts it short.
 */
export async function solve(problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  if (problem.past) return solveAfter(problem.past, problem, options);
  const budget = new Budget(options);
  const model = new Model(problem, options);
  const workshop = new Workshop(model, budget, new Random(options.seed));
  const { incumbent } = workshop;
  const reporter = new Reporter(problem, options, workshop);
  const team = options.team && new Team(options.team.board, problem);
  const isOver = () => {
    team?.exchange(incumbent);
    reporter.progress();
    return incumbent.isOptimal || budget.exhausted;
  };
  const drive = (steps: Iterable<void>) => {
    for (const _ of steps) if (isOver()) return;
  };

  const bargaining = budget.despiteStop(() => open(workshop));
  const clashes = explainIllegalLines(problem, workshop, incumbent.draft);
  if (workshop.days.length === 0) incumbent.raiseBound(Infinity);
  else if (model.nurses.length === 1) settleLoneNurse(workshop);
  else if (options.oneSweep) sweep(workshop, incumbent.draft);
  else if (options.start && !isOver()) drive(descend(workshop, incumbent.draft));
  if (model.nurses.length > 1 && !options.oneSweep && !isOver()) {
    const highs = await loadHighs();
    drive(search(highs, workshop, bargaining ?? new Bargaining(workshop), options.team?.lane));
  }
  if (options.start && !options.oneSweep) tidy(workshop, incumbent.draft);
  team?.exchange(incumbent);
  const solution = reporter.solution();
  return { ...solution, violations: [...clashes, ...solution.violations] };
}

async function solveAfter(past: Past, problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  const rest = await solve(remainderOf(problem, past), optionsAfter(options, past));
  const plan = planMovedBy(rest.plan, past.days);
  return { ...rest, ...evaluationAfter(rest, past), plan, prices: movedBy(rest.prices, past.days) };
}

/** Makes every line legal: in a market if most have to be made, else with as little change as pays. */
function open(workshop: Workshop): Bargaining | undefined {
  const { incumbent } = workshop;
  const { draft } = incumbent;
  const illegal = workshop.random.order(draft.lines.length).filter((nurse) => !draft.isLegal(nurse));
  incumbent.raiseBound(workshop.model.floor);
  if (illegal.length > Math.max(1, draft.lines.length / 2)) {
    const bargaining = new Bargaining(workshop);
    bargaining.open();
    return bargaining;
  }
  for (const nurse of illegal) mend(workshop, draft, nurse);
  return undefined;
}

function explainIllegalLines(problem: RosterProblem, { model, budget }: Workshop, draft: Draft): Breach[] {
  return model.files.flatMap((file, nurse) => {
    const clash = draft.isLegal(nurse) || budget.interrupted ? undefined : clashOf(problem, file, budget);
    return clash ? [{ rule: 'clash', staff: clash.staff, cost: 0, message: clash.message }] : [];
  });
}

/** With nobody to trade with, her best line is the best roster. */
function settleLoneNurse(workshop: Workshop): void {
  const { draft } = workshop.incumbent;
  const { value, bound } = workshop.respond(draft, 0, workshop.finder(draft, 0, workshop.days), 'thorough');
  workshop.incumbent.raiseBound(draft.cost - Math.max(0, value - bound));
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
