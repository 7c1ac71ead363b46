import { OFF } from '../compiled/grid.ts';

/** In place of a shift: a working day on which an absence kept her from working. */
export const MISSED_SHIFT = OFF - 1;

export type Belongs = (shift: number) => boolean;

/** Follows one rule along a line, remembering no more than a number. */
export interface Tracker {
  /** The state before the first known day. */
  readonly start: number;
  /** So many days after a change, its effect on the state is gone. */
  readonly memory: number;
  /** Equal for shifts that the rule cannot tell apart. */
  traitOf?(shift: number): unknown;
  /** Equal for days on which the rule works alike. */
  phaseOf?(day: number): unknown;
  /** The next state and the cost. The shift may be `OFF` or `MISSED_SHIFT`, and the day negative. */
  step(state: number, day: number, shift: number): readonly [state: number, cost: number];
}

/** Numbers the distinct keys in order of first appearance. */
export function classify(keys: readonly string[]): number[] {
  const numbers = new Map([...new Set(keys)].map((key, number) => [key, number]));
  return keys.map((key) => numbers.get(key)!);
}
