import { groupBy } from '@parley/documents';
import { type Charge, furtherCharges, furtherCost, rounded, type Score, sumOf } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { commandsFor, type KnownFile } from '../problem-files.ts';

/** Of a running department, with its fees and its archived work. */
export function scorePlan(planned: Planned<KnownFile>): Score {
  const score = commandsFor(planned).scorer.score(planned);
  if (!planned.live) return score;
  const { archived, isExcused } = planned.live;
  const violations = [...archived.violations, ...score.violations.filter((each) => !isExcused?.(each))];
  const cost = rounded(score.cost + furtherCost(planned));
  return {
    ...score,
    feasible: violations.length === 0,
    cost,
    violations,
    charges: [...score.charges, ...furtherCharges(planned)],
  };
}

export const planAsJson = ({ plan, live }: Planned<KnownFile>): object => live?.asJson(plan) ?? plan;

export function wordsFor(file: KnownFile) {
  return { ...commandsFor(file).scorer.words, shared: `(the ${file.kind})` };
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
    const broken = violations.get(name)?.length ?? 0;
    return { name, cost: sumOf(own, ({ cost }) => cost), broken, charges: own };
  });
}

/** The dearest first. */
export const sharesByRule = ({ charges, violations }: Pick<Score, 'charges' | 'violations'>): Share[] =>
  sharesOf(
    [],
    groupBy(charges, ({ rule }) => rule),
    groupBy(violations, ({ rule }) => rule),
  ).sort((one, other) => other.cost - one.cost);

export const sharesByOwner = (file: KnownFile, { owners, charges, violations }: Score): Share[] =>
  sharesOf(
    owners,
    groupBy(charges, ({ owner }) => owner ?? null),
    groupBy(violations, (violation) => commandsFor(file).scorer.placeOf(violation)[0] ?? null),
  );

export const rulesIn = ({ charges }: Share): Share[] => sharesByRule({ charges, violations: [] });
