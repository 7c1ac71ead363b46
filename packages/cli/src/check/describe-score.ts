import { listBreaches, type Score, Times } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { amount, counted, table } from '@parley/kind/text';
import { commandsFor, type KnownFile } from '../problem-files.ts';
import { rulesIn, sharesByOwner, sharesByRule, wordsFor } from './score-plan.ts';

export function verdictOf(file: KnownFile, { cost, violations }: Score): string {
  const standing = violations.length === 0 ? 'is legal' : `breaks ${counted(violations.length, 'hard rule')}`;
  return `The ${wordsFor(file).plan} ${standing}. It costs ${amount(cost)}.`;
}

export function describeScore(planned: Planned<KnownFile>, score: Score): string[] {
  const times = new Times(planned.dates);
  const { owner, shared } = wordsFor(planned);
  const head = ['Cost', score.feasible ? '' : 'Broken'];
  const rules = sharesByRule(score).map(({ name, cost, broken }) => [name ?? '', cost, broken || '']);
  const owners = sharesByOwner(planned, score)
    .sort((one, other) => other.broken - one.broken || other.cost - one.cost)
    .map((share) => [
      share.name ?? shared,
      share.cost,
      share.broken || '',
      rulesIn(share)
        .map(({ name, cost }) => `${name} ${amount(cost)}`)
        .join(', '),
    ]);
  return [
    verdictOf(planned, score),
    listBreaches('Broken hard rules', score.violations, times),
    table('By rule', ['Rule', ...head], rules),
    table(`By ${owner.toLowerCase()}`, [owner, ...head, 'Made of'], owners),
    ...(commandsFor(planned).scorer.describe?.(planned, times) ?? []),
  ];
}
