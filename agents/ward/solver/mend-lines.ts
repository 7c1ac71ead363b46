import { Budget, Random } from '@parley/anytime';
import { range } from 'd3-array';
import {
  movedBy,
  periodsOf,
  planMovedBy,
  type Roster,
  type RosterProblem,
  remainderOf,
} from '../model/index.ts';
import { Model } from './compiled/model.ts';
import { isIn, optionsAfter, reachOf, type Window, windowOf } from './periods/window.ts';
import { makeLegal } from './search/make-legal.ts';
import { SearchContext } from './search/search-context.ts';
import type { SolveOptions } from './solve-options.ts';

function mendWindow({ problem, counted }: Window, options: SolveOptions, improves: boolean): Roster {
  const model = new Model(problem, { ...options, counted });
  const context = new SearchContext(model, new Budget({ work: Infinity }), new Random(options.seed));
  const { draft } = context.incumbent;
  for (const nurse of context.days.length > 0 ? model.nurses.keys() : []) {
    if (!draft.isLegal(nurse)) makeLegal(context, draft, nurse);
    else if (improves) context.respond(draft, nurse, context.finder(draft, nurse, context.days), 'fair');
  }
  return model.grid.toRoster(model.allLines(draft.lines));
}

/**
 * Makes each illegal line of the region as legal as it can be, one nurse and one period at a time and with no
 * further search. It is quick enough to answer a person with. With `improves`, a legal line gives way to a better one.
 */
export function mendLines(problem: RosterProblem, options: SolveOptions, improves = false): Roster {
  const { past } = problem;
  if (past)
    return planMovedBy(
      mendLines(remainderOf(problem, past), optionsAfter(options, past.days), improves),
      past.days,
    );
  let plan = options.start ?? { assignments: [] };
  for (const [place, period] of periodsOf(problem).entries()) {
    const days = range(period.from, period.until).filter(
      (day) => options.region?.days?.includes(day) ?? true,
    );
    if (days.length === 0) continue;
    const reach = reachOf(problem, period);
    const steering = { ...options, start: plan, region: { ...options.region, days } };
    const found = mendWindow(
      windowOf(problem, place, reach, plan),
      optionsAfter(steering, reach.from),
      improves,
    );
    const others = plan.assignments.filter(({ day }) => !isIn(reach, day));
    plan = { assignments: [...others, ...movedBy(found.assignments, reach.from)] };
  }
  return plan;
}
