import { type Employment, isEmployed } from '../../model/employment.ts';
import type { Contract, Limit, Pattern } from '../../model/index.ts';
import { SATURDAY } from '../../model/index.ts';
import { type Grid, OFF } from '../compiled/grid.ts';
import type { Quota } from '../compiled/quotas.ts';
import { priceOf, type Weighting } from '../compiled/weighting.ts';
import { leastWeeklyTracker, mostWeeklyTracker, restTracker } from './clock-trackers.ts';
import { longestRun, patternTracker, shortestRun, successionTracker } from './sequence-trackers.ts';
import type { Belongs, Tracker } from './tracker.ts';
import { MISSED_SHIFT } from './tracker.ts';

/** All that a nurse's automaton depends on. Nurses who agree in it share one. */
export interface DailyRules {
  readonly contract: Omit<Contract, 'maxShifts'>;
  readonly employment: Employment;
  readonly knownDays: number;
  /** The days and minutes of missed shifts. */
  readonly missed: readonly (readonly [day: number, minutes: number])[];
}

const works: Belongs = (shift) => shift !== OFF;
const rests: Belongs = (shift) => shift === OFF;
const isMissed: Belongs = (shift) => shift === MISSED_SHIFT;

function runTrackers(grid: Grid, { contract, knownDays }: DailyRules, hardRule: number): Tracker[] {
  const only = (id: string): Belongs => {
    const index = grid.shiftIndex.get(id);
    return (shift) => shift === index;
  };
  const longest = (limit: Limit | undefined, belongs: Belongs) =>
    priced(limit, hardRule).flatMap((quota) => (quota.value < knownDays ? longestRun(quota, belongs) : []));
  const shortest = (limit: Limit | undefined, belongs: Belongs, excuses?: Belongs) =>
    priced(limit, hardRule).flatMap((quota) => (quota.value > 1 ? shortestRun(quota, belongs, excuses) : []));
  return [
    ...longest(contract.maxConsecutiveShifts, works),
    ...shortest(contract.minConsecutiveShifts, works),
    ...longest(contract.maxConsecutiveDaysOff, rests),
    ...shortest(contract.minConsecutiveDaysOff, rests),
    ...(contract.maxSameShift ?? []).flatMap((limit) => longest(limit, only(limit.shift))),
    ...(contract.minSameShift ?? []).flatMap((limit) => shortest(limit, only(limit.shift), isMissed)),
  ];
}

/** Empty for a rule that is absent or lifted. */
function priced(limit: Limit | undefined, hard: number): Quota[] {
  return limit?.weight ? [{ value: limit.value, price: priceOf(limit.weight, hard) }] : [];
}

function patternsOf({ patterns = [], wholeWeekends }: DailyRules['contract']): Pattern[] {
  const halves = [
    ['work', 'off'],
    ['off', 'work'],
  ] as const;
  const weight = wholeWeekends?.weight ?? 0;
  return [...patterns, ...halves.map((days) => ({ days, weekday: SATURDAY, weight }))].filter(
    (pattern) => pattern.weight !== 0,
  );
}

/** Her rules know of no day on which she is not on the staff. */
function whileEmployed(employment: Employment, tracker: Tracker): Tracker {
  if (employment.from === undefined && employment.until === undefined) return tracker;
  return {
    ...tracker,
    phaseOf: (day) => (isEmployed(employment, day) ? tracker.phaseOf?.(day) : 'away'),
    step: (state, day, shift) =>
      isEmployed(employment, day) ? tracker.step(state, day, shift) : [tracker.start, 0],
  };
}

/** The first one follows successions. */
export function trackersOf(grid: Grid, { hardRule, hardHour }: Weighting, rules: DailyRules): Tracker[] {
  const { problem } = grid;
  const { contract, missed } = rules;
  return [
    successionTracker(grid, contract.successions, hardRule),
    ...runTrackers(grid, rules, hardRule),
    ...patternsOf(contract).map((pattern) =>
      patternTracker(grid, pattern, priceOf(pattern.weight, hardRule)),
    ),
    ...priced(contract.minRestMinutes, hardRule).map((quota) => restTracker(problem, quota)),
    ...priced(contract.maxWeeklyMinutes, hardHour).map((quota) => mostWeeklyTracker(problem, quota)),
    ...priced(contract.minWeeklyMinutes, hardHour).map((quota) =>
      leastWeeklyTracker(problem, quota, new Map(missed)),
    ),
  ].map((tracker) => whileEmployed(rules.employment, tracker));
}
