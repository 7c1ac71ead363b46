import { amount, list } from './text.ts';
import type { Times } from './times.ts';

/** A broken hard rule. */
export interface Violation {
  readonly rule: string;
  readonly message: string;
}

export type Place = readonly [owner: string | undefined, ...further: unknown[]];

/** A share of the cost. Without an `owner` it is the whole department's, as cover and a makespan are. */
export interface Charge {
  readonly rule: string;
  readonly owner?: string;
  readonly cost: number;
}

/** What the evaluators have in common. The charges add up to the cost. */
export interface Score {
  readonly feasible: boolean;
  readonly cost: number;
  readonly violations: readonly Violation[];
  readonly charges: readonly Charge[];
  /** Those who bear the costs, in the file's order. */
  readonly owners: readonly string[];
  /** The evaluator's own lists, as `solve --json` gives them. */
  readonly details: object;
}

/** Hides the dust that sums of decimal costs leave. */
export const rounded = (cost: number): number =>
  (Number.isInteger(cost) ? cost : Number(cost.toFixed(8))) + 0;

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  rounded(items.reduce((sum, item) => sum + value(item), 0));

export const costWords = (change: number): string =>
  change === 0 ? 'costs the same' : `costs ${amount(Math.abs(change))} ${change > 0 ? 'more' : 'less'}`;

export const listBreaches = (title: string, breaches: readonly Violation[], times: Times): string =>
  list(
    title,
    breaches.map(({ message }) => times.dated(message)),
  );

/** The end of a sentence that has given a cost. */
export function boundWords(
  { cost, lowerBound }: { cost: number; lowerBound: number | null },
  phrase = 'none can cost less than',
): string {
  if (lowerBound === null) return '';
  return lowerBound >= cost ? ', the least possible' : `; ${phrase} ${amount(lowerBound)}`;
}
