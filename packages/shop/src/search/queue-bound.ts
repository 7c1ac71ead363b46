/** An order's work on one machine, in that machine's working time. */
export interface Visit {
  readonly release: number;
  readonly minutes: number;
}

/**
 * The ends, in rising order, if the machine always works on what has least left and may switch at any time.
 * No plan ends its k-th visit sooner.
 */
export function earliestEnds(visits: readonly Visit[]): number[] {
  const coming = visits.toSorted((one, other) => other.release - one.release);
  /** What is left of those that have come, the least last. */
  const left: number[] = [];
  const ends: number[] = [];
  for (let now = -Infinity; coming.length + left.length > 0; ) {
    if (left.length === 0) now = Math.max(now, coming.at(-1)!.release);
    while (coming.length > 0 && coming.at(-1)!.release <= now) {
      const { minutes } = coming.pop()!;
      left.splice(left.findLastIndex((each) => each >= minutes) + 1, 0, minutes);
    }
    const worked = Math.min(left.at(-1)!, (coming.at(-1)?.release ?? Infinity) - now);
    now += worked;
    left[left.length - 1]! -= worked;
    if (left.at(-1) === 0) {
      left.pop();
      ends.push(now);
    }
  }
  return ends;
}
