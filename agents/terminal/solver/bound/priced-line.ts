import { type Prices, vehiclePrice } from '../search/best-times.ts';
import type { CostModel, Line, Service } from '../search/line.ts';

/** Of one line, over all minutes. Beyond it the method gives up, as it does for millions of passengers. */
const MOST_CELLS = 1 << 23;
const MOST_QUEUE_LENGTHS = 1 << 15;

const STAYS = -1;

/**
 * One line's cheapest service when leaving has a price by the passenger and minute. It may then pay to leave some
 * behind, so this dynamic programme keeps every length of the queue, up to the one that has cost least so far.
 */
export class PricedLine {
  cells = 0;
  #costs = new Float64Array(MOST_QUEUE_LENGTHS);
  #next = new Float64Array(MOST_QUEUE_LENGTHS);
  /** The queue lengths that may yet be the best to board from: a sliding-window minimum. */
  readonly #candidates = new Int32Array(MOST_QUEUE_LENGTHS);
  /** By minute and queue length: how many left. */
  readonly #loads = new Int32Array(MOST_CELLS);
  readonly #offsets: Int32Array;

  constructor(
    readonly model: CostModel,
    readonly room: Float64Array,
  ) {
    this.#offsets = new Int32Array(room.length);
  }

  solve(line: Line, prices: Prices): (Service & { cost: number }) | null {
    const { waiting, penalty } = this.model;
    const { ready, due } = line;
    const loads = this.#loads;
    const candidates = this.#candidates;
    let shortest = 0;
    let longest = 0;
    let used = 0;
    this.#costs[0] = line.constant + line.dropCost;
    for (let minute = 0; minute < ready.length; minute++) {
      // As small integers, since they index the tables.
      const come = Math.min(ready[minute]! - (minute > 0 ? ready[minute - 1]! : 0), MOST_QUEUE_LENGTHS) | 0;
      const places = Math.min(line.seats[minute]!, this.room[minute]!, MOST_QUEUE_LENGTHS) | 0;
      const low = shortest + come;
      const high = longest + come;
      shortest = Math.max(0, low - places);
      if (high >= MOST_QUEUE_LENGTHS || used + high - shortest >= MOST_CELLS) return null;
      const costs = this.#costs;
      const next = this.#next;
      const offset = used - shortest;
      const fixed = line.charge[minute]! + vehiclePrice(prices, minute, line.roundTrip);
      const each = line.fare[minute]! + prices.room[minute]!;
      const rate = waiting[minute]!;
      const allowed = ready[minute]! - due[minute]!;
      const mayStay = line.isPinned[minute] === 0;
      let head = 0;
      let tail = 0;
      let least = Infinity;
      for (let queue = high; queue >= shortest; queue--) {
        const staying = queue >= low ? costs[queue - come]! : Infinity;
        if (queue >= low) {
          while (
            tail > head &&
            costs[candidates[tail - 1]! - come]! + each * (candidates[tail - 1]! - queue) >= staying
          )
            tail--;
          candidates[tail++] = queue;
        }
        if (candidates[head]! > queue + places) head++;
        const load = candidates[head]! - queue;
        const leaving = costs[queue + load - come]! + fixed + each * load;
        const stays = mayStay && staying <= leaving;
        const cost =
          (stays ? staying : leaving) + rate * queue + (queue > allowed ? penalty * (queue - allowed) : 0);
        loads[offset + queue] = stays ? STAYS : load;
        next[queue] = cost;
        if (cost > least) continue;
        least = cost;
        longest = queue;
      }
      this.#offsets[minute] = offset;
      this.cells += high - shortest + 8;
      used = offset + longest + 1;
      this.#costs = next;
      this.#next = costs;
    }
    return { ...this.#trace(ready, longest), cost: this.#costs[longest]! };
  }

  #trace(ready: Float64Array, last: number): Service {
    const [times, loads]: [number[], number[]] = [[], []];
    for (let [minute, queue] = [ready.length - 1, last]; minute >= 0; minute--) {
      const load = this.#loads[this.#offsets[minute]! + queue]!;
      if (load !== STAYS) {
        times.push(minute);
        loads.push(load);
      }
      queue += Math.max(0, load) - ready[minute]! + (minute > 0 ? ready[minute - 1]! : 0);
    }
    return { times: times.reverse(), loads: loads.reverse() };
  }
}
