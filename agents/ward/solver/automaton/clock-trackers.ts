import { dayStartOf, MINUTES_PER_DAY, minuteAt, trueMinutesOf } from '../../model/clock.ts';
import { shiftOn } from '../../model/index.ts';
import type { RosterProblem } from '../../model/problem.ts';
import { DAYS_PER_WEEK, SUNDAY, weekdayOn } from '../../model/week.ts';
import type { Quota } from '../compiled/quotas.ts';
import type { Tracker } from './tracker.ts';

/** A clock change touches the shifts of the days beside it, and the rest after them. */
const DAYS_NEAR_CHANGE = 3;

const startedHours = (minutes: number): number => Math.max(0, Math.ceil(minutes / 60));

const oddDay = ({ clockChanges = [], shifts }: RosterProblem, day: number): number | undefined =>
  shifts.some((shift) => shiftOn(shift, day) !== shift) ||
  clockChanges.some(({ at }) => Math.abs(at / MINUTES_PER_DAY - day) <= DAYS_NEAR_CHANGE)
    ? day
    : undefined;

const minutesOf = (problem: RosterProblem, day: number, shift: number): number =>
  shift < 0 ? 0 : trueMinutesOf(problem, day, problem.shifts[shift]!);

const allTimesIn = ({ shifts }: RosterProblem) =>
  shifts.flatMap((shift) => [shift, ...(shift.formerly ?? [])]);

const largestChange = ({ clockChanges = [] }: RosterProblem): number =>
  Math.max(0, ...clockChanges.map(({ forward }) => Math.abs(forward)));

/** The state is the minute of the day at which she is rested, or zero if no shift starts before it. */
export function restTracker(problem: RosterProblem, { value, price }: Quota): Tracker {
  const earliest = Math.min(...allTimesIn(problem).map(({ start = 0 }) => start));
  const latestEnd = Math.max(...allTimesIn(problem).map(({ start = 0, minutes }) => start + minutes));
  const sinceMidnight = (day: number, wall: number) =>
    minuteAt(problem, day * MINUTES_PER_DAY + wall) - dayStartOf(problem, day);
  return {
    start: 0,
    memory: Math.floor((latestEnd + value + 2 * largestChange(problem)) / MINUTES_PER_DAY),
    traitOf: (shift) => [
      problem.shifts[shift]!.start ?? 0,
      problem.shifts[shift]!.minutes,
      JSON.stringify(problem.shifts[shift]!.formerly),
    ],
    phaseOf: (day) => oddDay(problem, day),
    step(restedAt, day, shift) {
      const start =
        shift < 0 ? Infinity : sinceMidnight(day, shiftOn(problem.shifts[shift]!, day).start ?? 0);
      const rested = shift < 0 ? restedAt : start + minutesOf(problem, day, shift) + value;
      const tomorrow = rested - sinceMidnight(day, MINUTES_PER_DAY);
      return [
        tomorrow > sinceMidnight(day + 1, earliest) ? tomorrow : 0,
        startedHours(restedAt - start) * price,
      ];
    },
  };
}

/** The state is the week's minutes so far, or zero if the rest of the week cannot reach the limit. */
export function mostWeeklyTracker(problem: RosterProblem, { value, price }: Quota): Tracker {
  const longest = Math.max(...allTimesIn(problem).map(({ minutes }) => minutes));
  const margin = largestChange(problem);
  return {
    start: 0,
    memory: DAYS_PER_WEEK - 1,
    phaseOf: (day) => [weekdayOn(problem, day), oddDay(problem, day)],
    step(before, day, shift) {
      const minutes = before + minutesOf(problem, day, shift);
      const hoursOver = startedHours(minutes - value);
      const cost = (hoursOver - startedHours(before - value)) * price;
      const daysLeft = SUNDAY - weekdayOn(problem, day);
      if (daysLeft === 0 || minutes + daysLeft * (longest + margin) <= value) return [0, cost];
      // Of the hours that are paid for, only what is left of the last one matters.
      return [minutes - 60 * hoursOver, cost];
    },
  };
}

/** The state is the minutes that the week still lacks. A week that begins before the known days lacks none. */
export function leastWeeklyTracker(
  problem: RosterProblem,
  { value, price }: Quota,
  missedMinutes: ReadonlyMap<number, number>,
): Tracker {
  return {
    start: 0,
    memory: DAYS_PER_WEEK - 1,
    phaseOf: (day) => [weekdayOn(problem, day), oddDay(problem, day), missedMinutes.get(day)],
    step(before, day, shift) {
      const weekday = weekdayOn(problem, day);
      const credit = missedMinutes.get(day) ?? minutesOf(problem, day, shift);
      const lacking = Math.max(0, (weekday === 0 ? value : before) - credit);
      return weekday === SUNDAY ? [0, startedHours(lacking) * price] : [lacking, 0];
    },
  };
}
