import type { RosterProblem } from './problem.ts';

export const DAYS_PER_WEEK = 7;
export const SATURDAY = 5;
export const SUNDAY = 6;

type Dated = Pick<RosterProblem, 'firstWeekday'>;

/** Monday is 0. The day may lie before day 0. */
export const weekdayOn = ({ firstWeekday }: Dated, day: number): number =>
  (((day + firstWeekday) % DAYS_PER_WEEK) + DAYS_PER_WEEK) % DAYS_PER_WEEK;

export const isWeekend = (problem: Dated, day: number): boolean => weekdayOn(problem, day) >= SATURDAY;
