import { type Line, OFF } from '../compiled/grid.ts';
import type { NurseModel } from '../compiled/nurse-model.ts';
import { type DutyQuota, excessCost, usedOf } from '../compiled/quotas.ts';

/** A limit on duties that the free days could break. `value` is what the other days leave of it. */
export interface Counter extends DutyQuota {
  /** Its place among the nurse's duty quotas. */
  readonly quota: number;
}

/** The stretch of a line that a change of its free days can affect, and what the rest has used up. */
export class Span {
  readonly nurse: NurseModel;
  /** Gives the cells that are not free. */
  readonly line: Line;
  readonly freeDays: readonly number[];
  readonly first: number;
  /** The days of the stretch; the graph has a layer of arcs for each. */
  readonly length: number;
  /** By day of the stretch. */
  readonly isFree: Uint8Array;
  readonly counters: Counter[] = [];
  /** The automaton's state on the morning of the first day. */
  readonly firstState: number = 0;
  /** Worked on all days that are not free. */
  readonly fixedMinutes: number = 0;
  /** The weekends that the stretch may work at no cost. */
  readonly weekendRoom: number;
  /** What no choice on the free days can change. */
  readonly fixedCost: number = 0;

  /** `days` must rise. */
  constructor(nurse: NurseModel, line: Line, days: readonly number[]) {
    const { automaton, grid } = nurse;
    this.nurse = nurse;
    this.line = line;
    this.freeDays = days.filter((day) => !nurse.locked[day]);
    this.first = this.freeDays[0] ?? 0;
    const last = this.freeDays.at(-1);
    this.length = last === undefined ? 0 : Math.min(grid.days, last + 1 + automaton.memory) - this.first;
    this.isFree = new Uint8Array(this.length);
    for (const day of this.freeDays) this.isFree[day - this.first] = 1;

    const counts = new Array<number>(grid.duties + 1).fill(0);
    let weekends = 0;
    let state = nurse.firstState;
    for (let day = 0; day < grid.days; day++) {
      if (day === this.first) this.firstState = state;
      const inside = day >= this.first && day < this.first + this.length;
      const shift = grid.shiftOf(line[day]!);
      const move = automaton.movesFrom(day, state) + nurse.kindOf(day, shift);
      if (!inside) {
        this.fixedCost += automaton.cost[move]!;
        if (shift !== OFF && nurse.opensWeekend(day, state)) weekends++;
      }
      state = automaton.next[move]!;
      if (inside && this.isFree[day - this.first]) continue;
      this.fixedCost += nurse.roleCost(day, line[day]!);
      counts[grid.dutyOf(day, shift)]!++;
      if (shift !== OFF) this.fixedMinutes += nurse.workload.minutes[day]![shift]!;
    }
    this.weekendRoom = Math.max(0, nurse.maxWeekends.value - weekends);
    this.fixedCost += excessCost(nurse.maxWeekends, weekends) + this.#addCounters(counts);
  }

  /** Returns the cost of the limits that the fixed days break on their own. */
  #addCounters(counts: readonly number[]): number {
    let cost = 0;
    this.nurse.dutyQuotas.forEach((limit, quota) => {
      const { duties, price } = limit;
      const used = usedOf(limit, counts);
      const value = Math.max(0, limit.value - used);
      cost += excessCost(limit, used);
      if (value < this.freeDays.length) this.counters.push({ duties, value, price, quota });
    });
    return cost;
  }
}
