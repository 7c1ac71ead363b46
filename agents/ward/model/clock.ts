import type { Post, RosterProblem, Shift } from './problem.ts';

export const MINUTES_PER_DAY = 1440;

type Clocked = Pick<RosterProblem, 'clockChanges'>;

/** The scenario's minute at which the wall clock shows `wall`. A time that is skipped counts as the first after it. */
export const minuteAt = ({ clockChanges = [] }: Clocked, wall: number): number =>
  clockChanges.reduce(
    (minute, { at, forward }) => (wall < at ? minute : minute - Math.min(forward, wall - at)),
    wall,
  );

export const dayStartOf = (problem: Clocked, day: number): number => minuteAt(problem, day * MINUTES_PER_DAY);

/** The day in which a minute of the scenario lies. */
export function dayAt(problem: Clocked, minute: number): number {
  const guess = Math.floor(minute / MINUTES_PER_DAY);
  if (minute < dayStartOf(problem, guess)) return guess - 1;
  return minute < dayStartOf(problem, guess + 1) ? guess : guess + 1;
}

export function startMinuteOf(problem: Clocked & { shifts: readonly Shift[] }, { day, shift }: Post): number {
  const start = problem.shifts.find(({ id }) => id === shift)?.start ?? 0;
  return minuteAt(problem, day * MINUTES_PER_DAY + start);
}

/** A shift keeps its clock times, so a night across a clock change is longer or shorter than usual. */
export function trueMinutesOf(problem: Clocked, day: number, { start, minutes }: Shift): number {
  if (start === undefined || !problem.clockChanges) return minutes;
  const begins = day * MINUTES_PER_DAY + start;
  return minuteAt(problem, begins + minutes) - minuteAt(problem, begins);
}
