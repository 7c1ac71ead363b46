import type { TerminalProblem } from '../../model/problem.ts';
import { type Service, spread } from './line.ts';

/** What the lines have left of the limits that they share, by minute. */
export class Usage {
  /** For passengers to leave by. */
  readonly room: Float64Array;
  readonly vehicles: Float64Array;
  /** Vehicle-minutes beyond the fleet, and passengers beyond the terminal's capacity. */
  excess = 0;
  readonly #since: number;

  constructor(problem: TerminalProblem) {
    this.#since = problem.since ?? 0;
    this.room = spread(problem.terminalCapacity, problem);
    this.vehicles = spread(problem.fleet, problem);
    for (const { start, end, vehicles } of problem.fleetChanges)
      this.#take(this.vehicles, start, end, -vehicles);
  }

  /** Only the departures in which the two differ are touched. */
  replace(was: Service, is: Service, roundTrip: number): void {
    for (let old = 0, next = 0; old < was.times.length || next < is.times.length; ) {
      const oldTime = old < was.times.length ? was.times[old]! : Infinity;
      const nextTime = next < is.times.length ? is.times[next]! : Infinity;
      const time = Math.min(oldTime, nextTime);
      const load = (nextTime === time ? is.loads[next++]! : 0) - (oldTime === time ? was.loads[old++]! : 0);
      if (load !== 0) this.#take(this.room, time, time + 1, load);
      if (oldTime !== nextTime) this.#take(this.vehicles, time, time + roundTrip, nextTime === time ? 1 : -1);
    }
  }

  #take(left: Float64Array, start: number, end: number, amount: number): void {
    const until = Math.min(end - this.#since, left.length);
    for (let minute = Math.max(0, start - this.#since); minute < until; minute++) {
      const before = left[minute]!;
      left[minute] = before - amount;
      this.excess += Math.max(0, amount - before) - Math.max(0, -before);
    }
  }
}
