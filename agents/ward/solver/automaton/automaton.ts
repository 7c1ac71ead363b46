import type { Nurse } from '../../model/index.ts';
import { type Grid, OFF } from '../compiled/grid.ts';
import type { Weighting } from '../compiled/weighting.ts';
import { classify, MISSED_SHIFT, type Tracker } from './tracker.ts';
import { type DailyRules, trackersOf } from './trackers-of.ts';

/** Kinds of day. From `FIRST_SHIFT_KIND` on, each stands for shifts that no tracker and no hours tell apart. */
export const REST = 0;
export const MISSED = 1;
export const FIRST_SHIFT_KIND = 2;

/**
 * Reads a line day by day and charges every rule that looks only a few days back. It is the product of the
 * rules' trackers, built as it is used, so the states behind a broken hard rule mostly never come to exist.
 */
export class Automaton {
  readonly kinds: number;
  readonly kindOfShift: number[];
  /** By `movesFrom(day, state) + kind`. */
  readonly next: number[] = [];
  readonly cost: number[] = [];
  /** By state: the day before was really worked. */
  readonly afterShift: boolean[] = [];
  /** So many days after a change, its effect on the state is gone. */
  readonly memory: number;
  readonly #grid: Grid;
  readonly #trackers: readonly Tracker[];
  /** By kind. */
  readonly #examples: readonly number[];
  readonly #states: (readonly number[])[] = [];
  readonly #stateByKey = new Map<string, number>();
  /** By day, then state. Days on which all rules work alike share a list. */
  readonly #moves: number[][];

  constructor(grid: Grid, trackers: readonly Tracker[]) {
    const kinds = classify(
      grid.lengthTraits.map((trait, shift) => [trait, trackers.map((each) => each.traitOf?.(shift))].join()),
    );
    const dated = trackers.filter((each) => each.phaseOf);
    const phases = classify(
      Array.from({ length: grid.days }, (_, day) => dated.map((each) => each.phaseOf?.(day)).join()),
    );
    const lists = [...new Set(phases)].map((): number[] => []);
    this.#grid = grid;
    this.#trackers = trackers;
    this.#examples = [OFF, MISSED_SHIFT, ...[...new Set(kinds)].map((kind) => kinds.indexOf(kind))];
    this.#moves = phases.map((phase) => lists[phase]!);
    this.kindOfShift = kinds.map((kind) => kind + FIRST_SHIFT_KIND);
    this.kinds = this.#examples.length;
    this.memory = Math.max(...trackers.map(({ memory }) => memory));
  }

  /** The state on the morning of day 0. */
  stateAfter(history: Nurse['history']): number {
    const shifts = history.map((id) => (id === null ? OFF : (this.#grid.shiftIndex.get(id) ?? MISSED_SHIFT)));
    return this.#number(
      this.#trackers.map((tracker) =>
        shifts.reduce(
          (state, shift, place) => tracker.step(state, place - shifts.length, shift)[0],
          tracker.start,
        ),
      ),
    );
  }

  movesFrom(day: number, state: number): number {
    const known = this.#moves[day]!;
    const moves = state < known.length ? known[state]! : -1;
    return moves >= 0 ? moves : this.#addMoves(day, state);
  }

  #addMoves(day: number, state: number): number {
    const known = this.#moves[day]!;
    while (known.length <= state) known.push(-1);
    known[state] = this.next.length;
    const parts = this.#states[state]!;
    for (const shift of this.#examples) {
      const steps = this.#trackers.map((tracker, place) => tracker.step(parts[place]!, day, shift));
      this.next.push(this.#number(steps.map((step) => step[0])));
      this.cost.push(steps.reduce((sum, step) => sum + step[1], 0));
    }
    return known[state];
  }

  #number(parts: readonly number[]): number {
    const key = parts.join();
    const known = this.#stateByKey.get(key);
    if (known !== undefined) return known;
    this.#stateByKey.set(key, this.#states.length);
    this.afterShift.push(parts[0] !== 0);
    return this.#states.push(parts) - 1;
  }
}

export type Automata = (nurse: Nurse, missed: DailyRules['missed']) => Automaton;

/** Gives nurses with the same daily rules the same automaton. */
export function sharedAutomata(grid: Grid, weighting: Weighting): Automata {
  const known = new Map<string, Automaton>();
  return ({ contract: whole, history, from, until }, missed) => {
    const { maxMinutes, minMinutes, maxWeekends, maxShifts, ...rest } = whole;
    const { maxTotalShifts, minTotalShifts, nightShare, weekendShare, ...contract } = rest;
    const rules = {
      contract,
      employment: { from, until },
      knownDays: grid.days + history.length,
      missed: contract.minWeeklyMinutes ? missed : [],
    };
    const key = JSON.stringify(rules);
    if (!known.has(key)) known.set(key, new Automaton(grid, trackersOf(grid, weighting, rules)));
    return known.get(key)!;
  };
}
