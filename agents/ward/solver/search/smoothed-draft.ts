import type { Random } from '@parley/anytime';
import type { Line } from '../compiled/grid.ts';
import type { Model } from '../compiled/model.ts';
import { Draft } from './draft.ts';

const MOST_URGENCY = 100;

/**
 * A draft whose posts have smooth prices in place of their true, kinked ones: an augmented Lagrangian. Each
 * post has a base price that follows its shortage or surplus, so a nurse can leave a post that is just
 * covered, and another is drawn in.
 */
export class SmoothedDraft extends Draft {
  readonly basePrices: Float64Array;
  /** By post: how much each further nurse raises the price. */
  readonly #stiffness: Float64Array;
  /** By post: a factor on its stiffness, which grows while it breaks a hard rule. */
  readonly #urgency: Float64Array;

  constructor(model: Model, lines: readonly Line[]) {
    super(model, lines);
    this.basePrices = new Float64Array(model.grid.posts);
    this.#stiffness = new Float64Array(model.grid.posts);
    this.#urgency = new Float64Array(model.grid.posts).fill(1);
  }

  override priceAt(post: number, count: number): number {
    return this.#smoothSlope(post, count + 0.5);
  }

  /** The stiffness varies from post to post, which also breaks ties. */
  setStiffness(stiffness: number, random: Random): void {
    for (let post = 0; post < this.prices.length; post++) {
      this.#stiffness[post] = stiffness * this.#urgency[post]! * (0.5 + random.fraction());
      this.prices[post] = this.priceAt(post, this.counts[post]!);
    }
  }

  /** Moves each base price part of the way to the slope at the post's present count. */
  adjust(rate: number): void {
    const { basePrices, counts, model } = this;
    for (let post = 0; post < basePrices.length; post++) {
      basePrices[post]! += rate * (this.#smoothSlope(post, counts[post]!) - basePrices[post]!);
      const isIllegal = model.postCosts[post]!.at(counts[post]!) >= model.weighting.hardCover / 2;
      this.#urgency[post] = Math.min(
        MOST_URGENCY,
        Math.max(1, this.#urgency[post]! * (isIllegal ? 1.3 : 0.95)),
      );
    }
  }

  /** The slope of the post's Moreau envelope: its true slopes, joined by ramps at the kinks. */
  #smoothSlope(post: number, count: number): number {
    const cost = this.model.postCosts[post]!;
    let slope = cost.slope(0);
    for (let kink = cost.anchor; kink <= cost.anchor + cost.steps.length; kink++) {
      const ramp = this.basePrices[post]! + this.#stiffness[post]! * (count - kink);
      if (ramp <= slope) break;
      slope = Math.min(cost.slope(kink), ramp);
    }
    return slope;
  }
}
