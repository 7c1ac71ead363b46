import { clamp } from '../model/collections.ts';
import { fold, type Run, startRun } from '../model/run.ts';
import type { Trace } from '../model/trace.ts';

const TICK_MS = 200;

/** Plays a recorded run. It starts at the end, since a reader wants the result first. */
export class Replay {
  run: Run;
  /** How many frames have been played. */
  position = 0;
  framesPerSecond = 50;
  #timer: ReturnType<typeof setInterval> | null = null;

  constructor(
    private readonly trace: Trace,
    private readonly onChange: () => void,
  ) {
    this.run = startRun(trace.hello);
    this.#foldUntil(this.length);
  }

  get length(): number {
    return this.trace.frames.length;
  }

  get isPlaying(): boolean {
    return this.#timer !== null;
  }

  seek(position: number): void {
    this.#foldUntil(clamp(position, 0, this.length));
    if (this.position === this.length) this.stop();
    else this.onChange();
  }

  step(): void {
    this.stop();
    this.seek(this.position + 1);
  }

  play(): void {
    if (this.position === this.length) this.seek(0);
    const advance = () => this.seek(this.position + Math.ceil((this.framesPerSecond * TICK_MS) / 1000));
    this.#timer ??= setInterval(advance, TICK_MS);
    this.onChange();
  }

  setSpeed(framesPerSecond: number): void {
    this.framesPerSecond = framesPerSecond;
    this.onChange();
  }

  stop(): void {
    if (this.#timer !== null) clearInterval(this.#timer);
    this.#timer = null;
    this.onChange();
  }

  /** Folding cannot be undone, so the way back leads through the start. */
  #foldUntil(position: number): void {
    if (position < this.position) {
      this.run = startRun(this.trace.hello);
      this.position = 0;
    }
    for (const frame of this.trace.frames.slice(this.position, position)) fold(this.run, frame);
    this.position = position;
  }
}
