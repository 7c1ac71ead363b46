const CELLS = 1 << 16;

/** Until which iteration each pair is forbidden. Pairs may share a cell, which only forbids a little more. */
export class TabuList {
  now = 0;
  readonly #until = new Float64Array(CELLS);

  forbid(first: number, second: number, iterations: number): void {
    this.#until[cellOf(first, second)] = this.now + iterations;
  }

  forbids(first: number, second: number): boolean {
    return this.#until[cellOf(first, second)]! > this.now;
  }
}

const cellOf = (first: number, second: number): number =>
  Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b) >>> 16;
