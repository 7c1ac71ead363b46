import type { ShopPlan } from '../../../../agents/site/model/index.ts';
import {
  evaluate,
  type TerminalPlan,
  type TerminalProblem,
} from '../../../../agents/terminal/model/index.ts';
import type { Solution } from '../../../../agents/terminal/solver/index.ts';
import { changeCostOf } from '../../../../agents/ward/agent/ward.ts';
import type { RosterProblem } from '../../../../agents/ward/model/index.ts';
import type { Plans, WardPlan } from '../files/plans/plan.ts';

/** The plan that exists already, and what a change to it is worth avoiding. */
export interface Start {
  readonly plan?: Plans[keyof Plans];
  readonly changeCost?: number;
}

/** Leave that is marked in the starting grid holds as if the ward file listed it. */
export function withLeave(problem: RosterProblem, { leave = [] }: WardPlan): RosterProblem {
  const fixed = problem.requests.filter(
    ({ wanted, weight, shift }) => !wanted && weight === 'hard' && shift === undefined,
  );
  const known = new Set(fixed.map(({ staff, day }) => `${day} ${staff}`));
  const fresh = leave.filter(({ staff, day }) => !known.has(`${day} ${staff}`));
  return {
    ...problem,
    requests: [
      ...problem.requests,
      ...fresh.map((cell) => ({ ...cell, wanted: false, weight: 'hard' as const })),
    ],
  };
}

/** A ward that plans alone has no loans, so a lent shift starts as one at home. */
export function rosterSteering(problem: RosterProblem, plan: WardPlan, changeCost?: number) {
  const assignments = plan.assignments.flatMap(({ lentTo: _, ...each }) =>
    each.day >= 0 && each.day < problem.days ? each : [],
  );
  const options = { start: { assignments }, changeCost: changeCostOf({ problem, settings: { changeCost } }) };
  return {
    options,
    upsetOf: (found: { plan: WardPlan }) => options.changeCost * changedCells(plan, found.plan),
  };
}

export const shopSteering = (plan: ShopPlan, changeCost?: number) => ({
  options: { start: plan, ...(changeCost !== 0 && { home: plan }) },
});

/** A timetable stays unless the solver has beaten it. */
export function keptIfAsGood(problem: TerminalProblem, plan: TerminalPlan, found: Solution): Solution {
  const given = evaluate(problem, plan);
  return given.feasible && (!found.feasible || given.cost <= found.cost)
    ? { ...found, ...given, plan }
    : found;
}

export function changedCells(before: WardPlan, after: WardPlan): number {
  const cellsOf = ({ assignments }: WardPlan) =>
    new Map(assignments.map(({ staff, day, shift }) => [`${day} ${staff}`, shift]));
  const [old, fresh] = [cellsOf(before), cellsOf(after)];
  return [...new Set([...old.keys(), ...fresh.keys()])].filter((cell) => old.get(cell) !== fresh.get(cell))
    .length;
}
