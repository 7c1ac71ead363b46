import type { SolveOptions } from './solve-options.ts';

const DEFAULT_WORK = 5000;
const WORK_BETWEEN_POLLS = 1;

/** Counts work, and says when to stop. Only a deadline makes it read the clock. */
export class Budget {
  workDone = 0;
  readonly #work: number;
  readonly #limits: Pick<SolveOptions, 'work' | 'deadlineMs' | 'shouldStop'>;
  #nextPoll = 0;
  #interrupted = false;

  constructor(limits: Pick<SolveOptions, 'work' | 'deadlineMs' | 'shouldStop'>) {
    this.#limits = limits;
    this.#work = limits.work ?? (limits.deadlineMs === undefined ? DEFAULT_WORK : Infinity);
  }

  /** Takes a count of steps times the measured nanoseconds of one such step. */
  spend(nanoseconds: number): void {
    this.workDone += nanoseconds / 1e6;
  }

  /** The deadline has passed, or the caller has asked to stop. */
  get interrupted(): boolean {
    if (this.#interrupted || this.workDone < this.#nextPoll) return this.#interrupted;
    this.#nextPoll = this.workDone + WORK_BETWEEN_POLLS;
    const { deadlineMs, shouldStop } = this.#limits;
    this.#interrupted = (deadlineMs !== undefined && Date.now() >= deadlineMs) || (shouldStop?.() ?? false);
    return this.#interrupted;
  }

  get exhausted(): boolean {
    return this.interrupted || this.workDone >= this.#work;
  }

  /** The work that is left, by estimate if there is only a deadline. */
  get remaining(): number {
    const { work, deadlineMs } = this.#limits;
    return work === undefined && deadlineMs !== undefined
      ? deadlineMs - Date.now()
      : this.#work - this.workDone;
  }
}
