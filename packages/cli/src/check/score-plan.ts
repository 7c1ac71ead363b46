import { groupBy } from '@parley/documents';
import { type Charge, type Score, sumOf } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { commandsFor, type KnownFile } from '../problem-files.ts';

export const scorePlan = (planned: Planned<KnownFile>): Score => commandsFor(planned).scorer.score(planned);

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
