import type { Job } from './job.ts';

/**
 * Runs the job with the shortest remaining time, interrupting freely. No order of whole jobs has a
 * smaller sum of ends or an earlier last end. The jobs must be sorted by release. Each end is added to `ends`.
 */
export function preemptiveBound(
  byRelease: readonly Omit<Job, 'id'>[],
  freeAt: number,
  ends?: number[],
): { total: number; end: number } {
  // Longest first, so that the running job is the last.
  const remaining: number[] = [];
  let now = freeAt;
  let total = 0;

  function workUntil(time: number): void {
    while (now < time) {
      const minutes = remaining.pop();
      if (minutes === undefined) return;
      if (now + minutes > time) {
        remaining.push(now + minutes - time);
        return;
      }
      now += minutes;
      total += now;
      ends?.push(now);
    }
  }

  for (const { release, minutes } of byRelease) {
    workUntil(release);
    now = Math.max(now, release);
    let place = remaining.length;
    for (; place > 0; place--) {
      const before = remaining[place - 1] ?? 0;
      if (before >= minutes) break;
      remaining[place] = before;
    }
    remaining[place] = minutes;
  }
  workUntil(Number.POSITIVE_INFINITY);
  return { total, end: now };
}
