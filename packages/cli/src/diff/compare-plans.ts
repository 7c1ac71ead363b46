import { compareViolations, costWords, listBreaches, rounded, Times } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { amount, counted, list, signed, table } from '@parley/kind/text';
import { type Share, scorePlan, sharesByOwner, sharesByRule, wordsFor } from '../check/score-plan.ts';
import { commandsFor, type KnownFile } from '../problem-files.ts';

/** Only those that differ, the largest rise first. */
function compareShares(before: readonly Share[], after: readonly Share[]) {
  const costsOf = (shares: readonly Share[]) => new Map(shares.map(({ name, cost }) => [name, cost]));
  const [olds, news] = [costsOf(before), costsOf(after)];
  return [...new Set([...olds.keys(), ...news.keys()])]
    .map((name) => ({ name, old: olds.get(name) ?? 0, new: news.get(name) ?? 0 }))
    .map((share) => ({ ...share, costChange: rounded(share.new - share.old) }))
    .filter(({ costChange }) => costChange !== 0)
    .sort((one, other) => other.costChange - one.costChange);
}

/** Two plans for one problem. */
export function comparePlans(before: Planned<KnownFile>, after: Planned<KnownFile>) {
  const times = new Times(after.dates);
  const [words, { scorer }] = [wordsFor(after), commandsFor(after)];
  const [old, now] = [scorePlan(before), scorePlan(after)];
  const costChange = rounded(now.cost - old.cost);
  const { changes, sentences } = scorer.diff(before.plan, after, times);
  const rules = compareShares(sharesByRule(old), sharesByRule(now));
  const owners = compareShares(sharesByOwner(after, old), sharesByOwner(after, now));
  const hard = compareViolations(old.violations, now.violations, scorer.placeOf);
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
