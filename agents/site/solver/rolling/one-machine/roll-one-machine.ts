import { type Job, runInOrder } from './job.ts';
import { shortestFirst } from './shortest-first.ts';
import { solveWindow } from './solve-window.ts';

export type { Job };

/**
 * One step of Wang and Xi's two-level rolling, for one machine and the sum of ends. Returns the rolling
 * window in its best order, and the other jobs in sight in their preliminary order. The caller fixes the
 * first few of the window and steps again when they end, or, with nothing in sight, when a job comes into sight.
 */
export function rollOneMachine(step: {
  freeAt: number;
  /** The part of the last window that was not fixed, in its order. */
  carried: readonly Job[];
  /** The other jobs in sight. */
  others: readonly Job[];
  /** How many jobs are still to come into sight. */
  unseen: number;
  /** The most jobs to order exactly. */
  window: number;
}): { window: Job[]; rest: Job[] } {
  const { freeAt, carried, others, unseen, window } = step;
  const preliminary = [...carried, ...shortestFirst(others, runInOrder(carried, freeAt).end)];
  const rest = preliminary.slice(window);
  return { window: solveWindow(preliminary.slice(0, window), freeAt, rest.length + unseen), rest };
}

/**
 * Stands in for `unseen` when the number of jobs is not known. It needs only the unfixed jobs in sight and
 * the time: the next look-ahead is expected to release as many jobs as this one does after `now`.
 */
export function estimateUnseen(inSight: readonly Job[], now: number): number {
  return inSight.filter((job) => job.release > now).length;
}
