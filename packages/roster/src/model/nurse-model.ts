import type { Absence, Limit, Nurse, Pin, Request, RosterProblem } from '../problem.ts';
import { MINUTES_PER_DAY } from '../problem.ts';
import { type Grid, type Line, OFF } from './grid.ts';
import { MISSED, REST, RunAutomaton } from './run-automaton.ts';
import { priceOf, type Steering, type Tariff } from './tariff.ts';

const SATURDAY = 5;
const SUNDAY = 6;

/** A limit with its price per unit. */
export interface Quota {
  readonly value: number;
  readonly price: number;
}

export interface ShiftQuota extends Quota {
  readonly shift: number;
}

/** What the problem says about one nurse. */
export interface NurseFile {
  readonly nurse: Nurse;
  readonly requests: readonly Request[];
  readonly pins: readonly Pin[];
  readonly absences: readonly Absence[];
}

export interface Setting {
  readonly problem: RosterProblem;
  readonly grid: Grid;
  readonly tariff: Tariff;
  readonly steering: Steering;
}

/** One nurse's rules as numbers, with hard rules priced by the tariff. */
export class NurseModel {
  readonly grid: Grid;
  readonly tariff: Tariff;
  /** The starting line, less the shifts on days of absence that the region lets go. */
  readonly start: Line;
  /** By day: the cell can never change. */
  readonly locked: Uint8Array;
  /** The skills that she holds, "none" included. */
  readonly skills: number[] = [0];
  readonly skillCosts: number[];
  readonly shiftMinutes: readonly number[];
  readonly maxMinutes: Quota;
  /** Already lowered by the minutes of missed shifts. */
  readonly minMinutes: Quota;
  readonly maxWeekends: Quota;
  readonly shiftQuotas: ShiftQuota[] = [];
  readonly automaton: RunAutomaton;
  readonly #firstWeekday: number;
  readonly #missed: Uint8Array;
  readonly #pinnedSkills: (readonly number[] | undefined)[] = [];
  /** By `day * (shifts + 1) + shift + 1`. Infinite where the region bars the shift. */
  readonly #cellCosts: Float64Array;

  constructor(setting: Setting, file: NurseFile, start: Line, published = start) {
    const { problem, grid, tariff } = setting;
    const { contract, skills } = file.nurse;
    this.grid = grid;
    this.tariff = tariff;
    this.start = start.slice();
    this.locked = new Uint8Array(grid.days);
    this.shiftMinutes = problem.shifts.map((shift) => shift.minutes);
    this.automaton = new RunAutomaton(problem, grid, file.nurse, tariff.hardRule);
    this.#firstWeekday = problem.firstWeekday;
    this.#missed = new Uint8Array(grid.days);
    this.#cellCosts = new Float64Array(grid.days * (grid.shifts + 1));
    this.skillCosts = new Array<number>(grid.skills).fill(tariff.hardRule).fill(0, 0, 1);
    for (const { id, cost } of skills) {
      const skill = grid.skillIndex.get(id)!;
      if (this.skills.includes(skill)) continue;
      this.skills.push(skill);
      this.skillCosts[skill] = cost ?? 0;
    }
    this.#addWishes(file);
    this.#addSteering(setting, file.nurse, published);
    const missedMinutes = this.#addAbsences(file.absences);
    this.#addShiftLimits(file.nurse);
    const least = quota(contract.minMinutes, tariff.hardHour, 0);
    this.minMinutes = { value: least.value - missedMinutes, price: least.price };
    this.maxMinutes = quota(contract.maxMinutes, tariff.hardHour, grid.days * MINUTES_PER_DAY);
    this.maxWeekends = quota(contract.maxWeekends, tariff.hardRule, grid.days);
  }

  cellCost(day: number, shift: number): number {
    return this.#cellCosts[day * (this.grid.shifts + 1) + shift + 1]!;
  }

  skillsOn(day: number): readonly number[] {
    return this.#pinnedSkills[day] ?? this.skills;
  }

  roleCost(day: number, role: number): number {
    if (role === OFF) return this.cellCost(day, OFF);
    const skill = role % this.grid.skills;
    const breaksPin = this.#pinnedSkills[day]?.includes(skill) === false;
    return (
      this.cellCost(day, this.grid.shiftOf(role)) +
      (breaksPin ? this.tariff.hardRule : this.skillCosts[skill]!)
    );
  }

  kindOf(day: number, shift: number): number {
    if (shift !== OFF) return this.automaton.kindOfShift[shift]!;
    return this.#missed[day] ? MISSED : REST;
  }

  /** Whether a shift on this day, from this state of the automaton, makes one more worked weekend. */
  opensWeekend(day: number, state: number): boolean {
    const weekday = (day + this.#firstWeekday) % 7;
    return weekday === SATURDAY || (weekday === SUNDAY && (day === 0 || !this.automaton.afterShift[state]));
  }

  minutesCost(minutes: number): number {
    const over = Math.max(0, minutes - this.maxMinutes.value);
    const under = Math.max(0, this.minMinutes.value - minutes);
    return Math.ceil(over / 60) * this.maxMinutes.price + Math.ceil(under / 60) * this.minMinutes.price;
  }

  lineCost(line: Line): number {
    const { automaton, grid } = this;
    const counts = new Array<number>(grid.shifts).fill(0);
    let state: number = automaton.start;
    let cost = 0;
    let minutes = 0;
    let weekends = 0;
    for (let day = 0; day < grid.days; day++) {
      const shift = grid.shiftOf(line[day]!);
      if (shift !== OFF) {
        counts[shift]!++;
        minutes += this.shiftMinutes[shift]!;
        if (this.opensWeekend(day, state)) weekends++;
      }
      const move = state * automaton.kinds + this.kindOf(day, shift);
      cost += this.roleCost(day, line[day]!) + automaton.cost[move]!;
      state = automaton.next[move]!;
    }
    for (const limit of this.shiftQuotas) cost += excessCost(limit, counts[limit.shift]!);
    return cost + this.minutesCost(minutes) + excessCost(this.maxWeekends, weekends);
  }

  breaksHardRule(cost: number): boolean {
    return cost >= this.tariff.hardHour / 2;
  }

  /** Adds `cost` to those of the day's choices, `OFF` included, that pass the test. */
  #charge(day: number, cost: number, applies: (shift: number) => boolean): void {
    if (!this.grid.hasDay(day)) return;
    const { shifts } = this.grid;
    for (let shift = OFF; shift < shifts; shift++) {
      if (applies(shift)) this.#cellCosts[day * (shifts + 1) + shift + 1]! += cost;
    }
  }

  #addWishes({ requests, pins, absences }: NurseFile): void {
    const { grid, tariff } = this;
    const absent = new Set(absences.map((absence) => absence.day));
    for (const { day, shift: id, wanted, weight } of requests) {
      if (wanted && weight === 'hard' && absent.has(day)) continue;
      const named = id === undefined ? undefined : grid.shiftIndex.get(id);
      const matches = (shift: number) => (id === undefined ? shift !== OFF : shift === named);
      this.#charge(day, priceOf(weight, tariff.hardRule), (shift) => matches(shift) !== wanted);
    }
    for (const { day, shift: id, skills } of pins) {
      if (skills)
        this.#pinnedSkills[day] = this.skills.filter((held) =>
          skills.some((skill) => grid.skillIndex.get(skill) === held),
        );
      const pinned = id === null ? OFF : grid.shiftIndex.get(id);
      if (!absent.has(day)) this.#charge(day, tariff.hardRule, (shift) => shift !== pinned);
    }
  }

  #addSteering({ problem, steering: { region, changeCost } }: Setting, { id }: Nurse, published: Line): void {
    if (region?.days) {
      this.locked.fill(1);
      for (const day of region.days) if (this.grid.hasDay(day)) this.locked[day] = 0;
    }
    for (const { staff, day } of region?.except ?? []) if (staff === id) this.locked[day] = 1;
    const fromMinute = region?.fromMinute ?? 0;
    for (let day = 0; day < this.grid.days; day++) {
      const planned = this.grid.shiftOf(this.start[day]!);
      const known = this.grid.shiftOf(published[day]!);
      if (changeCost) this.#charge(day, changeCost, (shift) => shift !== known);
      if (day * MINUTES_PER_DAY >= fromMinute) continue;
      const hasBegun = (shift: number) =>
        shift !== OFF && day * MINUTES_PER_DAY + (problem.shifts[shift]!.start ?? 0) < fromMinute;
      if (hasBegun(planned) || problem.shifts.every((_, shift) => hasBegun(shift))) this.locked[day] = 1;
      else this.#charge(day, Infinity, hasBegun);
    }
  }

  /** Returns the minutes of the missed shifts. */
  #addAbsences(absences: readonly Absence[]): number {
    const missedByDay = new Map<number, string | null>();
    for (const { day, missed } of absences) {
      if (this.grid.hasDay(day)) missedByDay.set(day, missed ?? missedByDay.get(day) ?? null);
    }
    let minutes = 0;
    for (const [day, missed] of missedByDay) {
      if (!this.locked[day]) this.start[day] = OFF;
      this.locked[day] = 1;
      this.#charge(day, this.tariff.hardRule, (shift) => shift !== OFF);
      if (missed === null || this.start[day] !== OFF) continue;
      this.#missed[day] = 1;
      minutes += this.shiftMinutes[this.grid.shiftIndex.get(missed) ?? OFF] ?? 0;
    }
    return minutes;
  }

  #addShiftLimits({ contract }: Nurse): void {
    const { days, shifts, shiftIndex } = this.grid;
    for (const { shift: id, value, weight } of contract.maxShifts) {
      const shift = shiftIndex.get(id);
      const price = priceOf(weight, this.tariff.hardRule);
      if (shift === undefined || value >= days || price === 0) continue;
      // A limit of zero needs no counting: every such shift pays.
      if (value > 0) this.shiftQuotas.push({ shift, value, price });
      else for (let day = 0; day < days; day++) this.#cellCosts[day * (shifts + 1) + shift + 1]! += price;
    }
  }
}

export function excessCost({ value, price }: Quota, used: number): number {
  return used > value ? (used - value) * price : 0;
}

function quota(limit: Limit | undefined, hard: number, unlimited: number): Quota {
  return limit ? { value: limit.value, price: priceOf(limit.weight, hard) } : { value: unlimited, price: 0 };
}
