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

/** With the times that it has on that day. */
export function shiftOn(shift: Shift, day: number): Shift {
  const former = shift.formerly?.find(({ until }) => day < until);
  return former ? { id: shift.id, minutes: former.minutes, start: former.start } : shift;
}

export function startMinuteOf(problem: Clocked & { shifts: readonly Shift[] }, { day, shift }: Post): number {
  const found = problem.shifts.find(({ id }) => id === shift);
  return minuteAt(problem, day * MINUTES_PER_DAY + ((found && shiftOn(found, day).start) ?? 0));
}

/** A shift without a clock time may be worked at any hour, so it is over only with its day. */
export function endMinuteOf(problem: Clocked & { shifts: readonly Shift[] }, { day, shift }: Post): number {
  const found = problem.shifts.find(({ id }) => id === shift);
  const { start, minutes = 0 } = found ? shiftOn(found, day) : {};
  return minuteAt(problem, day * MINUTES_PER_DAY + (start === undefined ? MINUTES_PER_DAY : start + minutes));
}

/** A shift keeps its clock times, so a night across a clock change is longer or shorter than usual. */
export function trueMinutesOf(problem: Clocked, day: number, shift: Shift): number {
  const { start, minutes } = shiftOn(shift, day);
  if (start === undefined || !problem.clockChanges) return minutes;
  const begins = day * MINUTES_PER_DAY + start;
  return minuteAt(problem, begins + minutes) - minuteAt(problem, begins);
}
