import TinyQueue from 'tinyqueue';

interface Entry {
  readonly atMs: number;
  readonly order: number;
  readonly action: () => void | Promise<void>;
}

/** Virtual time. Actions for the same moment run in the order in which they were planned. */
export class Timeline {
  nowMs = 0;
  #planned = 0;
  readonly #queue = new TinyQueue<Entry>(
    [],
    (one, other) => one.atMs - other.atMs || one.order - other.order,
  );

  at(atMs: number, action: Entry['action']): void {
    this.#queue.push({ atMs: Math.max(atMs, this.nowMs), order: this.#planned++, action });
  }

  /** False when nothing is left to happen. */
  async runNext(): Promise<boolean> {
    const entry = this.#queue.pop();
    if (!entry) return false;
    this.nowMs = entry.atMs;
    await entry.action();
    return true;
  }
}
