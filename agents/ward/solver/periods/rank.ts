import { group } from 'd3-array';
import { postKey } from '../../model/check/check-cover.ts';
import { breachesOf } from '../../model/evaluate.ts';
import { periodsOf, type Roster, type RosterProblem } from '../../model/index.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { SolveOptions } from '../solve-options.ts';
import { isIn, within } from './window.ts';

/** What the search is steered by, the weightiest first: nurses' hard rules, hard cover, and the cost. */
export type Rank = readonly number[];

export function isBetter(one: Rank, other: Rank): boolean {
  const place = one.findIndex((value, each) => Math.abs(value - other[each]!) > tolerance(value));
  return place >= 0 && one[place]! < other[place]!;
}

/** A period in which nothing is published yet can be planned without troubling anyone. */
function changesIn(problem: RosterProblem, published: Roster, plan: Roster): number {
  const known = periodsOf(problem).filter((period) => within(period, published.assignments).length > 0);
  const [old, fresh] = [published, plan].map(({ assignments }) => {
    const cells = assignments.filter(({ day }) => known.some((period) => isIn(period, day)));
    return new Map(cells.map(({ staff, day, shift }) => [`${day}:${staff}`, shift]));
  });
  const cells = new Set([...old!.keys(), ...fresh!.keys()]);
  return [...cells].filter((cell) => old!.get(cell) !== fresh!.get(cell)).length;
}

export function rankOf(problem: RosterProblem, options: SolveOptions, plan: Roster): Rank {
  const { curves = [], changeCost = 0, start, published = start } = options;
  const rows = new Map(problem.cover.map((row) => [postKey(row), row]));
  const staffed = group(plan.assignments, postKey);
  let cost = changeCost && published ? changeCost * changesIn(problem, published, plan) : 0;
  for (const { least, worths, beyond, ...post } of curves) {
    rows.set(postKey(post), { ...post, required: least, underWeight: 'hard', overWeight: 0 });
    const extra = (staffed.get(postKey(post))?.length ?? 0) - least;
    for (let place = 0; place < extra; place++) cost -= worths[place] ?? beyond;
  }
  const { hardUnits, penalties } = breachesOf({ ...problem, cover: [...rows.values()] }, plan).breaches;
  return [hardUnits.nurses, hardUnits.cover, penalties.reduce((sum, penalty) => sum + penalty.cost, cost)];
}
