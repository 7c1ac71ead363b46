import type { Model } from '../model/model.ts';
import type { Incumbent } from './incumbent.ts';
import { Market } from './market.ts';
import { mend } from './mend.ts';
import type { Workshop } from './workshop.ts';

/** Sweeps over the nurses, each taking her best line at the market's prices, which move between sweeps. */
export class Bargaining {
  readonly market: Market;
  /** Of the latest sweep. */
  sweepWork = 0;
  readonly #workshop: Workshop;
  readonly #incumbent: Incumbent;
  readonly #coarse: number;
  readonly #fine: number;

  constructor(workshop: Workshop, incumbent: Incumbent) {
    this.#workshop = workshop;
    this.#incumbent = incumbent;
    this.market = new Market(workshop.model, incumbent.draft.lines);
    const kink = usualKink(workshop.model);
    this.#coarse = kink * 0.2;
    this.#fine = kink * 0.01;
  }

  /** Gives every nurse a legal line, spread over the posts that need her most. */
  open(): void {
    const { model, random, budget } = this.#workshop;
    this.market.setStiffness(this.#coarse / 2, random);
    for (const nurse of random.order(model.nurses.length)) mend(this.#workshop, this.market, nurse);
    this.sweepWork = budget.workDone;
    this.#incumbent.offer(this.market.lines, this.market.cost);
  }

  /** Softens the prices so that they find their level, then stiffens them until the roster sets. */
  *cycle(sweeps: number): Generator<void, void> {
    const { market } = this;
    const { model, random, budget } = this.#workshop;
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      const workBefore = budget.workDone;
      const phase = sweep / sweeps;
      const rise = Math.max(0, 1 - phase / 0.3, (phase - 0.6) / (1 - 0.6));
      market.setStiffness(this.#fine + (this.#coarse - this.#fine) * rise * rise * rise, random);
      for (const nurse of random.order(model.nurses.length)) {
        this.#workshop.respond(market, nurse, this.#workshop.finder(market, nurse, this.#workshop.days));
        yield;
      }
      market.adjust(0.5);
      budget.spend(60 * market.counts.length);
      this.#incumbent.offer(market.lines, market.cost);
      this.sweepWork = budget.workDone - workBefore;
    }
  }
}

/** The median of how far a post's weighted slopes lie apart, which sets the scale of its price. */
function usualKink({ postCosts, tariff }: Model): number {
  const soft = (slope: number) => (Math.abs(slope) < tariff.hardCover ? slope : 0);
  const kinks = [...new Set(postCosts)]
    .map((cost) => Math.abs(soft(cost.beyond) - soft(cost.slope(0)) || soft(cost.slope(cost.anchor))))
    .filter((kink) => kink > 0)
    .sort((a, b) => a - b);
  return kinks[kinks.length >> 1] ?? 100 * (tariff.granule || 1);
}
