export interface Job {
  readonly id: string;
  readonly release: number;
  readonly minutes: number;
}

/** When `job` ends if it is next on a machine that is free from `freeAt`. */
export const endOf = (job: Job, freeAt: number): number => Math.max(freeAt, job.release) + job.minutes;

/** The sum of the ends of `jobs`, and the last end, when each in turn starts as soon as it can. */
export function runInOrder(jobs: readonly Job[], freeAt: number): { total: number; end: number } {
  let total = 0;
  let end = freeAt;
  for (const job of jobs) {
    end = endOf(job, end);
    total += end;
  }
  return { total, end };
}
