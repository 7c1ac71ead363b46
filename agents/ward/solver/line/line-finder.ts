import type { Budget } from '@parley/anytime';
import { type Line, OFF } from '../compiled/grid.ts';
import { Beam, type Found } from './beam.ts';
import { type Bans, Choices } from './choices.ts';
import { FullTable } from './full-table.ts';
import { LineGraph } from './line-graph.ts';
import { PacedTable } from './paced-table.ts';
import { PricedTable, type ResourcePrices } from './priced-table.ts';
import type { Span } from './span.ts';

/** These keep one search to some tens of milliseconds, and its table to some tens of megabytes. */
const MOST_TABLE_EFFORT = 12e6;
const MOST_BEAM_EFFORT = 2e5;
/** Below this effort for each arc, the full table costs no more than tuning prices would. */
const CHEAP_TABLE_EFFORT = 30;
/** From this length on, a beam needs pacing to end within its limits. */
const LONG_SPAN_DAYS = 100;

/**
 * `rough` prices the totals unless counting them is cheap. `fair` counts minutes and weekends if the table
 * fits. `thorough` also widens the beam until the line is proven the best, or the proof grows too long.
 */
export type Precision = 'rough' | 'fair' | 'thorough';

const TUNING_PASSES = { rough: 5, fair: 8, thorough: 20 };
const NANOSECONDS_PER_LABEL = 40;
const FIRST_WIDTH = 10;
const PACED = { rough: { passes: 3, width: 3 }, fair: { passes: 12, width: 4 } };

/** Which hard rules a line may break, at their weighted price: none, those on totals, or any. */
export type Leeway = 'none' | 'totals' | 'any';

export interface Query {
  /** By post: what it costs to put the nurse there. */
  readonly prices: Float64Array;
  /** Only a line of lower value is wanted. */
  readonly cutoff: number;
  readonly bans?: Bans;
  readonly precision: Precision;
}

/** Finds one nurse's cheapest line over a span, again and again at changing prices. */
export class LineFinder {
  readonly span: Span;
  readonly #graph: LineGraph;
  readonly #full: FullTable | undefined;
  readonly #priced: PricedTable;
  readonly #resourcePrices: ResourcePrices;
  readonly #budget: Budget;

  constructor(span: Span, leeway: Leeway, resourcePrices: ResourcePrices, budget: Budget) {
    this.span = span;
    this.#graph = new LineGraph(new Choices(span, leeway !== 'any'), leeway !== 'any');
    const full = new FullTable(this.#graph, leeway === 'none');
    this.#full = full.effort <= MOST_TABLE_EFFORT ? full : undefined;
    this.#priced = new PricedTable(this.#graph, resourcePrices);
    this.#resourcePrices = resourcePrices;
    this.#budget = budget;
    budget.spend(30_000 + 40 * span.line.length + 35 * this.arcs + 40 * this.#graph.choices.slotCost.length);
  }

  /** Whether minutes and weekends are counted exactly, rather than priced. */
  get countsTotals(): boolean {
    return this.#full !== undefined;
  }

  get arcs(): number {
    return this.#graph.arcCost.length;
  }

  /** Every post that a line found here could work on a free day. */
  reachablePosts(): number[] {
    const { slotStart, optionShift, kinds } = this.#graph.choices;
    const { nurse, first, freeDays } = this.span;
    const posts: number[] = [];
    for (const day of freeDays) {
      const end = slotStart[(day - first + 1) * kinds]!;
      for (let option = slotStart[(day - first) * kinds]!; option < end; option++) {
        if (optionShift[option] === OFF) continue;
        const unskilled = day * nurse.grid.roles + optionShift[option]! * nurse.grid.skills;
        for (const skill of nurse.skills) posts.push(unskilled + skill);
      }
    }
    return posts;
  }

  /** A line's cost with the prices of its free days' posts. */
  valueOf(line: Line, prices: Float64Array): number {
    const { nurse, freeDays } = this.span;
    let value = nurse.lineCost(line);
    for (const day of freeDays) if (line[day] !== OFF) value += prices[day * nurse.grid.roles + line[day]!]!;
    this.#budget.spend(25 * line.length);
    return value;
  }

  /** Whether `rough` precision is as good as `fair`. */
  get isCheap(): boolean {
    return this.#full !== undefined && this.#full.effort <= CHEAP_TABLE_EFFORT * this.arcs;
  }

  find({ prices, cutoff, bans, precision }: Query): Found {
    const { choices } = this.#graph;
    choices.setPostPrices(prices, bans);
    this.#budget.spend(6000 + choices.optionShift.length * (20 + 5 * this.span.nurse.skills.length));
    const full = precision !== 'rough' || this.isCheap ? this.#full : undefined;
    if (!full && precision !== 'thorough' && this.span.length >= LONG_SPAN_DAYS)
      return this.#findPaced(precision, cutoff);
    let found: Found = { line: undefined, value: cutoff, bound: -Infinity };
    if (full && this.#counterPrices().every((price) => price === 0)) {
      found = this.#narrow(this.#prepare(full), 1, found);
      if (isProven(found)) return found;
    }
    this.#spendPasses(this.#priced.tune(TUNING_PASSES[precision]));
    const beam = this.#prepare(full);
    if (full) found = this.#narrow(beam, 1, found);
    for (let width = FIRST_WIDTH; !isProven(found); width *= 4) {
      found = this.#narrow(beam, width, found);
      if (precision !== 'thorough' || beam.effort > MOST_BEAM_EFFORT || width > MOST_BEAM_EFFORT) break;
    }
    return found;
  }

  #findPaced(precision: keyof typeof PACED, cutoff: number): Found {
    const { passes, width } = PACED[precision];
    this.#priced.follow(passes);
    this.#spendPasses(passes + 1);
    const beam = new Beam(this.#graph, new PacedTable(this.#graph, this.#priced), this.#counterPrices());
    const { line, value } = beam.run(width, Infinity);
    this.#budget.spend(NANOSECONDS_PER_LABEL * beam.effort);
    return { line: value < cutoff ? line : undefined, value: Math.min(value, cutoff), bound: -Infinity };
  }

  #counterPrices(): number[] {
    return this.span.counters.map(({ quota }) => this.#resourcePrices.ofQuota(quota));
  }

  #spendPasses(passes: number): void {
    this.#budget.spend(passes * (2500 + 4.5 * this.arcs + 10 * this.#graph.choices.slotCost.length));
  }

  #prepare(full: FullTable | undefined): Beam {
    const { choices } = this.#graph;
    if (full) {
      choices.setResourcePrices(this.#priced.dutyPrices(), 0);
      full.fill();
      this.#budget.spend(2 * full.effort + 10 * choices.slotCost.length);
    } else {
      this.#priced.fill();
      this.#spendPasses(1);
    }
    return new Beam(this.#graph, full ?? this.#priced, this.#counterPrices());
  }

  /** Closes the gap between the best line and the bound from both sides. */
  #narrow(beam: Beam, width: number, known: Found): Found {
    const effort = beam.effort;
    const { line, value, bound } = beam.run(width, known.value);
    this.#budget.spend(NANOSECONDS_PER_LABEL * (beam.effort - effort));
    return { line: line ?? known.line, value, bound: Math.max(bound, known.bound) };
  }
}

function isProven({ value, bound }: Found): boolean {
  return bound >= value;
}
