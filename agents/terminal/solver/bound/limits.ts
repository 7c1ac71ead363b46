import type { Prices } from '../search/best-times.ts';
import type { Draft } from '../search/draft.ts';
import type { Service } from '../search/line.ts';
import { Usage } from '../search/usage.ts';

const [ROOM, FLEET, PART_LOAD, LIMITS_EACH] = [0, 1, 2, 3];

/**
 * The limits that lines share, three for each minute, scaled so that a usual load weighs as much as a vehicle. The
 * third is the terminal's capacity after mixed-integer rounding: where it holds two and a half vehicles, a third
 * vehicle can take only the half. Without it, a bound mixes minutes of two and of three full vehicles.
 *
 * A point holds, for room, the whole price of a passenger; the rounded limit's multiplier is a part of that price.
 * The two then move independently, where the plain multipliers would have to follow a narrow ridge.
 */
export class Limits {
  readonly supply: Usage;
  /** Infinite where there is no limit. */
  readonly amounts: Float64Array;
  readonly #load: number;
  readonly #partLoads: Float64Array;

  constructor(draft: Draft) {
    const [{ departures }, { lines }] = [draft.plan(), draft];
    this.supply = new Usage(draft.model.problem);
    const { room, vehicles } = this.supply;
    this.#load = departures.reduce((sum, { passengers }) => sum + passengers, 1) / (departures.length + 1);
    this.#partLoads = new Float64Array(room.length);
    this.amounts = new Float64Array(LIMITS_EACH * room.length);
    for (const [minute, places] of room.entries()) {
      const largest = lines.reduce((most, { seats }) => Math.max(most, seats[minute]!), 0);
      const rest = places > largest && places < Infinity ? places % largest || 0 : 0;
      const rounded = rest > 0 ? (largest - rest) * Math.floor(places / largest) : Infinity;
      this.#partLoads[minute] = rest;
      this.amounts.set([places / this.#load, vehicles[minute]!, rounded / this.#load], LIMITS_EACH * minute);
    }
  }

  pricesAt(multipliers: Float64Array): Prices {
    const horizon = this.#partLoads.length;
    const prices = {
      room: new Float64Array(horizon),
      leaving: new Float64Array(horizon),
      vehicleTotals: new Float64Array(horizon + 1),
    };
    for (let minute = 0; minute < horizon; minute++) {
      const first = LIMITS_EACH * minute;
      const rounding = multipliers[first + PART_LOAD]! / this.#load;
      prices.room[minute] = multipliers[first + ROOM]! / this.#load;
      prices.leaving[minute] = -rounding * this.#partLoads[minute]!;
      prices.vehicleTotals[minute + 1] = prices.vehicleTotals[minute]! + multipliers[first + FLEET]!;
    }
    return prices;
  }

  /** The prices on room if vehicles were free: in a backlog, one more passenger makes it last that much longer. */
  firstPoint({ lines, model }: Draft): Float64Array {
    const { room } = this.supply;
    const point = new Float64Array(this.amounts.length);
    const backlogs = new Float64Array(room.length);
    let served = 0;
    for (const [minute, places] of room.entries()) {
      const ready = lines.reduce((sum, line) => sum + line.ready[minute]!, 0);
      served = Math.min(ready, served + places);
      backlogs[minute] = ready - served;
    }
    for (let minute = room.length - 1, price = 0; minute >= 0; minute--) {
      price = backlogs[minute]! > 0 ? price + model.waiting[minute]! : 0;
      point[LIMITS_EACH * minute + ROOM] = price * this.#load;
    }
    return point;
  }

  multiplier(point: Float64Array, limit: number): number {
    return limit % LIMITS_EACH === ROOM ? point[limit]! - point[limit + PART_LOAD]! : point[limit]!;
  }

  /** Turns the limits' overuse into slopes along a point's coordinates. */
  align(slopes: Float64Array, point: Float64Array): void {
    for (let first = 0; first < slopes.length; first += LIMITS_EACH) {
      if (this.amounts[first + PART_LOAD] === Infinity) continue;
      const rounded = slopes[first + PART_LOAD]!;
      slopes[first + PART_LOAD] = rounded - slopes[first + ROOM]!;
      if (point[first + PART_LOAD]! >= point[first + ROOM]! && rounded > slopes[first + ROOM]!)
        slopes[first + ROOM] = rounded;
    }
  }

  confine(point: Float64Array): void {
    for (let first = 0; first < point.length; first += LIMITS_EACH)
      point[first + PART_LOAD] = Math.min(point[first + PART_LOAD]!, point[first + ROOM]!);
  }

  /** Adds what a service uses of each limit. */
  count({ times, loads }: Service, roundTrip: number, used: Float64Array): void {
    for (const [each, time] of times.entries()) {
      used[LIMITS_EACH * time + ROOM]! += loads[each]! / this.#load;
      used[LIMITS_EACH * time + PART_LOAD]! += (loads[each]! - this.#partLoads[time]!) / this.#load;
      for (let minute = time; minute < Math.min(time + roundTrip, this.#partLoads.length); minute++)
        used[LIMITS_EACH * minute + FLEET]! += 1;
    }
  }
}
