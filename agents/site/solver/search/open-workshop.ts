import { Budget, Random } from '@parley/anytime';
import type { ShopProblem } from '../../model/problem.ts';
import { Model } from '../compiled/model.ts';
import { Outlook } from '../compiled/outlook.ts';
import type { SolveOptions } from '../solve-options.ts';
import { Home } from '../timing/home.ts';
import { Incumbent } from './incumbent.ts';
import { lowerBoundOf } from './lower-bound.ts';
import type { Workshop } from './workshop.ts';

export function openWorkshop(problem: ShopProblem, options: SolveOptions): Workshop {
  const model = new Model(problem, options);
  const outlook = new Outlook(model);
  const incumbent = new Incumbent(model, lowerBoundOf(model, outlook), options);
  const home = options.home && new Home(model, options.home);
  const chosen = new Set(options.focus);
  const steps = [...model.steps.keys()].filter((step) => chosen.has(model.steps[step]!.order.id));
  const focus = steps.length > 0 ? steps : undefined;
  return {
    model,
    outlook,
    incumbent,
    home,
    focus,
    random: new Random(options.seed),
    budget: new Budget(options),
  };
}
