/** A sum whose terms are changed one at a time, and then kept or undone. */
export class RunningSum {
  total = 0;
  readonly terms: Float64Array;
  /** Pairs of a place and the term that it had. */
  readonly #log: number[] = [];
  #logged = 0;
  #keptTotal = 0;

  constructor(count: number) {
    this.terms = new Float64Array(count);
  }

  set(place: number, term: number): void {
    const old = this.terms[place]!;
    if (term === old) return;
    this.#log[this.#logged++] = place;
    this.#log[this.#logged++] = old;
    this.terms[place] = term;
    this.total += term - old;
  }

  keep(): void {
    this.#logged = 0;
    this.#keptTotal = this.total;
  }

  undo(): void {
    for (; this.#logged > 0; this.#logged -= 2)
      this.terms[this.#log[this.#logged - 2]!] = this.#log[this.#logged - 1]!;
    this.total = this.#keptTotal;
  }
}
