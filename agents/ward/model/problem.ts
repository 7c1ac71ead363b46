/** What one unit of breaking a rule costs. A roster that breaks a `hard` rule is illegal. */
export type Weight = number | 'hard';

export interface Limit {
  readonly value: number;
  readonly weight: Weight;
}

/** A total may be another in some periods. Where the list has no entry, the total itself holds. */
export type Total<Terms> = Terms & { readonly byPeriod?: readonly (Terms | null)[] };

export interface Shift {
  readonly id: string;
  readonly minutes: number;
  /** Minutes after midnight. A shift without a clock time is taken to start with its day. */
  readonly start?: number;
  /** In a running ward: the times that it had before each day `until`. Oldest first. */
  readonly formerly?: readonly {
    readonly until: number;
    readonly minutes: number;
    readonly start?: number;
  }[];
}

export interface ShiftLimit extends Limit {
  readonly shift: string;
}

/** Working `next` on the day after `first`. */
export interface Succession {
  readonly first: string;
  readonly next: string;
  readonly weight: Weight;
}

/** One of the listed shifts, any shift, or a day off. */
export type PatternDay = readonly string[] | 'work' | 'off';

/** Days in a row that should not occur. It is charged each time that it ends on a planned day. */
export interface Pattern {
  readonly days: readonly PatternDay[];
  /** If given, only from this weekday on: Monday is 0. */
  readonly weekday?: number;
  readonly weight: Weight;
}

/** A nurse's fair part of some duty, in shifts. The weight counts per shift outside it. */
export interface Share {
  readonly least: number;
  readonly most: number;
  readonly weight: Weight;
}

/**
 * One nurse's rules. Limits are inclusive, and totals hold in each period, for its planned days only.
 * Weights count per day, shift or weekend beyond the limit; for minutes, per started hour.
 * A run that touches the last day, or the first known day, is exempt from its minimum.
 */
export interface Contract {
  readonly maxMinutes?: Total<Limit>;
  readonly minMinutes?: Total<Limit>;
  readonly maxConsecutiveShifts?: Limit;
  readonly minConsecutiveShifts?: Limit;
  readonly minConsecutiveDaysOff?: Limit;
  readonly maxWeekends?: Total<Limit>;
  readonly maxShifts: readonly (ShiftLimit & Total<Limit>)[];
  readonly successions: readonly Succession[];
  /** From the end of a shift to the start of her next. */
  readonly minRestMinutes?: Limit;
  /** In the shifts that start from Monday to Sunday, history included. The minimum needs all seven days known. */
  readonly maxWeeklyMinutes?: Limit;
  readonly minWeeklyMinutes?: Limit;
  readonly maxTotalShifts?: Total<Limit>;
  readonly minTotalShifts?: Total<Limit>;
  readonly maxConsecutiveDaysOff?: Limit;
  /** Runs of one shift. A run beside a missed shift is exempt from its minimum too. */
  readonly maxSameShift?: readonly ShiftLimit[];
  readonly minSameShift?: readonly ShiftLimit[];
  /** Per weekend of which she works just one day. */
  readonly wholeWeekends?: { readonly weight: Weight };
  readonly patterns?: readonly Pattern[];
  readonly nightShare?: Total<Share> & { readonly shifts: readonly string[] };
  /** Of shifts that start on a Saturday or a Sunday. */
  readonly weekendShare?: Total<Share>;
}

interface Skill {
  readonly id: string;
  /** Charged for each shift that the nurse works in this skill. */
  readonly cost?: number;
}

export interface Nurse {
  readonly id: string;
  readonly skills: readonly Skill[];
  readonly contract: Contract;
  /**
   * The days just before day 0, oldest first: a shift, or null for a day off. Runs and successions
   * continue from them, but what was already broken there is not charged again.
   */
  readonly history: readonly (string | null)[];
  /**
   * Her first and her last day on the staff. She works no other, and her rules, wishes and pins know of no
   * other. Set them with `withEmployment`, which also scales her totals.
   */
  readonly from?: number;
  readonly until?: number;
}

/** A wish to work or not to work. Without `shift` it means any shift; a fixed day off is a hard one. */
export interface Request {
  readonly staff: string;
  readonly day: number;
  readonly shift?: string;
  readonly wanted: boolean;
  readonly weight: Weight;
}

export const isFixedDayOff = ({ shift, wanted, weight }: Request): boolean =>
  shift === undefined && !wanted && weight === 'hard';

/** A cell that the planner has fixed: a shift, or null for a day off. An absence overrides it. */
export interface Pin {
  readonly staff: string;
  readonly day: number;
  readonly shift: string | null;
  /** If given, she works the shift in one of these. */
  readonly skills?: readonly string[];
}

/**
 * A day on which the nurse cannot work. A `missed` shift covers nothing and grants no request, but it
 * counts as a working day in runs and patterns and towards every minimum, so an absence alone breaks no hard rule.
 */
export interface Absence {
  readonly staff: string;
  readonly day: number;
  readonly missed: string | null;
}

/** A place to work. A nurse fills one post a day; a post without a skill is open to everyone. */
export interface Post {
  readonly day: number;
  readonly shift: string;
  readonly skill?: string;
}

export interface Cover extends Post {
  readonly required: number;
  readonly underWeight: Weight;
  readonly overWeight: Weight;
  /** A lower level, which counts as at most `required`. Each nurse short of it costs its weight on top of `underWeight`. */
  readonly minimum?: Limit;
}

/** All that one nurse's rules need to know of the days that are over. The totals are of the open period. */
export interface Worked {
  readonly history: Nurse['history'];
  readonly minutes: number;
  readonly missedMinutes: number;
  readonly weekends: number;
  /** How often, by shift. */
  readonly shifts: Readonly<Record<string, number>>;
  readonly missedShifts: Readonly<Record<string, number>>;
  /** Shifts on Saturdays and Sundays. */
  readonly weekendShifts: number;
  readonly missedWeekendShifts: number;
}

export interface Past {
  /** The first day that it does not cover. */
  readonly days: number;
  /** By place in the staff list. */
  readonly staff: readonly Worked[];
}

/** At `at` on the wall clock, counted from the midnight of day 0, the clocks go `forward`, or back if it is negative. */
interface ClockChange {
  readonly at: number;
  readonly forward: number;
}

export interface RosterProblem {
  readonly days: number;
  /** Of day 0: Monday is 0 and Sunday 6. */
  readonly firstWeekday: number;
  /** The first day of each period after the first, in order. Totals start again there; all other rules run on. */
  readonly periodStarts?: readonly number[];
  readonly shifts: readonly Shift[];
  readonly staff: readonly Nurse[];
  /** At most one row for each post. */
  readonly cover: readonly Cover[];
  /** Per nurse on a post that has no cover row. */
  readonly unlistedWeight: Weight;
  readonly requests: readonly Request[];
  readonly pins: readonly Pin[];
  readonly absences: readonly Absence[];
  /** In time order. Without any, every day has 1,440 minutes. */
  readonly clockChanges?: readonly ClockChange[];
  /** Plans and costs then leave these days out, but differ from each other in cost as whole ones would. */
  readonly past?: Past;
}

export interface Assignment extends Post {
  readonly staff: string;
}

export interface Roster {
  readonly assignments: readonly Assignment[];
}
