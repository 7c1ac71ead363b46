import { mix } from '@parley/anytime';

/** The partial lines that end on one day, held in columns. Labels that agree in all resources are merged. */
export class Labels {
  size = 0;
  node = new Int32Array(0);
  steps = new Int32Array(0);
  weekends = new Int32Array(0);
  cost = new Float64Array(0);
  /** The cost so far plus the bound on the rest. */
  estimate = new Float64Array(0);
  /** The last option, and the place in the trail of the one before. */
  option = new Int32Array(0);
  parent = new Int32Array(0);
  /** By `label * counters + counter`. */
  counts = new Int16Array(0);
  #counters = 0;
  #buckets = new Int32Array(0);
  #mask = 0;

  /** Empties the set, and makes room for so many labels. */
  reset(capacity: number, counters: number): void {
    if (capacity >= this.node.length) {
      const size = 2 * capacity + 1;
      this.node = new Int32Array(size);
      this.steps = new Int32Array(size);
      this.weekends = new Int32Array(size);
      this.cost = new Float64Array(size);
      this.estimate = new Float64Array(size);
      this.option = new Int32Array(size);
      this.parent = new Int32Array(size);
      this.#buckets = new Int32Array(4 * size);
    }
    if (this.counts.length < this.node.length * counters)
      this.counts = new Int16Array(this.node.length * counters);
    this.size = 0;
    this.#counters = counters;
    this.#mask = (1 << (32 - Math.clz32(capacity))) * 2 - 1;
    this.#buckets.fill(-1, 0, this.#mask + 1);
  }

  /**
   * Enters the label whose counts stand at place `size`. Returns the place at which to write the rest of it,
   * or -1 if an equal one is no dearer.
   */
  enter(node: number, steps: number, weekends: number, cost: number): number {
    const counters = this.#counters;
    let hash = Math.imul(node, 0x10001) + Math.imul(steps, 0x3d4d51cb) + Math.imul(weekends, 0x2545f491);
    for (let counter = 0; counter < counters; counter++) {
      hash = (Math.imul(hash, 31) + this.counts[this.size * counters + counter]!) | 0;
    }
    let bucket = mix(hash) & this.#mask;
    for (let known = this.#buckets[bucket]!; known >= 0; known = this.#buckets[bucket]!) {
      const alike =
        this.node[known] === node && this.steps[known] === steps && this.weekends[known] === weekends;
      if (alike && this.#hasNewCounts(known)) {
        if (cost >= this.cost[known]!) return -1;
        this.cost[known] = cost;
        return known;
      }
      bucket = (bucket + 1) & this.#mask;
    }
    this.#buckets[bucket] = this.size;
    this.node[this.size] = node;
    this.steps[this.size] = steps;
    this.weekends[this.size] = weekends;
    this.cost[this.size] = cost;
    return this.size++;
  }

  #hasNewCounts(label: number): boolean {
    const counters = this.#counters;
    for (let counter = 0; counter < counters; counter++) {
      if (this.counts[label * counters + counter] !== this.counts[this.size * counters + counter])
        return false;
    }
    return true;
  }
}
