interface Limits {
  readonly work?: number;
  readonly deadlineMs?: number;
  readonly shouldStop?: () => boolean;
}

const DEFAULT_WORK = 5000;
const WORK_BETWEEN_POLLS = 1;

/** Counts work, and says when to stop. Only a deadline makes it read the clock. */
export class Budget {
  workDone = 0;
  readonly #work: number;
  readonly #limits: Limits;
  readonly #isTimed: boolean;
  #nextPoll = 0;
  #interrupted = false;
  #heedsStop = true;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#isTimed = limits.work === undefined && limits.deadlineMs !== undefined;
    this.#work = limits.work ?? (this.#isTimed ? Infinity : DEFAULT_WORK);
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
    this.#interrupted =
      (deadlineMs !== undefined && Date.now() >= deadlineMs) ||
      (this.#heedsStop && (shouldStop?.() ?? false));
    return this.#interrupted;
  }

  /** Only the deadline interrupts `task`. */
  despiteStop<Result>(task: () => Result): Result {
    this.#heedsStop = false;
    const result = task();
    this.#heedsStop = true;
    return result;
  }

  get exhausted(): boolean {
    return this.interrupted || this.workDone >= this.#work;
  }

  /** Tells how much has been used since this call, in the terms of `remaining`. */
  meter(): () => number {
    const used = () => (this.#isTimed ? Date.now() : this.workDone);
    const before = used();
    return () => used() - before;
  }

  /** The work that is left, or the milliseconds if there is only a deadline. */
  get remaining(): number {
    return this.#isTimed ? (this.#limits.deadlineMs ?? 0) - Date.now() : this.#work - this.workDone;
  }
}
