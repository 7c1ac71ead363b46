import type { Random } from '@parley/anytime';

const SPINS_PER_SEGMENT = 500;
const MEMORY = 0.8;
/** No choice gets less than this share of what the best one gets, so each can prove itself again. */
const LEAST_SHARE = 0.1;

/** Draws among choices, the more often the more each has lately earned for its work. */
export class Roulette {
  readonly #weights: Float64Array;
  readonly #earned: Float64Array;
  readonly #spent: Float64Array;
  #total: number;
  #spins = 0;

  constructor(choices: number) {
    this.#weights = new Float64Array(choices).fill(1);
    this.#earned = new Float64Array(choices);
    this.#spent = new Float64Array(choices);
    this.#total = choices;
  }

  spin(random: Random): number {
    if (++this.#spins % SPINS_PER_SEGMENT === 0) this.#reweigh();
    let left = random.fraction() * this.#total;
    let choice = 0;
    for (; choice < this.#weights.length - 1 && left >= this.#weights[choice]!; choice++)
      left -= this.#weights[choice]!;
    return choice;
  }

  record(choice: number, earned: number, spent: number): void {
    this.#earned[choice]! += earned;
    this.#spent[choice]! += spent;
  }

  #reweigh(): void {
    const yields = this.#earned.map((earned, choice) => earned / (this.#spent[choice]! || 1));
    const best = Math.max(...yields);
    this.#total = 0;
    for (const [choice, each] of yields.entries()) {
      this.#weights[choice] = best > 0 ? Math.max(LEAST_SHARE, each / best) : 1;
      this.#total += this.#weights[choice]!;
      this.#earned[choice]! *= MEMORY;
      this.#spent[choice]! *= MEMORY;
    }
  }
}
