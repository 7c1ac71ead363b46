import type { Move } from '@parley/department';
import type { Departure, TerminalPlan } from '../../model/index.ts';
import type { Loan } from '../book.ts';

/** The way back to a terminal's timetable from before a change, its own or another's. */
export interface Checkpoint {
  /** What terminals call the change among each other, and its id where it was made. */
  readonly mark: string;
  readonly change?: string;
  readonly minute: number;
  /** The terminal was at rest, and all that was in force then still is. */
  isExact: boolean;
  readonly loans: readonly Loan[];
  readonly breaches: readonly string[];
  /** Until the next checkpoint. */
  moves: readonly Move<Departure>[];
}

/** The timetable from before a change that has been undone. It is taken as soon as the neighbours' allow. */
export interface Goal {
  readonly plan: TerminalPlan;
  readonly breaches: readonly string[];
}

/** A departure that moves twice counts once, and one that moves back not at all. */
export function withMoves(earlier: Checkpoint['moves'], later: Checkpoint['moves']): Checkpoint['moves'] {
  const moves = new Map(earlier.map((move) => [move.key, move]));
  for (const move of later) moves.set(move.key, { ...move, from: (moves.get(move.key) ?? move).from });
  return [...moves.values()].filter(({ from, to }) => from?.passengers !== to?.passengers);
}
