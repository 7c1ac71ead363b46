import { range } from 'd3-array';
import type { Highs } from 'highs';
import { Tree } from '../exact/tree.ts';
import type { Bargaining } from './bargain.ts';
import type { Workshop } from './workshop.ts';

/** Branch and price over the whole region, in instalments. Dispose of it after use. */
export class Proof {
  readonly #tree: Tree;
  readonly #steps: Generator<void, void>;
  readonly #workshop: Workshop;

  /** Starts from the market's lines and prices, which saves the first and slowest rounds. */
  constructor(highs: Highs, workshop: Workshop, { market, recent }: Bargaining) {
    const members = workshop.members(range(workshop.model.nurses.length), workshop.days);
    this.#workshop = workshop;
    this.#tree = new Tree(highs, workshop, members);
    const { relaxation, subproblem } = this.#tree;
    relaxation.centre = Float64Array.from(subproblem.rows, ({ post }) => market.basePrices[post]!);
    relaxation.suggest(members.map(({ nurse }) => [...new Set(recent.map((lines) => lines[nurse]!))]));
    this.#steps = this.#tree.explore(true);
  }

  /** By post: what one more nurse costs in the relaxation, once that is solved. */
  get prices(): Float64Array | undefined {
    const { root, subproblem } = this.#tree;
    if (!root) return undefined;
    const prices = this.#workshop.incumbent.draft.prices.slice();
    for (const [row, { post }] of subproblem.rows.entries()) prices[post] = root.rowPrices[row]!;
    return prices;
  }

  /** Goes on from where it stopped, for so much work or to the end. */
  *advance(work: number): Generator<void, void> {
    const spent = this.#workshop.budget.meter();
    for (let done = false; !done && spent() < work; ) {
      done = this.#steps.next().done ?? false;
      this.#workshop.incumbent.raiseBound(this.#tree.bound);
      yield;
    }
  }

  dispose(): void {
    this.#tree.dispose();
  }
}
