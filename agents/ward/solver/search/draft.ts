import { type Line, OFF } from '../compiled/grid.ts';
import type { Model } from '../compiled/model.ts';

/** A roster being worked on: a line for each nurse of the region, with its cover kept up to date. */
export class Draft {
  readonly model: Model;
  readonly lines: Line[];
  readonly lineCosts: number[];
  /** By post: the nurses on it. */
  readonly counts: Int32Array;
  /** By post: what one more nurse there costs, by `priceAt`. */
  readonly prices: Float64Array;
  #cost: number | undefined;

  constructor(model: Model, lines: readonly Line[]) {
    this.model = model;
    this.lines = [...lines];
    this.lineCosts = lines.map((line, nurse) => model.nurses[nurse]!.lineCost(line));
    this.counts = model.outsideCounts.slice();
    for (const line of lines) {
      for (let day = 0; day < line.length; day++) {
        if (line[day] !== OFF) this.counts[day * model.grid.roles + line[day]!]!++;
      }
    }
    this.prices = new Float64Array(model.grid.posts);
    for (let post = 0; post < this.prices.length; post++) {
      this.prices[post] = model.postCosts[post]!.slope(this.counts[post]!);
    }
  }

  /** Summed afresh after a change, since a running total would keep the rounding of hard costs. */
  get cost(): number {
    if (this.#cost !== undefined) return this.#cost;
    let cost = this.model.constant;
    for (let post = 0; post < this.counts.length; post++)
      cost += this.model.postCosts[post]!.at(this.counts[post]!);
    for (const lineCost of this.lineCosts) cost += lineCost;
    this.#cost = cost;
    return cost;
  }

  isLegal(nurse: number): boolean {
    return !this.model.nurses[nurse]!.breaksHardRule(this.lineCosts[nurse]!);
  }

  /** What one more nurse costs on a post that has `count`. */
  priceAt(post: number, count: number): number {
    return this.model.postCosts[post]!.slope(count);
  }

  setLine(nurse: number, line: Line): void {
    const old = this.lines[nurse]!;
    if (line === old) return;
    for (let day = 0; day < line.length; day++) {
      if (line[day] === old[day]) continue;
      this.#count(day, old[day]!, -1);
      this.#count(day, line[day]!, 1);
    }
    this.lines[nurse] = line;
    this.lineCosts[nurse] = this.model.nurses[nurse]!.lineCost(line);
    this.#cost = undefined;
  }

  setLines(lines: readonly Line[]): void {
    for (const [nurse, line] of lines.entries()) this.setLine(nurse, line);
  }

  /** Runs `use` on the prices that a nurse would face if she did not work these days. */
  without<Result>(nurse: number, days: readonly number[], use: (prices: Float64Array) => Result): Result {
    const line = this.lines[nurse]!;
    for (const day of days) this.#count(day, line[day]!, -1);
    const result = use(this.prices);
    for (const day of days) this.#count(day, line[day]!, 1);
    return result;
  }

  #count(day: number, role: number, change: number): void {
    if (role === OFF) return;
    const post = day * this.model.grid.roles + role;
    this.counts[post]! += change;
    this.prices[post] = this.priceAt(post, this.counts[post]!);
  }
}
