export { dayAt, dayStartOf, startMinuteOf, trueMinutesOf } from './clock.ts';
export { evaluate } from './evaluate.ts';
export type { Breach, Evaluation, Gap } from './evaluation.ts';
export { pastOf } from './past.ts';
export {
  type Absence,
  type Assignment,
  type Contract,
  type Cover,
  type Limit,
  MINUTES_PER_DAY,
  type Nurse,
  type Past,
  type Pattern,
  type PatternDay,
  type Pin,
  type Post,
  type Request,
  type Roster,
  type RosterProblem,
  type Share,
  type Shift,
  type ShiftLimit,
  type Succession,
  type Weight,
} from './problem.ts';
export { isWeekend } from './week.ts';
