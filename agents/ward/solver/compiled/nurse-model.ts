import type { Absence, Nurse, Pin, Request } from '../../model/index.ts';
import { dayStartOf, SATURDAY, startMinuteOf } from '../../model/index.ts';
import { type Automata, type Automaton, MISSED, REST } from '../automaton/automaton.ts';
import { type Grid, type Line, OFF } from './grid.ts';
import { type DutyQuota, dutyQuotasOf, excessCost, type Quota, quotaOf, usedOf } from './quotas.ts';
import { priceOf, type Steering, type Weighting } from './weighting.ts';
import { type Workload, workloadOf } from './workload.ts';

/** What the problem says about one nurse. */
export interface NurseData {
  readonly nurse: Nurse;
  readonly requests: readonly Request[];
  readonly pins: readonly Pin[];
  readonly absences: readonly Absence[];
}

export interface Setting {
  readonly grid: Grid;
  readonly weighting: Weighting;
  readonly steering: Steering;
  readonly automata: Automata;
}

/** One nurse's rules as numbers, with hard rules priced by the weighting. */
export class NurseModel {
  readonly grid: Grid;
  readonly weighting: Weighting;
  /** The starting line, less the shifts on days of absence that the region lets go. */
  readonly start: Line;
  /** By day: the cell can never change. */
  readonly locked: Uint8Array;
  /** The skills that she holds, "none" included. */
  readonly skills: number[] = [0];
  readonly skillCosts: number[];
  readonly workload: Workload;
  readonly maxWeekends: Quota;
  readonly dutyQuotas: DutyQuota[] = [];
  readonly automaton: Automaton;
  /** The automaton's state on the morning of day 0. */
  readonly firstState: number;
  readonly #missed: Uint8Array;
  readonly #pinnedSkills: (readonly number[] | undefined)[] = [];
  /** By `day * (shifts + 1) + shift + 1`. Infinite where the region bars the shift. */
  readonly #cellCosts: Float64Array;

  constructor(setting: Setting, data: NurseData, start: Line, published = start) {
    const { grid, weighting } = setting;
    const { contract, skills } = data.nurse;
    this.grid = grid;
    this.weighting = weighting;
    this.start = start.slice();
    this.locked = new Uint8Array(grid.days);
    this.#missed = new Uint8Array(grid.days);
    this.#cellCosts = new Float64Array(grid.days * (grid.shifts + 1));
    this.skillCosts = new Array<number>(grid.skills).fill(weighting.hardRule).fill(0, 0, 1);
    for (const { id, cost } of skills) {
      const skill = grid.skillIndex.get(id)!;
      if (this.skills.includes(skill)) continue;
      this.skills.push(skill);
      this.skillCosts[skill] = cost ?? 0;
    }
    this.#addWishes(data);
    this.#addSteering(setting.steering, data.nurse, published);
    const missed = this.#addAbsences(data.absences);
    const { workload, others } = workloadOf(grid, contract, missed, weighting);
    this.workload = workload;
    this.#addQuotas(dutyQuotasOf(grid, others, missed, weighting.hardRule));
    this.maxWeekends = quotaOf(contract.maxWeekends, weighting.hardRule, grid.days);
    const missedMinutes = [...missed].map(([day, shift]) => [day, grid.minutes[day]![shift] ?? 0] as const);
    this.automaton = setting.automata(data.nurse, missedMinutes);
    this.firstState = this.automaton.stateAfter(data.nurse.history);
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
      (breaksPin ? this.weighting.hardRule : this.skillCosts[skill]!)
    );
  }

  kindOf(day: number, shift: number): number {
    if (shift !== OFF) return this.automaton.kindOfShift[shift]!;
    return this.#missed[day] ? MISSED : REST;
  }

  /** Whether a shift on this day, from this state of the automaton, makes one more worked weekend. */
  opensWeekend(day: number, state: number): boolean {
    const weekday = (day + this.grid.firstWeekday) % 7;
    if (weekday < SATURDAY || !this.grid.counts(day)) return false;
    return weekday === SATURDAY || day === this.grid.counted.from || !this.automaton.afterShift[state];
  }

  lineCost(line: Line): number {
    const { automaton, grid, workload } = this;
    const counts = new Array<number>(grid.duties + 1).fill(0);
    let state = this.firstState;
    let cost = 0;
    let minutes = 0;
    let weekends = 0;
    for (let day = 0; day < grid.days; day++) {
      const shift = grid.shiftOf(line[day]!);
      counts[grid.dutyOf(day, shift)]!++;
      if (shift !== OFF) {
        minutes += workload.minutes[day]![shift]!;
        if (this.opensWeekend(day, state)) weekends++;
      }
      const move = automaton.movesFrom(day, state) + this.kindOf(day, shift);
      cost += this.roleCost(day, line[day]!) + automaton.cost[move]!;
      state = automaton.next[move]!;
    }
    for (const quota of this.dutyQuotas) cost += excessCost(quota, usedOf(quota, counts));
    return cost + workload.costOf(minutes) + excessCost(this.maxWeekends, weekends);
  }

  breaksHardRule(cost: number): boolean {
    return cost >= this.weighting.hardHour / 2;
  }

  /** Adds `cost` to those of the day's choices, `OFF` included, that pass the test. */
  #charge(day: number, cost: number, applies: (shift: number) => boolean): void {
    if (!this.grid.hasDay(day)) return;
    const { shifts } = this.grid;
    for (let shift = OFF; shift < shifts; shift++) {
      if (applies(shift)) this.#cellCosts[day * (shifts + 1) + shift + 1]! += cost;
    }
  }

  #addWishes({ requests, pins, absences }: NurseData): void {
    const { grid, weighting } = this;
    const absent = new Set(absences.map((absence) => absence.day));
    for (const { day, shift: id, wanted, weight } of requests) {
      if (wanted && weight === 'hard' && absent.has(day)) continue;
      const named = id === undefined ? undefined : grid.shiftIndex.get(id);
      const matches = (shift: number) => (id === undefined ? shift !== OFF : shift === named);
      this.#charge(day, priceOf(weight, weighting.hardRule), (shift) => matches(shift) !== wanted);
    }
    for (const { day, shift: id, skills } of pins) {
      if (skills)
        this.#pinnedSkills[day] = this.skills.filter((held) =>
          skills.some((skill) => grid.skillIndex.get(skill) === held),
        );
      const pinned = id === null ? OFF : grid.shiftIndex.get(id);
      if (!absent.has(day)) this.#charge(day, weighting.hardRule, (shift) => shift !== pinned);
    }
  }

  #addSteering({ region, changeCost }: Steering, { id }: Nurse, published: Line): void {
    const { problem } = this.grid;
    if (region?.days) {
      this.locked.fill(1);
      for (const day of region.days) if (this.grid.hasDay(day)) this.locked[day] = 0;
    }
    for (const { staff, day } of region?.except ?? []) if (staff === id) this.locked[day] = 1;
    const fromMinute = region?.fromMinute ?? -Infinity;
    for (let day = 0; day < this.grid.days; day++) {
      const planned = this.grid.shiftOf(this.start[day]!);
      const known = this.grid.shiftOf(published[day]!);
      if (changeCost) this.#charge(day, changeCost, (shift) => shift !== known);
      if (dayStartOf(problem, day) >= fromMinute) continue;
      const hasBegun = (shift: number) =>
        shift !== OFF && startMinuteOf(problem, { day, shift: problem.shifts[shift]!.id }) < fromMinute;
      if (hasBegun(planned) || problem.shifts.every((_, shift) => hasBegun(shift))) this.locked[day] = 1;
      else this.#charge(day, Infinity, hasBegun);
    }
  }

  #addAbsences(absences: readonly Absence[]) {
    const missedByDay = new Map<number, string | null>();
    for (const { day, missed } of absences) {
      if (this.grid.hasDay(day)) missedByDay.set(day, missed ?? missedByDay.get(day) ?? null);
    }
    const shifts = new Map<number, number>();
    for (const [day, missed] of missedByDay) {
      if (!this.locked[day]) this.start[day] = OFF;
      this.locked[day] = 1;
      this.#charge(day, this.weighting.hardRule, (shift) => shift !== OFF);
      if (missed === null || this.start[day] !== OFF) continue;
      this.#missed[day] = 1;
      shifts.set(day, this.grid.shiftIndex.get(missed) ?? this.grid.shifts);
    }
    return shifts;
  }

  #addQuotas(quotas: readonly DutyQuota[]): void {
    const { grid } = this;
    for (const quota of quotas) {
      if (quota.value !== 0) this.dutyQuotas.push(quota);
      // A limit of zero needs no counting: every such duty pays.
      for (let day = grid.counted.from; quota.value === 0 && day < grid.counted.until; day++) {
        for (const duty of quota.duties) {
          if (duty % 2 === grid.isWeekend[day])
            this.#cellCosts[day * (grid.shifts + 1) + (duty >> 1)]! += quota.price;
        }
      }
    }
  }
}
