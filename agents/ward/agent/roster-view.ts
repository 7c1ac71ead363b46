import type { Commitment } from '@parley/protocol';
import { range, sum } from 'd3-array';
import {
  dayAt,
  type Evaluation,
  evaluate,
  type Post,
  type RosterProblem,
  startMinuteOf,
} from '../model/index.ts';
import { type Balance, countLoans, netLent } from './balance.ts';
import { stepMinuteOf } from './horizon.ts';
import { applyEdits, type Edit, isSameCell, type Lines, postKey, rosterOf, shiftsOn } from './lines.ts';
import { postFor, type Slot } from './loan-contract.ts';
import { Reserved } from './reserved.ts';
import type { WardState } from './state.ts';
import { coverPenalty, newTally, type Tally } from './tally.ts';
import { changeCostOf, minimumSavingOf, type Ward } from './ward.ts';

export type Loan = Commitment<Slot>;

/** The ward's roster and loans at one moment, real or supposed, and what they cost. */
export class RosterView {
  readonly #tallies = new Map<string, Tally>();
  #nurses: Evaluation | undefined;

  /** `state` must be a plain value, not a draft. */
  static of(ward: Ward, state: WardState, minute: number, reserved = new Reserved([])): RosterView {
    const { archived } = state;
    const open = <Dated extends { readonly day: number }>(...lists: (readonly Dated[])[]) =>
      lists.flat().filter(({ day }) => day >= (archived?.past.days ?? 0));
    const rows = new Map(open(ward.problem.cover, state.demands).map((row) => [postKey(row), row]));
    const problem = {
      ...ward.problem,
      cover: [...rows.values()],
      absences: open(ward.problem.absences, state.absences),
      requests: open(ward.problem.requests),
      pins: open(ward.problem.pins),
      past: archived?.past,
    };
    return new RosterView(ward, problem, state, minute, reserved, state.lines, state.dealings.commitments);
  }

  private constructor(
    readonly ward: Ward,
    /** The data file's problem with all events so far, and without the archived weeks. */
    readonly problem: RosterProblem,
    /** Holds the real roster, whose shifts on frozen days stay. A shift that is only supposed is not frozen yet. */
    readonly state: WardState,
    readonly minute: number,
    readonly reserved: Reserved,
    readonly lines: Lines,
    readonly loans: readonly Loan[],
  ) {
    for (const row of problem.cover) this.#tallies.set(postKey(row), newTally(row));
    const pinned = this.#unlendableCells();
    for (const [nurse, line] of lines.entries()) {
      for (const post of shiftsOn(line)) {
        const tally = this.tally(post);
        if (pinned.has(`${post.day}:${problem.staff[nurse]?.id}`)) tally.pinned += 1;
        else tally.movable.push(nurse);
      }
    }
    for (const loan of loans) {
      const post = postFor(problem, loan.item);
      if (post) this.tally(post)[loan.role === 'provider' ? 'lent' : 'borrowed'].push(loan);
    }
  }

  /** Pinned shifts, and frozen ones that are not lent already. */
  #unlendableCells(): Set<string> {
    const cells = new Set(this.frozenShifts.map(({ staff, day }) => `${day}:${staff}`));
    for (const { role, item, detail } of this.state.dealings.commitments) {
      if (role === 'provider') cells.delete(`${item.day}:${detail}`);
    }
    for (const { staff, day } of this.problem.pins) cells.add(`${day}:${staff}`);
    return cells;
  }

  /** From today on, with the cells that an event has pinned. */
  get frozenShifts(): { staff: string; day: number }[] {
    const today = Math.max(0, dayAt(this.problem, this.minute));
    const days = range(today, this.state.horizon.frozenUntil);
    const frozen = this.problem.staff.flatMap(({ id: staff }, nurse) =>
      days.flatMap((day) => (this.state.lines[nurse]?.[day] ? [{ staff, day }] : [])),
    );
    return [...frozen, ...this.state.pins];
  }

  isFrozen(day: number): boolean {
    return day < this.state.horizon.frozenUntil;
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

  /** The window is being planned, so changing it troubles nobody. */
  get isDraft(): boolean {
    return this.minute <= stepMinuteOf(this.problem, this.state.horizon.window.from);
  }

  get changeCost(): number {
    return this.isDraft && !this.ward.roster ? 0 : changeCostOf(this.ward);
  }

  /** The cost of change that any deal has, whatever its size. */
  dealCost(planVersion: number): number {
    return this.isDraft ? minimumSavingOf(this.ward, planVersion - this.state.horizon.planVersion) : 0;
  }

  hasStarted(post: Post): boolean {
    return startMinuteOf(this.problem, post) < this.minute;
  }

  /** Rough weeks will be planned again, so their gaps and surpluses mean little. */
  isTradable(post: Post): boolean {
    return !this.hasStarted(post) && post.day < this.state.horizon.window.until;
  }

  isOpen(post: Post): boolean {
    return this.isTradable(post) && !this.reserved.hasPost(post);
  }

  /** Undefined unless it is capped or priced. */
  get balance(): Balance | undefined {
    const { fairness, archived } = this.state;
    if (!fairness || (fairness.cap === undefined && fairness.price === 0)) return undefined;
    return { ...fairness, shifts: netLent(this.loans, archived), isReserved: this.reserved.hasBalance };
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
    return sum([this.nurses.cost, ...this.tallies.map((tally) => coverPenalty(tally))]);
  }

  get cost(): number {
    return this.penalty + this.ward.loans.cost * countLoans(this.loans).borrowed;
  }

  get staffsAllLoans(): boolean {
    return this.tallies.every(({ movable, lent }) => lent.length <= movable.length);
  }

  withLoans(loans: readonly Loan[], lines = this.lines): RosterView {
    return new RosterView(this.ward, this.problem, this.state, this.minute, this.reserved, lines, loans);
  }

  /** With the edits made, whether or not they may be. */
  supposing(edits: readonly Edit[]): RosterView {
    const lines = this.lines.map((line) => ({ ...line }));
    applyEdits(lines, edits);
    return this.withLoans(this.loans, lines);
  }

  /** Null if the edits no longer fit this roster, move started or frozen work, or break a hard rule. */
  withEdits(edits: readonly Edit[]): RosterView | null {
    if (edits.length === 0) return this;
    const fits = ({ nurse, day, from, to }: Edit) =>
      isSameCell(this.lines[nurse]?.[day], from) &&
      !(this.isFrozen(day) && this.state.lines[nurse]?.[day]) &&
      !this.state.pins.some((pin) => pin.day === day && pin.staff === this.problem.staff[nurse]?.id) &&
      [from, to].every((cell) => !cell || !this.hasStarted({ day, ...cell }));
    if (!edits.every(fits)) return null;
    const edited = this.supposing(edits);
    const breaches = ({ nurses }: RosterView) =>
      nurses.violations.map(({ staff, rule }) => `${rule}:${staff}`);
    const known = new Set(breaches(this));
    return breaches(edited).every((breach) => known.has(breach)) ? edited : null;
  }
}
