import { amount, counted, list, Times, table } from '@parley/kind';
import { describeGaps } from '../../../../agents/ward/commands/describe-roster.ts';
import { evaluateRoster } from '../../../../agents/ward/commands/score-roster.ts';
import type { WardPlan } from '../files/plans/plan.ts';
import { type Kind, type Planned, type Score, type Violation, WORDS } from './score.ts';
import { rulesIn, sharesByOwner, sharesByRule } from './score-plan.ts';

export function verdictOf(kind: Kind, { cost, violations }: Pick<Score, 'cost' | 'violations'>): string {
  const standing = violations.length === 0 ? 'is legal' : `breaks ${counted(violations.length, 'hard rule')}`;
  return `The ${WORDS[kind].plan} ${standing}. It costs ${amount(cost)}.`;
}

export const listBreaches = (
  title: string,
  breaches: readonly Pick<Violation, 'message'>[],
  times: Times,
): string =>
  list(
    title,
    breaches.map(({ message }) => times.dated(message)),
  );

function loansIn({ assignments, borrowed = [] }: WardPlan): string {
  const lent = assignments.filter(({ lentTo }) => lentTo !== undefined).length;
  return list('Loans', [
    ...(lent > 0 ? [`${counted(lent, 'shift')} lent: counted for the nurses' rules, and not for cover`] : []),
    ...(borrowed.length > 0 ? [`${counted(borrowed.length, 'shift')} borrowed: counted for cover`] : []),
  ]);
}

function wardSections({ problem, plan }: Planned<'ward'>, times: Times): string[] {
  const { gaps, penalties } = evaluateRoster(problem, plan);
  const personal = penalties
    .filter(({ staff }) => staff !== undefined)
    .sort((one, other) => other.cost - one.cost)
    .map(({ cost, message }) => [cost, times.dated(message)]);
  return [
    describeGaps(problem, gaps, times),
    table('What nurses put up with', ['Cost', ''], personal),
    loansIn(plan),
  ];
}

export function describeScore(planned: Planned, score: Score): string[] {
  const times = new Times(planned.dates);
  const { owner, shared } = WORDS[planned.kind];
  const head = ['Cost', score.feasible ? '' : 'Broken'];
  const rules = sharesByRule(score).map(({ name, cost, broken }) => [name ?? '', cost, broken || '']);
  const owners = sharesByOwner(planned.kind, score)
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
    verdictOf(planned.kind, score),
    listBreaches('Broken hard rules', score.violations, times),
    table('By rule', ['Rule', ...head], rules),
    table(`By ${owner.toLowerCase()}`, [owner, ...head, 'Made of'], owners),
    ...(planned.kind === 'ward' ? wardSections(planned, times) : []),
  ];
}
