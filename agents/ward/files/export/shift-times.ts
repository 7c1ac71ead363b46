import { clockOf } from '@parley/documents';
import { MINUTES_PER_DAY, type Shift } from '../../model/index.ts';
import type { RosterExport } from './roster-export.ts';

/** The last night ends on the day after the roster. */
export const clockIn = ({ dates, days, shifts }: RosterExport) => ({
  shifts,
  clockChanges: dates?.clockChanges(days + 1),
});

export const hoursOf = (minutes: number): number => Math.round((minutes / 60) * 100) / 100;

/** Such as `07:00–15:00, 8 h`. */
export function timesOf({ start, minutes }: Shift): string {
  const length = `${hoursOf(minutes)} h`;
  return start === undefined
    ? length
    : `${clockOf(start)}–${clockOf((start + minutes) % MINUTES_PER_DAY)}, ${length}`;
}
