import type { Highs } from 'highs';
import type { Bargaining } from './bargain.ts';
import type { Incumbent } from './incumbent.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { Proof } from './proof.ts';
import type { Workshop } from './workshop.ts';

const FIRST_SWEEPS = 40;
/** A budget of fewer sweeps goes to a single cycle. */
const SWEEPS_FOR_TWO_CYCLES = 600;
/** Each round is so many times as long as the one before. */
const GROWTH = 3;
/** Branch and price is begun only if the budget holds its first relaxation so many times over. */
const RELAXATIONS_TO_START = 4;
/** With this many, dives and a proof are within reach too. */
const RELAXATIONS_TO_FINISH = 12;
const NEIGHBOURHOOD_SHARE = 0.2;

/** Which share of its budget a search gives to branch and price, where that can finish. */
export function proofShare(lane: number | undefined): number {
  if (lane === undefined) return 0.6;
  return lane % 2 === 0 ? 0.85 : 0;
}

/** Divides the budget between the three methods, in ever longer rounds. Dispose of it after use. */
export class Search {
  readonly #highs: Highs;
  readonly #workshop: Workshop;
  readonly #incumbent: Incumbent;
  readonly #bargaining: Bargaining;
  #proof: Proof | undefined;

  constructor(highs: Highs, workshop: Workshop, incumbent: Incumbent, bargaining: Bargaining) {
    this.#highs = highs;
    this.#workshop = workshop;
    this.#incumbent = incumbent;
    this.#bargaining = bargaining;
  }

  get prices(): Float64Array | undefined {
    return this.#proof?.prices;
  }

  /** Never ends; yields after every small step, so that the caller can stop it. */
  *run(shareOfProof: number): Generator<void, void> {
    const { budget } = this.#workshop;
    const neighbourhoods = new Neighbourhoods(this.#highs, this.#workshop, this.#incumbent);
    const spent = budget.meter();
    yield* this.#bargaining.warmUp();
    const relaxationWork = this.#relaxationWork();
    const relaxations = budget.remaining / relaxationWork;
    const triesProof = shareOfProof > 0 && relaxations >= RELAXATIONS_TO_START;
    const isHurried = !triesProof && budget.remaining < SWEEPS_FOR_TWO_CYCLES * this.#bargaining.sweepWork;
    yield* this.#bargaining.cycle(
      isHurried ? Infinity : FIRST_SWEEPS,
      (1 - NEIGHBOURHOOD_SHARE) * budget.remaining,
    );
    if (triesProof) {
      this.#proof = new Proof(this.#highs, this.#workshop, this.#incumbent, this.#bargaining);
      yield* this.#proof.advance(1.5 * relaxationWork);
    }
    const share = relaxations >= RELAXATIONS_TO_FINISH ? shareOfProof : 0;
    for (let round = GROWTH * Math.max(1, spent()); ; round *= GROWTH) {
      // One long cycle is worth more than two short ones, so the last round takes all that is left.
      const work = Math.max(1, budget.remaining < GROWTH * round ? budget.remaining : round);
      const spentInRound = budget.meter();
      if (this.#proof) yield* this.#proof.advance(share * work);
      const rest = work - spentInRound();
      if (rest > (FIRST_SWEEPS / 2) * this.#bargaining.sweepWork) {
        yield* this.#bargaining.cycle(Infinity, (1 - NEIGHBOURHOOD_SHARE) * rest);
      }
      yield* neighbourhoods.search(Math.max(1, work - spentInRound()));
    }
  }

  dispose(): void {
    this.#proof?.dispose();
  }

  /** Column generation takes about as many rounds as it has rows, each about as long as a sweep. */
  #relaxationWork(): number {
    const { model, days } = this.#workshop;
    const { roles } = model.grid;
    let rows = model.nurses.length;
    for (const day of days) {
      for (const cost of model.postCosts.slice(day * roles, (day + 1) * roles))
        if (cost.slope(0) !== cost.beyond) rows++;
    }
    return rows * Math.max(this.#bargaining.sweepWork, (rows * rows) / 30_000);
  }
}
