import type { ShopProblem } from './problem.ts';

/** Transport times between machines, which go by their place in the problem. */
export class TransportTimes {
  readonly exist: boolean;
  readonly #rows: (Int32Array | undefined)[];

  constructor({ machines, transport }: ShopProblem) {
    const places = new Map(machines.map(({ id }, place) => [id, place]));
    this.exist = transport.length > 0;
    this.#rows = machines.map(() => undefined);
    for (const { from, to, minutes } of transport) {
      const row = this.#rows[places.get(from)!] ?? new Int32Array(machines.length);
      row[places.get(to)!] = minutes;
      this.#rows[places.get(from)!] = row;
    }
  }

  between(from: number, to: number): number {
    return this.exist ? (this.#rows[from]?.[to] ?? 0) : 0;
  }
}
