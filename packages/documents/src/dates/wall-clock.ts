export const MINUTES_PER_DAY = 1440;

/** Minute 0 is midnight. As in GTFS, hours go on past 24. */
export const clockOf = (minute: number): string =>
  [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':');

/** The clocks go `forward` by so many minutes when they show `at`. */
export interface ClockChange {
  readonly at: number;
  readonly forward: number;
}

/** The minute at which the wall clock shows `wall`. A time that is skipped counts as the first after it. */
export const minuteAt = (changes: readonly ClockChange[], wall: number): number =>
  changes.reduce(
    (minute, { at, forward }) => (wall < at ? minute : minute - Math.min(forward, wall - at)),
    wall,
  );
