import { groupBy } from '@parley/documents';
import { scoreShop } from '../../../../agents/site/commands/score-shop.ts';
import { scoreTimetable } from '../../../../agents/terminal/commands/score-timetable.ts';
import { scoreRoster } from '../../../../agents/ward/commands/score-roster.ts';
import { type Charge, type Kind, type Planned, type Score, sumOf, WORDS } from './score.ts';

export function scorePlan(planned: Planned): Score {
  if (planned.kind === 'ward') return scoreRoster(planned.problem, planned.plan);
  if (planned.kind === 'shop') return scoreShop(planned.problem, planned.plan);
  return scoreTimetable(planned.problem, planned.plan);
}

export interface Share {
  /** Of a rule or an owner. Null for the department as a whole. */
  readonly name: string | null;
  readonly cost: number;
  /** How many hard rules are broken. */
  readonly broken: number;
  readonly charges: readonly Charge[];
}

function sharesOf(
  listed: readonly string[],
  charges: ReadonlyMap<string | null, readonly Charge[]>,
  violations: ReadonlyMap<string | null, readonly unknown[]>,
): Share[] {
  return [...new Set([...listed, ...charges.keys(), ...violations.keys()])].map((name) => {
    const own = charges.get(name) ?? [];
    return {
      name,
      cost: sumOf(own, ({ cost }) => cost),
      broken: violations.get(name)?.length ?? 0,
      charges: own,
    };
  });
}

/** The dearest first. */
export const sharesByRule = ({ charges, violations }: Pick<Score, 'charges' | 'violations'>): Share[] =>
  sharesOf(
    [],
    groupBy(charges, ({ rule }) => rule),
    groupBy(violations, ({ rule }) => rule),
  ).sort((one, other) => other.cost - one.cost);

export const sharesByOwner = (kind: Kind, { owners, charges, violations }: Score): Share[] =>
  sharesOf(
    owners,
    groupBy(charges, ({ owner }) => owner ?? null),
    groupBy(violations, (violation) => violation[WORDS[kind].key] ?? null),
  );

export const rulesIn = ({ charges }: Share): Share[] => sharesByRule({ charges, violations: [] });
