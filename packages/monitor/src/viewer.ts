import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import type { History } from './history.ts';

/** No more is queued for one viewer, however far behind it is. */
const MOST_BUFFERED_BYTES = 256 * 1024;
const MOST_FRAMES_AT_ONCE = 2_000;
const LONGEST_STALL_MS = 15_000;
/** A viewer has nothing to say, so this only allows for a program's keep-alives. */
const MOST_INCOMING_PER_SECOND = 10;
const CLOSE_POLICY = 1008;

/** One connection. It holds only its place in the history, so a slow one costs no memory. */
export class Viewer {
  /** What had been dropped when it connected. It was told of that gap. */
  readonly #knownGap: number;
  #stalledSinceMs: number | null = null;
  #incoming = { second: 0, count: 0 };

  constructor(
    private readonly socket: WebSocket,
    private readonly stream: Duplex,
    private readonly history: History,
    private cursor: number,
  ) {
    this.#knownGap = history.droppedUntil;
    socket.on('message', () => this.#countIncoming()).on('ping', () => this.#countIncoming());
  }

  get isUpToDate(): boolean {
    return this.cursor >= this.history.lastSeq && this.socket.bufferedAmount === 0;
  }

  /** Sends what it can without waiting. A viewer that stalls, or falls behind the history, is cut off and may come back. */
  flush(nowMs: number): void {
    const { socket, stream, history } = this;
    const isFull = () => socket.bufferedAmount > MOST_BUFFERED_BYTES;
    this.#stalledSinceMs = isFull() ? (this.#stalledSinceMs ?? nowMs) : null;
    const hasFallenBehind = this.cursor < history.droppedUntil && this.cursor > this.#knownGap;
    if (hasFallenBehind || nowMs - (this.#stalledSinceMs ?? nowMs) > LONGEST_STALL_MS) socket.terminate();
    if (socket.readyState !== socket.OPEN || this.cursor >= history.lastSeq) return;
    // One write for all the frames.
    stream.cork();
    let sent = 0;
    for (const { seq, data } of history.after(this.cursor)) {
      if (isFull() || sent++ >= MOST_FRAMES_AT_ONCE) break;
      socket.send(data, { binary: false });
      this.cursor = seq;
    }
    stream.uncork();
  }

  #countIncoming(): void {
    const second = Math.floor(performance.now() / 1000);
    this.#incoming = { second, count: (this.#incoming.second === second ? this.#incoming.count : 0) + 1 };
    if (this.#incoming.count > MOST_INCOMING_PER_SECOND) this.socket.close(CLOSE_POLICY, 'too many frames');
  }
}
