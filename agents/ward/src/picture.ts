import type { Commitment } from '@parley/protocol';
import { type Evaluation, evaluate, MINUTES_PER_DAY, type Post, type RosterProblem } from '@parley/roster';
import { applyEdits, type Edit, isSameCell, type Lines, postKey, rosterOf } from './lines.ts';
import { postFor, type Slot, shiftOf } from './loan-contract.ts';
import type { WardState } from './state.ts';
import { coverPenalty, newTally, staffingOf, type Tally } from './tally.ts';
import { changeCostOf, type Ward, wearinessOf } from './ward.ts';

export type Loan = Commitment<Slot>;

type Pictured = Pick<WardState, 'lines' | 'absences' | 'demands'> & {
  readonly dealings: { readonly commitments: readonly Loan[] };
};

interface Facts {
  readonly ward: Ward;
  /** The data file's problem with all events so far. */
  readonly problem: RosterProblem;
  readonly lines: Lines;
  readonly loans: readonly Loan[];
  readonly minute: number;
}

export const startMinuteOf = (problem: RosterProblem, { day, shift }: Post): number =>
  day * MINUTES_PER_DAY + (shiftOf(problem, shift).start ?? 0);

/** The ward's roster and loans at one moment, real or supposed, and what they cost. */
export class Picture {
  readonly ward: Ward;
  readonly problem: RosterProblem;
  readonly lines: Lines;
  readonly loans: readonly Loan[];
  readonly minute: number;
  readonly #tallies = new Map<string, Tally>();
  #nurses: Evaluation | undefined;

  /** `state` must be a plain value, not a draft. */
  static of(ward: Ward, state: Pictured, minute: number): Picture {
    const rows = new Map([...ward.problem.cover, ...state.demands].map((row) => [postKey(row), row]));
    const absences = [...ward.problem.absences, ...state.absences];
    const problem = { ...ward.problem, cover: [...rows.values()], absences };
    return new Picture({ ward, problem, lines: state.lines, loans: state.dealings.commitments, minute });
  }

  private constructor({ ward, problem, lines, loans, minute }: Facts) {
    this.ward = ward;
    this.problem = problem;
    this.lines = lines;
    this.loans = loans;
    this.minute = minute;
    for (const row of problem.cover) this.#tallies.set(postKey(row), newTally(row));
    const pinned = new Set(problem.pins.map(({ staff, day }) => `${day}:${staff}`));
    for (const [nurse, line] of lines.entries()) {
      for (const [day, cell] of line.entries()) {
        if (!cell) continue;
        const tally = this.tally({ day, ...cell });
        if (pinned.has(`${day}:${problem.staff[nurse]?.id}`)) tally.pinned += 1;
        else tally.movable.push(nurse);
      }
    }
    for (const loan of loans) {
      const post = postFor(problem, loan.item);
      if (post) this.tally(post)[loan.role === 'provider' ? 'lent' : 'borrowed'].push(loan);
    }
  }

  tally(post: Post): Tally {
    const key = postKey(post);
    const { unlistedWeight } = this.problem;
    const tally =
      this.#tallies.get(key) ??
      newTally({ ...post, required: 0, underWeight: 0, overWeight: unlistedWeight });
    this.#tallies.set(key, tally);
    return tally;
  }

  get tallies(): Tally[] {
    return [...this.#tallies.values()];
  }

  /** While the roster is only a draft, changing it troubles nobody. */
  get changeCost(): number {
    return this.minute < 0 ? 0 : changeCostOf(this.ward);
  }

  /** The cost of change that any deal has, whatever its size. */
  dealCost(planVersion: number): number {
    return this.minute < 0 ? wearinessOf(this.ward, planVersion) : 0;
  }

  hasStarted(post: Post): boolean {
    return startMinuteOf(this.problem, post) < this.minute;
  }

  /** The nurses' own rules and requests, which do not depend on where they work. */
  get nurses(): Evaluation {
    this.#nurses ??= evaluate(
      { ...this.problem, cover: [], unlistedWeight: 0 },
      rosterOf(this.problem, this.lines),
    );
    return this.#nurses;
  }

  /** Without the cost of loans, and with hard cover at its penalty. */
  get penalty(): number {
    return this.tallies.reduce(
      (sum, tally) => sum + coverPenalty(tally, staffingOf(tally)),
      this.nurses.cost,
    );
  }

  get staffsAllLoans(): boolean {
    return this.tallies.every(({ movable, lent }) => lent.length <= movable.length);
  }

  withLoans(loans: readonly Loan[]): Picture {
    return new Picture({ ...this, loans });
  }

  /** Null if the edits no longer fit this roster, move started work or break a hard rule. */
  withEdits(edits: readonly Edit[]): Picture | null {
    if (edits.length === 0) return this;
    const fits = ({ nurse, day, from, to }: Edit) =>
      isSameCell(this.lines[nurse]?.[day], from) &&
      [from, to].every((cell) => !cell || !this.hasStarted({ day, ...cell }));
    if (!edits.every(fits)) return null;
    const lines = this.lines.map((line) => [...line]);
    applyEdits(lines, edits);
    const edited = new Picture({ ...this, lines });
    const breaches = ({ nurses }: Picture) => nurses.violations.map(({ staff, rule }) => `${rule}:${staff}`);
    const known = new Set(breaches(this));
    return breaches(edited).every((breach) => known.has(breach)) ? edited : null;
  }
}
