import type { Score } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import type { KnownFile } from '../problem-files.ts';
import { planAsJson, rulesIn, sharesByOwner, sharesByRule, wordsFor } from './score-plan.ts';

/** What `check --json` prints. Scoring one plan proves no bound. */
export function checkResult(planned: Planned<KnownFile>, score: Score) {
  const { feasible, cost, violations, details } = score;
  const { key, list } = wordsFor(planned);
  return {
    feasible,
    cost,
    lowerBound: null,
    violations,
    ...planned.dates?.heading,
    byRule: sharesByRule(score).map(({ name, cost, broken }) => ({ rule: name, cost, broken })),
    [list]: sharesByOwner(planned, score).map((share) => ({
      [key]: share.name,
      cost: share.cost,
      broken: share.broken,
      rules: rulesIn(share).map(({ name, cost }) => ({ rule: name, cost })),
    })),
    ...details,
    plan: planAsJson(planned),
  };
}
