import type { RosterProblem } from '../../model/index.ts';
import { Model } from '../compiled/model.ts';

/** The sizes of a problem's weights, from which prices take their steps. */
export interface Scales {
  /** What is usually at stake when a post is one nurse short. */
  readonly cover: number;
  /** The usual weight of a request, a change or a rule. */
  readonly wish: number;
}

export function scalesOf({ postCosts, weighting, nurseData, changeCost }: Model): Scales {
  const weights = nurseData.flatMap(({ requests, nurse: { skills, contract } }) => {
    const rules = [...requests, ...Object.values({ ...contract }).flat()];
    return [...rules.map((rule) => rule?.weight), ...skills.map((skill) => skill.cost), changeCost];
  });
  const wish = median(weights.filter((weight) => typeof weight === 'number')) ?? (weighting.costStep || 1);
  const soft = (slope: number) => (Math.abs(slope) < weighting.hardCover ? Math.abs(slope) : 0);
  const stakes = [...new Set(postCosts)].map((cost) => soft(cost.slope(0)) || soft(cost.slope(cost.anchor)));
  const cover = Math.max(median(stakes) ?? 0, 4 * wish);
  return { cover, wish: Math.max(wish, cover / 200) };
}

export const scalesOfProblem = (problem: RosterProblem): Scales => scalesOf(new Model(problem, {}));

/** Of the positive values. */
function median(values: readonly number[]): number | undefined {
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  return sorted[sorted.length >> 1];
}
