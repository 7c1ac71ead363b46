import { range } from 'd3-array';
import type { Highs } from 'highs';
import { Tree } from '../exact/tree.ts';
import type { LagrangianSearch } from './lagrangian-search.ts';
import type { SearchContext } from './search-context.ts';

/** Branch and price over the whole region, in instalments. Dispose of it after use. */
export class Proof {
  readonly #tree: Tree;
  readonly #steps: Generator<void, void>;
  readonly #context: SearchContext;

  /** Starts from the Lagrangian search's lines and prices, which saves the first and slowest rounds. */
  constructor(highs: Highs, context: SearchContext, { smoothed, recent }: LagrangianSearch) {
    const members = context.members(range(context.model.nurses.length), context.days);
    this.#context = context;
    this.#tree = new Tree(highs, context, members);
    const { relaxation, subproblem } = this.#tree;
    relaxation.centre = Float64Array.from(subproblem.rows, ({ post }) => smoothed.basePrices[post]!);
    relaxation.suggest(members.map(({ nurse }) => [...new Set(recent.map((lines) => lines[nurse]!))]));
    this.#steps = this.#tree.explore(true);
  }

  /** By post: what one more nurse costs in the relaxation, once that is solved. */
  get prices(): Float64Array | undefined {
    const { root, subproblem } = this.#tree;
    if (!root) return undefined;
    const prices = this.#context.incumbent.draft.prices.slice();
    for (const [row, { post }] of subproblem.rows.entries()) prices[post] = root.rowPrices[row]!;
    return prices;
  }

  /** Goes on from where it stopped, for so much work or to the end. */
  *advance(work: number): Generator<void, void> {
    const spent = this.#context.budget.meter();
    for (let done = false; !done && spent() < work; ) {
      done = this.#steps.next().done ?? false;
      this.#context.incumbent.raiseBound(this.#tree.bound);
      yield;
    }
  }

  dispose(): void {
    this.#tree.dispose();
  }
}
