import type { Pattern, PatternDay, Succession } from '../../model/index.ts';
import { weekdayOn } from '../../model/index.ts';
import { type Grid, OFF } from '../compiled/grid.ts';
import type { Quota } from '../compiled/quotas.ts';
import { priceOf } from '../compiled/weighting.ts';
import type { Belongs } from './tracker.ts';
import { classify, type Tracker } from './tracker.ts';

/** The state is the run's length, counted up to the limit. */
export const longestRun = ({ value, price }: Quota, belongs: Belongs): Tracker => ({
  start: 0,
  memory: value,
  traitOf: belongs,
  step: (length, _, shift) =>
    belongs(shift) ? [Math.min(length + 1, value), length >= value ? price : 0] : [0, 0],
});

/** The state is the run's length, counted up to the limit. A run that is exempt starts there. */
export const shortestRun = ({ value, price }: Quota, belongs: Belongs, excuses?: Belongs): Tracker => ({
  start: value,
  memory: value,
  traitOf: belongs,
  step(length, _, shift) {
    if (belongs(shift)) return [Math.min(length + 1, value), 0];
    return excuses?.(shift) ? [value, 0] : [0, length > 0 ? (value - length) * price : 0];
  },
});

/** The state is zero after a day without a shift, and else tells what the last shift bars. */
export function successionTracker(grid: Grid, successions: readonly Succession[], hardRule: number): Tracker {
  const costs = Array.from({ length: grid.shifts }, () => new Array<number>(grid.shifts).fill(0));
  for (const succession of successions) {
    const first = grid.shiftIndex.get(succession.first);
    const next = grid.shiftIndex.get(succession.next);
    if (first !== undefined && next !== undefined)
      costs[first]![next]! += priceOf(succession.weight, hardRule);
  }
  const rows = classify(costs.map((row) => row.join()));
  const costsAfter = [...new Set(rows)].map((row) => costs[rows.indexOf(row)]!);
  return {
    start: 0,
    memory: 1,
    traitOf: (shift) => [rows[shift], costsAfter.map((row) => row[shift])],
    step: (state, _, shift) =>
      shift < 0 ? [0, 0] : [rows[shift]! + 1, state > 0 ? costsAfter[state - 1]![shift]! : 0],
  };
}

function fitting(grid: Grid, day: PatternDay): Belongs {
  if (typeof day === 'string') return (shift) => (shift === OFF) === (day === 'off');
  const shifts = new Set(day.map((id) => grid.shiftIndex.get(id)));
  return (shift) => shifts.has(shift);
}

/** Bit n of the state: the last n + 1 days are how the pattern begins (the shift-and method). */
export function patternTracker(grid: Grid, { days, weekday }: Pattern, price: number): Tracker {
  const tests = days.map((day) => fitting(grid, day));
  const places = (shift: number) =>
    tests.reduce((bits, fits, place) => bits | (Number(fits(shift)) << place), 0);
  const mayBegin = (day: number) => weekday === undefined || weekday === weekdayOn(grid, day);
  const whole = 1 << (days.length - 1);
  return {
    start: 0,
    memory: days.length - 1,
    traitOf: places,
    phaseOf: mayBegin,
    step(state, day, shift) {
      const matched = ((state << 1) | Number(mayBegin(day))) & places(shift);
      return [matched & ~whole, matched & whole ? price : 0];
    },
  };
}
