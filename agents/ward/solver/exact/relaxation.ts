import type { Budget } from '@parley/anytime';
import type { Highs } from 'highs';
import type { Line } from '../compiled/grid.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Precision } from '../line/line-finder.ts';
import { Master, type MasterSolution } from './master.ts';
import { type Decision, Restrictions } from './restrictions.ts';
import type { Column, Subproblem } from './subproblem.ts';

const POOL_PER_MEMBER = 150;
const SMOOTHING = 0.7;

export interface Relaxed {
  /** No roster that keeps the decisions costs less. */
  readonly bound: number;
  /** Left out if the decisions cannot be kept, if the bound rules them out, or if the search gave up. */
  readonly solution?: MasterSolution;
}

export interface Aim {
  /** Known beforehand, as from the parent node. */
  readonly bound: number;
  /** Whether a node with this bound may still hold a better roster. */
  isOpen(bound: number): boolean;
  /** Whether the programme's value is near enough to the bound. */
  isClose(bound: number, value: number): boolean;
  /** Unless the bound must hold, the best lines found are taken for the best there are. */
  readonly proving: boolean;
  onBound?(bound: number): void;
}

interface Round {
  readonly bound: number;
  /** The bound, if the lines found are the best. */
  readonly estimate: number;
  readonly columns: Column[];
}

/** The linear relaxation of a subproblem, by column generation with smoothed prices (Wentges). */
export class Relaxation {
  readonly #subproblem: Subproblem;
  readonly #budget: Budget;
  readonly #master: Master;
  /** By member: the lines seen so far, which are cheaper to look through than to find again. */
  readonly #pool: Column[][];
  #allowed: Column[][] = [];
  #restrictions: Restrictions;
  /** The row prices that gave the best bound. */
  centre: Float64Array | undefined;

  constructor(highs: Highs, subproblem: Subproblem, first: readonly Column[], budget: Budget) {
    this.#subproblem = subproblem;
    this.#budget = budget;
    this.#master = new Master(highs, subproblem, first, budget);
    this.#pool = first.map((column) => [column]);
    this.#restrictions = new Restrictions(subproblem, []);
  }

  /** Puts lines, by member, in the pool and the programme. */
  suggest(lines: readonly (readonly Line[])[]): void {
    const columns = lines.flatMap((own, member) => own.map((line) => this.#subproblem.column(member, line)));
    for (const column of columns) this.#pool[column.member]!.push(column);
    this.#master.add(columns);
  }

  /** Yields after each round, so that other moves can have their turn. */
  *solve(decisions: readonly Decision[], aim: Aim): Generator<void, Relaxed> {
    const unmet = this.#restrict(decisions);
    if (unmet) return unmet;
    let { bound } = aim;
    let centreBound = -Infinity;
    for (;;) {
      const solution = this.#master.solve();
      if (!solution) return { bound };
      let columns: Column[] = [];
      for (const [smoothing, precision] of this.#attempts(aim)) {
        if (aim.isClose(bound, solution.value)) break;
        const { centre } = this;
        const prices = solution.rowPrices.map((price, row) =>
          centre ? price + smoothing * (centre[row]! - price) : price,
        );
        const round = this.#price(prices, precision);
        if (!round) return { bound };
        if (round.estimate > centreBound) [centreBound, this.centre] = [round.estimate, prices];
        bound = Math.max(bound, aim.proving ? round.bound : Math.min(round.estimate, solution.value));
        aim.onBound?.(bound);
        if (!aim.isOpen(bound)) return { bound };
        columns = round.columns.filter((column) => !this.#master.has(column) && helps(column, solution));
        if (columns.length > 0) break;
      }
      if (columns.length === 0) return { bound, solution };
      this.#master.add(columns);
      yield;
    }
  }

  dispose(): void {
    this.#master.dispose();
  }

  /** Each is tried only if the one before found nothing. */
  *#attempts(aim: Aim): Generator<[smoothing: number, precision: Precision]> {
    if (this.centre) yield [SMOOTHING, 'rough'];
    yield [0, 'rough'];
    if (!aim.proving) return;
    yield [SMOOTHING, 'fair'];
    yield [0, 'thorough'];
  }

  /** Returns an outcome only if some member is left without a line. */
  #restrict(decisions: readonly Decision[]): Relaxed | undefined {
    const { members, prices } = this.#subproblem;
    const restrictions = new Restrictions(this.#subproblem, decisions);
    this.#restrictions = restrictions;
    this.#master.allowOnly((column) => restrictions.allows(column));
    this.#allowed = [];
    for (const [member, { finder }] of members.entries()) {
      const pool = this.#pool[member]!;
      if (pool.length > 2 * POOL_PER_MEMBER) {
        this.#pool[member] = pool.filter(
          (column, age) => age >= pool.length - POOL_PER_MEMBER || this.#master.has(column),
        );
      }
      const allowed = this.#pool[member]!.filter((column) => restrictions.allows(column));
      this.#allowed.push(allowed);
      this.#budget.spend(2000 + 60 * pool.length);
      if (allowed.some((column) => this.#master.has(column))) continue;
      if (allowed.length === 0) {
        const bans = restrictions.bans[member];
        const { line, bound } = finder.find({ prices, cutoff: Infinity, bans, precision: 'thorough' });
        if (!line) return { bound: bound === Infinity ? Infinity : -Infinity };
        this.#remember(member, line);
      }
      this.#master.add(allowed.slice(-1));
    }
    return undefined;
  }

  /** Finds each member's cheapest line at these prices. Undefined if the budget ends first. */
  #price(rowPrices: Float64Array, precision: Precision): Round | undefined {
    const { members, prices } = this.#subproblem;
    const columns: Column[] = [];
    let estimate = this.#subproblem.setRowPrices(rowPrices);
    let doubt = 0;
    for (const [member, { finder }] of members.entries()) {
      if (this.#budget.exhausted) return undefined;
      const allowed = this.#allowed[member]!;
      let cheapest = allowed[0]!;
      let value = Infinity;
      for (const column of allowed) {
        const priced = pricedCost(column, rowPrices);
        if (priced < value) [cheapest, value] = [column, priced];
      }
      this.#budget.spend(allowed.length * (20 + 2 * cheapest.rows.length));
      if (!this.#restrictions.isSettled(member)) {
        const bans = this.#restrictions.bans[member];
        const found = finder.find({ prices, cutoff: value - tolerance(value), bans, precision });
        if (found.line) [cheapest, value] = [this.#remember(member, found.line), found.value];
        doubt += Math.max(0, value - found.bound);
      }
      columns.push(cheapest);
      estimate += value;
    }
    return { bound: estimate - doubt, estimate, columns };
  }

  #remember(member: number, line: Line): Column {
    const column = this.#subproblem.column(member, line);
    this.#pool[member]!.push(column);
    this.#allowed[member]!.push(column);
    return column;
  }
}

function pricedCost({ cost, rows }: Column, rowPrices: Float64Array): number {
  let priced = cost;
  for (const row of rows) priced += rowPrices[row]!;
  return priced;
}

function helps(column: Column, { rowPrices, memberPrices }: MasterSolution): boolean {
  const price = memberPrices[column.member]!;
  return pricedCost(column, rowPrices) < price - 2 * tolerance(price);
}
