import { preemptiveBound } from '../rolling/one-machine/preemptive-bound.ts';

/** An order's work on one machine, in that machine's working time. */
export interface Visit {
  readonly release: number;
  readonly minutes: number;
}

/** In rising order. No plan ends its k-th visit sooner. */
export function earliestEnds(visits: readonly Visit[]): number[] {
  const ends: number[] = [];
  preemptiveBound(
    visits.toSorted((one, other) => one.release - other.release),
    -Infinity,
    ends,
  );
  return ends;
}
