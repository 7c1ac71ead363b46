import type { Period } from '../problem.ts';
import { joined } from './joined.ts';

type Paused = Period & { readonly pauses?: readonly Period[] };

/** The periods between a booking's pauses. */
export function runsOf({ start, end, pauses = [] }: Paused): Period[] {
  return [...pauses, { start: end, end }]
    .map((pause, index) => ({ start: pauses[index - 1]?.end ?? start, end: pause.start }))
    .filter((run) => run.start < run.end);
}

export const runsBefore = (booking: Paused, minute: number): Period[] =>
  runsOf(booking)
    .filter((run) => run.start < minute)
    .map((run) => ({ start: run.start, end: Math.min(run.end, minute) }));

export const minutesIn = (periods: readonly Period[]): number =>
  periods.reduce((total, { start, end }) => total + end - start, 0);

/** The times of work that runs in the given periods, of which there is at least one. */
export function spanOf(periods: readonly Period[]): Paused {
  const runs = periods.length > 1 ? joined(periods) : periods;
  const pauses = runs.slice(1).map((run, index) => ({ start: runs[index]!.end, end: run.start }));
  return { start: runs[0]!.start, end: runs.at(-1)!.end, ...(pauses.length > 0 && { pauses }) };
}

/** What is left of the periods outside `cut`. */
export const periodsWithout = (periods: readonly Period[], cut: Period): Period[] =>
  periods.flatMap(({ start, end }) =>
    [
      { start, end: Math.min(end, cut.start) },
      { start: Math.max(start, cut.end), end },
    ].filter((part) => part.start < part.end),
  );
