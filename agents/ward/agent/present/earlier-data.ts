import type { Nurse, RosterProblem, Shift } from '../../model/index.ts';
import type { DrawnPeriods, Joiner } from './terms.ts';

/** What earlier versions of the data file still bear on. All of it goes as its days are archived. */
export interface Earlier {
  readonly leavers: readonly Nurse[];
  readonly joiners: readonly Joiner[];
  /** The times that a shift had before the day `until`. Oldest first. */
  readonly shifts: readonly (Shift & { readonly until: number })[];
  /** What had begun by the minute of the last edit keeps the terms that it had then. */
  readonly begun: (Pick<RosterProblem, 'cover' | 'requests' | 'pins'> & { readonly minute: number }) | null;
  /** After each of the last few times that the roster grew from so many `days`. */
  readonly periods: readonly (DrawnPeriods & { readonly days: number })[];
}

export const NOTHING_EARLIER: Earlier = { leavers: [], joiners: [], shifts: [], begun: null, periods: [] };
