import type { Commitment } from '@parley/protocol';
import { range, sum } from 'd3-array';
import {
  type Breach,
  dayAt,
  type Evaluation,
  endMinuteOf,
  evaluate,
  type Post,
  startMinuteOf,
} from '../model/index.ts';
import { type Balance, countLoans, netLent } from './balance.ts';
import { stepMinuteOf } from './horizon.ts';
import {
  applyEdits,
  cellAt,
  cellKey,
  type Edit,
  isSameCell,
  isSameNurseDay,
  type Lines,
  lineKey,
  type NurseDay,
  nursesIn,
  postKey,
  postsTouchedBy,
  rosterOf,
} from './lines.ts';
import { postFor, type Slot } from './loan-contract.ts';
import { type Present, presentOf } from './present/present-problem.ts';
import { Reserved } from './reserved.ts';
import type { WardState } from './state.ts';
import { coverPenalty, newTally, type Tally } from './tally.ts';
import { changeCostOf, minimumSavingOf, type Ward } from './ward.ts';

export type Loan = Commitment<Slot>;

/** What a question is about, where that is not simply the roster's coming shifts. */
interface Focus {
  /** Only the days that were just added, which nobody knows yet. */
  readonly isOnNewDays?: boolean;
  /** These count as not begun, since a nurse is sought for what is left of them. */
  readonly underWay?: readonly Post[];
}

interface Setting {
  readonly ward: Ward;
  readonly state: WardState;
  readonly minute: number;
  readonly reserved: Reserved;
  readonly present: Present;
  readonly focus: Focus;
}

export const ruleKey = ({ rule, staff }: Pick<Breach, 'rule' | 'staff'>): string => `${rule}:${staff}`;

/** The ward's roster and loans at one moment, real or supposed, and what they cost. */
export class RosterView {
  readonly ward: Ward;
  /** Holds the real roster, whose shifts on frozen days stay. A shift that is only supposed is not frozen yet. */
  readonly state: WardState;
  readonly minute: number;
  readonly reserved: Reserved;
  readonly problem: Present['problem'];
  readonly pins: Present['pins'];
  readonly demands: Present['demands'];
  readonly #setting: Setting;
  readonly #tallies = new Map<string, Tally>();
  #nurses: Evaluation | undefined;

  /** `state` must be a plain value, not a draft. */
  static of(ward: Ward, state: WardState, minute: number, reserved = new Reserved([])): RosterView {
    const setting = { ward, state, minute, reserved, present: presentOf(ward.problem, state), focus: {} };
    return new RosterView(setting, state.lines, state.dealings.commitments);
  }

  private constructor(
    setting: Setting,
    readonly lines: Lines,
    readonly loans: readonly Loan[],
  ) {
    this.#setting = setting;
    ({ ward: this.ward, state: this.state, minute: this.minute, reserved: this.reserved } = setting);
    ({ problem: this.problem, pins: this.pins, demands: this.demands } = setting.present);
    for (const row of this.problem.cover) this.#tallies.set(postKey(row), newTally(row));
    const pinned = this.#unlendableCells();
    for (const { staff, ...post } of rosterOf(this.problem, lines).assignments) {
      const tally = this.tally(post);
      if (pinned.has(cellKey({ staff, day: post.day }))) tally.pinned += 1;
      else tally.movable.push(staff);
    }
    for (const loan of loans) {
      const post = postFor(this.problem, loan.item);
      if (post) this.tally(post)[loan.role === 'provider' ? 'lent' : 'borrowed'].push(loan);
    }
  }

  /** Pinned shifts, and frozen ones that are not lent already. */
  #unlendableCells(): Set<string> {
    const { commitments } = this.state.dealings;
    const cells = new Set([...this.frozenShifts, ...this.pins].map(cellKey));
    for (const { role, item, detail } of [...commitments, ...this.loans]) {
      if (role === 'provider' && detail !== null) cells.delete(cellKey({ staff: detail, day: item.day }));
    }
    for (const pin of this.problem.pins) {
      const cell = cellAt(this.lines, pin);
      // A pin that an edit has added comes too late for a lent shift that has begun.
      if (!cell || !this.loanOf(pin) || !this.hasStarted({ day: pin.day, ...cell })) cells.add(cellKey(pin));
    }
    return cells;
  }

  /** What has begun by this minute is past. A ward that starts mid-roster plans first, and its clock then catches up. */
  get now(): number {
    return Math.max(this.minute, this.state.firstMinute ?? this.minute);
  }

  get today(): number {
    return Math.max(0, dayAt(this.problem, this.now));
  }

  /** The first day that is not archived. */
  get firstDay(): number {
    return this.problem.past?.days ?? 0;
  }

  /** From today on. */
  get frozenShifts(): NurseDay[] {
    const days = range(this.today, this.state.horizon.frozenUntil);
    return this.problem.staff.flatMap(({ id: staff }) =>
      days.map((day) => ({ staff, day })).filter((place) => cellAt(this.state.lines, place)),
    );
  }

  isFrozen(day: number): boolean {
    return day < this.state.horizon.frozenUntil;
  }

  /** By an event or by the file. */
  isPinned(place: NurseDay): boolean {
    return [this.pins, this.problem.pins].some((pins) => pins.some((pin) => isSameNurseDay(pin, place)));
  }

  isAbsent(place: NurseDay): boolean {
    return this.problem.absences.some((absence) => isSameNurseDay(absence, place));
  }

  loanOf({ staff, day }: NurseDay): Loan | undefined {
    return this.loans.find(
      ({ role, item, detail }) => role === 'provider' && item.day === day && detail === staff,
    );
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

  /** The first day that the question is about. */
  get fromDay(): number {
    const { newDays } = this.state.horizon;
    return Math.max(this.firstDay, this.#setting.focus.isOnNewDays ? (newDays?.from ?? 0) : 0);
  }

  /** The days are being planned, so changing them troubles nobody. */
  get isDraft(): boolean {
    const isStep = this.minute <= stepMinuteOf(this.problem, this.state.horizon.window.from);
    return isStep || this.#setting.focus.isOnNewDays === true;
  }

  get changeCost(): number {
    const first = Math.max(this.fromDay, this.state.horizon.window.from);
    const isKnown = this.ward.roster?.assignments.some(({ day }) => day >= first);
    return this.isDraft && !isKnown ? 0 : changeCostOf(this.ward);
  }

  /** The cost of change that any deal has, whatever its size. */
  dealCost(planVersion: number): number {
    return this.isDraft ? minimumSavingOf(this.ward, planVersion - this.state.horizon.planVersion) : 0;
  }

  hasStarted(post: Post): boolean {
    const { underWay } = this.#setting.focus;
    return (
      startMinuteOf(this.problem, post) < this.now &&
      !underWay?.some((each) => postKey(each) === postKey(post))
    );
  }

  hasEnded(post: Post): boolean {
    return endMinuteOf(this.problem, post) <= this.now;
  }

  /** It takes away or gives a shift that has begun. */
  altersPast(edit: Edit): boolean {
    return postsTouchedBy([edit]).some((post) => this.hasStarted(post));
  }

  /** Rough weeks will be planned again, so their gaps and surpluses mean little. */
  isTradable(post: Post): boolean {
    return !this.hasStarted(post) && post.day >= this.fromDay && post.day < this.state.horizon.window.until;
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

  isExcused({ rule, staff, day }: Breach): boolean {
    return this.state.excused.some((each) => each.rule === rule && each.staff === staff && each.day === day);
  }

  /** The nurses' hard rules that are broken, and that the past does not excuse. */
  get breaches(): Breach[] {
    return this.nurses.violations.filter((breach) => !this.isExcused(breach));
  }

  /** Those of a kind that the nurse does not have in the other roster. */
  breachesBeyond(other: RosterView): Breach[] {
    const known = new Set(other.breaches.map(ruleKey));
    return this.breaches.filter((breach) => !known.has(ruleKey(breach)));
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
    return new RosterView(this.#setting, lines, loans);
  }

  withFocus(focus: Focus): RosterView {
    return new RosterView({ ...this.#setting, focus }, this.lines, this.loans);
  }

  /** With the edits made, whether or not they may be. */
  supposing(edits: readonly Edit[]): RosterView {
    if (edits.length === 0) return this;
    const lines = { ...this.lines };
    for (const key of nursesIn(edits).map(lineKey)) lines[key] = { ...lines[key] };
    applyEdits(lines, edits);
    return this.withLoans(this.loans, lines);
  }

  /** It starts from the cell as it is, for a nurse and a day that the roster still has. */
  fits(edit: Edit): boolean {
    const { staff, days } = this.problem;
    const isKnown = staff.some(({ id }) => id === edit.staff) && edit.day >= this.firstDay && edit.day < days;
    return isKnown && isSameCell(cellAt(this.lines, edit), edit.from);
  }

  /** Null if the edits no longer fit this roster, move started, frozen or pinned work, or break a hard rule. */
  withEdits(edits: readonly Edit[]): RosterView | null {
    const isFree = (edit: Edit) =>
      this.fits(edit) &&
      !(this.isFrozen(edit.day) && cellAt(this.state.lines, edit)) &&
      !this.pins.some((pin) => isSameNurseDay(pin, edit)) &&
      !this.altersPast(edit);
    if (edits.length === 0) return this;
    const edited = edits.every(isFree) ? this.supposing(edits) : null;
    return edited?.breachesBeyond(this).length === 0 ? edited : null;
  }
}
