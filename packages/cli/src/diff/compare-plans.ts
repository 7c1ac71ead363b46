import { amount, counted, list, signed, Times, table } from '@parley/kind';
import { describeShopChange, shopChanges } from '../../../../agents/site/commands/shop-changes.ts';
import {
  describeTimetableChange,
  timetableChanges,
} from '../../../../agents/terminal/commands/timetable-changes.ts';
import { describeRosterChanges, rosterChanges } from '../../../../agents/ward/commands/roster-changes.ts';
import { listBreaches } from '../check/describe-score.ts';
import { type Planned, rounded, WORDS } from '../check/score.ts';
import { type Share, scorePlan, sharesByOwner, sharesByRule } from '../check/score-plan.ts';
import { compareViolations } from './compare-violations.ts';

/** Only those that differ, the largest rise first. */
export function compareShares(before: readonly Share[], after: readonly Share[]) {
  const costsOf = (shares: readonly Share[]) => new Map(shares.map(({ name, cost }) => [name, cost]));
  const [olds, news] = [costsOf(before), costsOf(after)];
  return [...new Set([...olds.keys(), ...news.keys()])]
    .map((name) => ({ name, old: olds.get(name) ?? 0, new: news.get(name) ?? 0 }))
    .map((share) => ({ ...share, costChange: rounded(share.new - share.old) }))
    .filter(({ costChange }) => costChange !== 0)
    .sort((one, other) => other.costChange - one.costChange);
}

function changesOf(
  before: Planned,
  after: Planned,
  times: Times,
): { changes: object[]; sentences: string[] } {
  if (before.kind === 'ward' && after.kind === 'ward') {
    const changes = rosterChanges(before.plan, after.plan);
    return { changes, sentences: describeRosterChanges(after.problem, changes, times) };
  }
  if (before.kind === 'shop' && after.kind === 'shop') {
    const changes = shopChanges(before.plan, after.plan);
    return { changes, sentences: changes.map((change) => describeShopChange(change, times)) };
  }
  if (before.kind !== 'terminal' || after.kind !== 'terminal')
    throw new TypeError('plans of different kinds');
  const changes = timetableChanges(before.plan, after.plan);
  return { changes, sentences: changes.map((change) => describeTimetableChange(change, times)) };
}

export const costWords = (change: number): string =>
  change === 0 ? 'costs the same' : `costs ${amount(Math.abs(change))} ${change > 0 ? 'more' : 'less'}`;

/** Two plans for one problem. */
export function comparePlans(before: Planned, after: Planned) {
  const times = new Times(after.dates);
  const words = WORDS[after.kind];
  const [old, now] = [scorePlan(before), scorePlan(after)];
  const costChange = rounded(now.cost - old.cost);
  const { changes, sentences } = changesOf(before, after, times);
  const rules = compareShares(sharesByRule(old), sharesByRule(now));
  const owners = compareShares(sharesByOwner(after.kind, old), sharesByOwner(after.kind, now));
  const hard = compareViolations(old.violations, now.violations);
  const result = {
    old: { feasible: old.feasible, cost: old.cost },
    new: { feasible: now.feasible, cost: now.cost },
    costChange,
    ...after.dates?.heading,
    changes,
    ...hard,
    byRule: rules.map(({ name, ...costs }) => ({ rule: name, ...costs })),
    [words.list]: owners.map(({ name, ...costs }) => ({ [words.key]: name, ...costs })),
  };
  const shares = (heading: string, rows: typeof rules) =>
    table(
      `Cost by ${heading.toLowerCase()}`,
      [heading, 'Old', 'New', 'Change'],
      rows.map((row) => [row.name ?? words.shared, row.old, row.new, signed(row.costChange)]),
    );
  const standing = now.feasible
    ? 'It is legal.'
    : `It breaks ${counted(now.violations.length, 'hard rule')}.`;
  const verdict =
    changes.length === 0
      ? `The two ${words.plan}s are the same.`
      : `The new ${words.plan} ${costWords(costChange)}: ${amount(now.cost)} against ${amount(old.cost)}. ${standing}`;
  const sections = [
    verdict,
    listBreaches('Newly broken', hard.broken, times),
    listBreaches('Still broken, in another way', hard.altered, times),
    listBreaches('Mended', hard.mended, times),
    list(counted(sentences.length, 'change'), sentences),
    shares('Rule', rules),
    shares(words.owner, owners),
  ];
  return { result, sections };
}
