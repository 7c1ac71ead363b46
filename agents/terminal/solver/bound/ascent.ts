import { bestTimes, type Prices } from '../search/best-times.ts';
import type { Line, Service } from '../search/line.ts';
import type { SearchContext } from '../search/rebuild.ts';
import { Limits } from './limits.ts';
import { PricedLine } from './priced-line.ts';

const NANOSECONDS_PER_CELL = 9;
const NANOSECONDS_PER_STEP = 35;

/** Times the gap to close for each unit of overuse. */
const FIRST_STRIDE = 4;
const LAST_SHARE_OF_STRIDE = 0.03;
const TREND_WEIGHT = 0.4;
const SPREAD_WEIGHT = 0.2;

type Point = Float64Array;

/**
 * Prices the limits that lines share, so that each line can be solved alone. Any prices give a proven lower bound.
 * Each climbs along the running mean of its limit's overuse, divided by the running root mean square, as in Adam.
 * Rush hours need far higher prices than nights, which one common step length could not give.
 */
export class Ascent {
  bound = -Infinity;
  readonly #limits: Limits;
  readonly #pricer: PricedLine | null;
  readonly #point: Point;
  #best: Point;
  readonly #trend: Point;
  readonly #spread: Point;
  #stride = 0;

  constructor(private readonly context: SearchContext) {
    const { model } = context.draft;
    this.#limits = new Limits(context.draft);
    this.#pricer =
      model.problem.terminalCapacity === undefined ? null : new PricedLine(model, this.#limits.supply.room);
    this.#point = this.#limits.firstPoint(context.draft);
    this.#best = this.#point.slice();
    this.#trend = new Float64Array(this.#point.length);
    this.#spread = this.#trend.slice();
  }

  get prices(): Prices {
    return this.#limits.pricesAt(this.#best);
  }

  /** `target` is a cost that some timetable reaches, and `progress` runs from 0 to 1. False if nothing more can be gained. */
  climb(target: number, progress: number): boolean {
    const point = this.#point;
    const found = this.#valueAt(point);
    if (!found) return false;
    const { value, slopes } = found;
    if (value > this.bound) [this.bound, this.#best] = [value, point.slice()];
    this.#limits.align(slopes, point);
    this.#stride ||=
      (FIRST_STRIDE * (target - value)) / slopes.reduce((sum, slope) => sum + Math.max(0, slope), 0);
    if (!(this.#stride > 0 && this.#stride < Infinity)) return false;
    const stride = this.#stride * LAST_SHARE_OF_STRIDE ** progress;
    for (const [limit, slope] of slopes.entries()) {
      const trend = this.#trend[limit]! + TREND_WEIGHT * (slope - this.#trend[limit]!);
      const spread = this.#spread[limit]! + SPREAD_WEIGHT * (slope * slope - this.#spread[limit]!);
      this.#trend[limit] = trend;
      this.#spread[limit] = spread;
      if (spread > 0) point[limit] = Math.max(0, point[limit]! + (stride * trend) / Math.sqrt(spread));
    }
    this.#limits.confine(point);
    return true;
  }

  #serviceOf(line: Line, prices: Prices): (Service & { cost: number }) | null {
    const { draft, budget } = this.context;
    if (this.#pricer) {
      const before = this.#pricer.cells;
      const service = this.#pricer.solve(line, prices);
      budget.spend(NANOSECONDS_PER_CELL * (this.#pricer.cells - before));
      return service;
    }
    const [usage, window] = [this.#limits.supply, { from: 0, until: draft.model.problem.horizon }];
    const { times, cost, steps } = bestTimes(draft.model, { line, window, usage, prices });
    budget.spend(NANOSECONDS_PER_STEP * steps);
    return { times, loads: times.map(() => 0), cost: cost + line.constant + line.dropCost };
  }

  #valueAt(point: Point): { value: number; slopes: Point } | null {
    const { draft, budget } = this.context;
    const [prices, slopes] = [this.#limits.pricesAt(point), new Float64Array(point.length)];
    let value = 0;
    for (const line of draft.lines) {
      const service = budget.interrupted ? null : this.#serviceOf(line, prices);
      if (!service) return null;
      value += service.cost;
      this.#limits.count(service, line.roundTrip, slopes);
    }
    for (const [limit, amount] of this.#limits.amounts.entries()) {
      slopes[limit] = amount < Infinity ? slopes[limit]! - amount : 0;
      if (point[limit]! > 0) value -= this.#limits.multiplier(point, limit) * amount;
    }
    return { value, slopes };
  }
}
