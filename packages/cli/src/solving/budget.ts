import { type Budget, usualThreads } from '@parley/kind';

export const USUAL_TIME_LIMIT_SECONDS = 10;
export const MOST_WORK = 1e9;

/** Of the time limit, for stopping the threads and writing the result. */
const WIND_DOWN_MS = 300;

export interface Limits {
  /** In seconds. */
  readonly timeLimit?: number;
  readonly work?: number;
  readonly threads?: number;
  readonly seed: number;
}

/** A time limit runs from `startMs`. */
export function budgetOf(
  { timeLimit = USUAL_TIME_LIMIT_SECONDS, work, threads, seed }: Limits,
  startMs: number,
): Budget {
  // One thread unless told otherwise, or the result of a work budget would depend on the machine.
  if (work !== undefined) return { seed, work, threads: threads ?? 1 };
  const limitMs = timeLimit * 1000;
  const deadlineMs = startMs + limitMs - Math.min(WIND_DOWN_MS, limitMs / 20);
  return { seed, deadlineMs, threads: threads ?? usualThreads() };
}
