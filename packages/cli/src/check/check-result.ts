import { type Planned, type Score, WORDS } from './score.ts';
import { rulesIn, sharesByOwner, sharesByRule } from './score-plan.ts';

/** What `check --json` prints. Scoring one plan proves no bound. */
export function checkResult({ kind, dates, plan }: Planned, score: Score) {
  const { feasible, cost, violations, details } = score;
  const { key, list } = WORDS[kind];
  return {
    feasible,
    cost,
    lowerBound: null,
    violations,
    ...dates?.heading,
    byRule: sharesByRule(score).map(({ name, cost, broken }) => ({ rule: name, cost, broken })),
    [list]: sharesByOwner(kind, score).map((share) => ({
      [key]: share.name,
      cost: share.cost,
      broken: share.broken,
      rules: rulesIn(share).map(({ name, cost }) => ({ rule: name, cost })),
    })),
    ...details,
    plan,
  };
}
