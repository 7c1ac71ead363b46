/** A seeded generator in 32-bit integer arithmetic (a Weyl sequence, mixed), the same on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = mix(seed | 0);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (mix(this.#state) >>> 0) / 0x1_0000_0000;
  }

  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** The numbers below `count`, in random order. */
  order(count: number): number[] {
    const order: number[] = [];
    for (let next = 0; next < count; next++) {
      const place = this.below(next + 1);
      order.push(order[place] ?? next);
      order[place] = next;
    }
    return order;
  }
}

/** Scatters the bits of an integer, as MurmurHash3's last step does. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
