/** First in, first out, with no step in it twice. It allocates nothing once it is made. */
export class StepQueue {
  size = 0;
  readonly #ring: Int32Array;
  readonly #isIn: Uint8Array;
  #head = 0;

  constructor(steps: number) {
    this.#ring = new Int32Array(steps);
    this.#isIn = new Uint8Array(steps);
  }

  add(step: number): void {
    if (this.#isIn[step]) return;
    const place = this.#head + this.size++;
    this.#isIn[step] = 1;
    this.#ring[place < this.#ring.length ? place : place - this.#ring.length] = step;
  }

  take(): number {
    const step = this.#ring[this.#head]!;
    this.#head = this.#head + 1 < this.#ring.length ? this.#head + 1 : 0;
    this.#isIn[step] = 0;
    this.size -= 1;
    return step;
  }
}
