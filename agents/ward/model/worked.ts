import { MINUTES_PER_DAY, trueMinutesOf } from './clock.ts';
import type { Contract, Limit, Nurse, RosterProblem, Share, Worked } from './problem.ts';
import { DAYS_PER_WEEK, isWeekend, weekdayOn } from './week.ts';

/** In a history: a working day in runs, which is no shift of the ward's and so bars none after it. */
const MISSED = '';

interface Day {
  readonly day: number;
  readonly shift: string | undefined;
  readonly missed: string | undefined;
}

export const nothingWorked = ({ history }: Pick<Nurse, 'history'>): Worked => ({
  history,
  minutes: 0,
  missedMinutes: 0,
  weekends: 0,
  shifts: {},
  missedShifts: {},
  weekendShifts: 0,
  missedWeekendShifts: 0,
});

/** No rule looks further back than this many days. */
export function memoryOf(contract: Contract): number {
  const { minRestMinutes, maxSameShift = [], minSameShift = [], patterns = [] } = contract;
  const runs = [
    contract.maxConsecutiveShifts,
    contract.minConsecutiveShifts,
    contract.maxConsecutiveDaysOff,
    contract.minConsecutiveDaysOff,
    ...maxSameShift,
    ...minSameShift,
  ];
  return Math.max(
    ...runs.map((limit) => 1 + (limit?.value ?? 0)),
    ...patterns.map(({ days }) => days.length),
    minRestMinutes ? 2 + Math.ceil(minRestMinutes.value / MINUTES_PER_DAY) : 0,
    contract.maxWeeklyMinutes || contract.minWeeklyMinutes ? DAYS_PER_WEEK : 0,
  );
}

export function workedUntil(
  problem: RosterProblem,
  contract: Contract,
  before: Worked,
  days: readonly Day[],
): Worked {
  const sumUp = (pick: (day: Day) => string | undefined, known: Worked['shifts']) => {
    const counts = new Map(Object.entries(known));
    const weekendDays: number[] = [];
    let minutes = 0;
    for (const each of days) {
      const shift = problem.shifts.find(({ id }) => id === pick(each));
      if (!shift) continue;
      minutes += trueMinutesOf(problem, each.day, shift);
      counts.set(shift.id, (counts.get(shift.id) ?? 0) + 1);
      if (isWeekend(problem, each.day)) weekendDays.push(each.day);
    }
    return { minutes, shifts: Object.fromEntries(counts), weekendDays };
  };
  const worked = sumUp(({ shift }) => shift, before.shifts);
  const missed = sumUp((day) => (day.shift === undefined ? day.missed : undefined), before.missedShifts);
  const history = [...before.history, ...days.map((day) => day.shift ?? (day.missed ? MISSED : null))];
  return {
    history: history.slice(-memoryOf(contract)),
    minutes: before.minutes + worked.minutes,
    missedMinutes: before.missedMinutes + missed.minutes,
    weekends: before.weekends + new Set(worked.weekendDays.map((day) => day - weekdayOn(problem, day))).size,
    shifts: worked.shifts,
    missedShifts: missed.shifts,
    weekendShifts: before.weekendShifts + worked.weekendDays.length,
    missedWeekendShifts: before.missedWeekendShifts + missed.weekendDays.length,
  };
}

const less = <Each extends Limit>(limit: Each, used: number): Each => ({
  ...limit,
  value: Math.max(0, limit.value - used),
});

/** Hours are paid for when they start, so what is left of the last one beyond the limit is free. */
function minutesLeft(limit: Limit, minutes: number): Limit {
  const isPaidFor = limit.weight !== 'hard' && minutes > limit.value;
  return isPaidFor ? { ...limit, value: (60 - ((minutes - limit.value) % 60)) % 60 } : less(limit, minutes);
}

const shareLeft = <Each extends Share>(share: Each, worked: number, missed: number): Each => ({
  ...share,
  least: Math.max(0, share.least - worked - missed),
  most: Math.max(0, share.most - worked),
});

/** Of the named shifts, or of all. */
const countOf = (shifts: Worked['shifts'], ids?: readonly string[]): number =>
  Object.entries(shifts).reduce((sum, [id, count]) => (!ids || ids.includes(id) ? sum + count : sum), 0);

/** With what the past has left of each total of one period. */
export function contractAfter(contract: Contract, worked: Worked): Contract {
  const { maxMinutes, minMinutes, maxWeekends, maxTotalShifts, minTotalShifts, nightShare, weekendShare } =
    contract;
  const { minutes, missedMinutes, shifts, missedShifts } = worked;
  return {
    ...contract,
    maxMinutes: maxMinutes && minutesLeft(maxMinutes, minutes),
    minMinutes: minMinutes && less(minMinutes, minutes + missedMinutes),
    maxWeekends: maxWeekends && less(maxWeekends, worked.weekends),
    maxShifts: contract.maxShifts.map((limit) => less(limit, countOf(shifts, [limit.shift]))),
    maxTotalShifts: maxTotalShifts && less(maxTotalShifts, countOf(shifts)),
    minTotalShifts: minTotalShifts && less(minTotalShifts, countOf(shifts) + countOf(missedShifts)),
    nightShare:
      nightShare &&
      shareLeft(nightShare, countOf(shifts, nightShare.shifts), countOf(missedShifts, nightShare.shifts)),
    weekendShare: weekendShare && shareLeft(weekendShare, worked.weekendShifts, worked.missedWeekendShifts),
  };
}
