import { type FrameBody, stateKeyOf } from './frames.ts';

const MOST_FRAMES = 50_000;
const MOST_BYTES = 32 * 1024 * 1024;

interface StoredFrame {
  readonly seq: number;
  readonly data: Buffer;
  /** The last frame of each key is never dropped. */
  readonly key: string | undefined;
}

/** The recent frames, numbered and encoded once for all viewers. */
export class History {
  lastSeq = 0;
  /** Frames up to this one are gone, but for those that still describe the present. */
  droppedUntil = 0;
  readonly #frames = new Map<number, StoredFrame>();
  readonly #latest = new Map<string, StoredFrame>();
  #bytes = 0;
  /** By key: the minute in which its last frame came. */
  readonly #minutes = new Map<string, number>();
  #minute = -1;

  /** With `keepsPast`, a plan or summary stays if the clock has moved since, so that a replay can show it. */
  constructor(private readonly keepsPast = false) {}

  add(body: FrameBody, atMs: number): void {
    if (body.type === 'system') this.#minute = body.minute;
    const [seq, key] = [++this.lastSeq, stateKeyOf(body)];
    const stored = { seq, key, data: Buffer.from(JSON.stringify({ ...body, seq, atMs })) };
    if (key !== undefined) {
      const outdated = this.#latest.get(key);
      const isOfUse =
        body.type === 'system' ||
        (this.keepsPast && (body.type === 'agent' || this.#minutes.get(key) !== this.#minute));
      if (outdated && !isOfUse) this.#drop(outdated.seq);
      this.#latest.set(key, stored);
      this.#minutes.set(key, this.#minute);
    }
    this.#frames.set(seq, stored);
    this.#bytes += stored.data.length;
    while (this.#frames.size > MOST_FRAMES || this.#bytes > MOST_BYTES) this.#drop(++this.droppedUntil);
  }

  *after(seq: number): Generator<StoredFrame> {
    if (seq < this.droppedUntil)
      yield* [...this.#latest.values()]
        .filter((each) => each.seq > seq && each.seq <= this.droppedUntil)
        .sort((one, other) => one.seq - other.seq);
    for (let next = Math.max(seq, this.droppedUntil) + 1; next <= this.lastSeq; next++) {
      const stored = this.#frames.get(next);
      if (stored) yield stored;
    }
  }

  #drop(seq: number): void {
    this.#bytes -= this.#frames.get(seq)?.data.length ?? 0;
    this.#frames.delete(seq);
  }
}
