import type { Control } from '@parley/monitor';

/** A run that has been held up does not then race to catch up. */
const MOST_CREDIT_MS = 100;

/** Holds a simulation to so many messages a second, or to one at a time. */
export class Throttle {
  #messages = 0;
  #stepUntil = 0;
  #dueAtMs = 0;
  #wake = () => {};

  constructor(
    public isPaused: boolean,
    public speed: number | null,
  ) {}

  control(control: Control): void {
    if (control.action === 'speed') this.speed = control.speed;
    else this.isPaused = control.action !== 'resume';
    this.#stepUntil = control.action === 'step' ? Math.max(this.#stepUntil, this.#messages) + 1 : 0;
    this.#dueAtMs = 0;
    this.#wake();
  }

  readonly gate = (messages: number): Promise<void> | undefined => {
    if (this.speed !== null && messages > this.#messages)
      this.#dueAtMs =
        Math.max(this.#dueAtMs, performance.now() - MOST_CREDIT_MS) +
        (1000 * (messages - this.#messages)) / this.speed;
    this.#messages = messages;
    return this.#waitMs() > 0 ? this.#wait() : undefined;
  };

  #waitMs(): number {
    if (this.isPaused) return this.#messages < this.#stepUntil ? 0 : Infinity;
    return this.speed === null ? 0 : this.#dueAtMs - performance.now();
  }

  async #wait(): Promise<void> {
    while (this.#waitMs() > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, Math.min(this.#waitMs(), 60_000));
      });
      clearTimeout(timer);
    }
  }
}
