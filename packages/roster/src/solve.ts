import { Budget } from './budget.ts';
import { evaluate } from './evaluate.ts';
import { loadHighs } from './exact/load-highs.ts';
import { Model } from './model/model.ts';
import type { RosterProblem } from './problem.ts';
import { Random } from './random.ts';
import { Bargaining } from './search/bargain.ts';
import { Draft } from './search/draft.ts';
import { Incumbent } from './search/incumbent.ts';
import { search } from './search/search.ts';
import { Workshop } from './search/workshop.ts';
import type { Solution, SolveOptions } from './solve-options.ts';

export async function solve(problem: RosterProblem, options: SolveOptions): Promise<Solution> {
  const highs = await loadHighs();
  const budget = new Budget(options);
  const model = new Model(problem, options);
  const workshop = new Workshop(model, budget, new Random(options.seed));
  const incumbent = new Incumbent(
    new Draft(
      model,
      model.nurses.map((nurse) => nurse.start),
    ),
  );
  const bargaining = new Bargaining(workshop, incumbent);
  bargaining.open();
  if (workshop.days.length === 0) incumbent.raiseBound(Infinity);
  for (const _ of search(highs, workshop, incumbent, bargaining))
    if (budget.exhausted || incumbent.isOptimal) break;
  const plan = model.grid.toRoster(model.allLines(incumbent.draft.lines));
  const isSteered = options.region || options.curves?.length || options.changeCost;
  const lowerBound = isSteered || incumbent.bound === -Infinity ? null : incumbent.roundUp(incumbent.bound);
  return {
    ...evaluate(problem, plan),
    plan,
    lowerBound,
    optimal: incumbent.isOptimal,
    prices: [],
    workDone: budget.workDone,
  };
}
