import { max } from 'd3-array';
import type { Contract, Nurse, Period, RosterProblem, Weight } from '../../model/index.ts';
import type { SolveOptions } from '../solve-options.ts';

/** Any other breach of a nurse's rules outweighs the hours of one shift, so hours give way first. */
const HOURS_PER_BREACH = 24;
const FINEST_STEPS_PER_UNIT = 60_000;

/**
 * Turns hard rules into costs. A unit of hard cover outweighs all weighted rules together, and a unit of a
 * nurse's own hard rules outweighs all the cover that she could give.
 */
export interface Weighting {
  readonly hardCover: number;
  /** Per started hour beyond a hard limit on minutes: the cheapest breach of a nurse's rules. */
  readonly hardHour: number;
  readonly hardRule: number;
  /** Every roster's cost is a multiple of this; zero if the weights share no step. */
  readonly costStep: number;
  /** Some choice lowers the cost below zero. */
  readonly hasRewards: boolean;
}

export type Steering = Pick<SolveOptions, 'start' | 'region' | 'curves' | 'changeCost' | 'published'> & {
  /** The days that count towards totals, if not all do. */
  readonly counted?: Period;
};

export function priceOf(weight: Weight, hard: number): number {
  return weight === 'hard' ? hard : weight;
}

/** The difference below which two costs of this size count as equal. */
export function tolerance(cost: number): number {
  return 1e-7 + Math.min(Math.abs(cost), Number.MAX_SAFE_INTEGER) * 1e-13;
}

export function commonDivisor(first: number, second: number): number {
  return second === 0 ? first : commonDivisor(second, first % second);
}

export function weightingOf(problem: RosterProblem, staff: readonly Nurse[], steering: Steering): Weighting {
  const weights = new Set<number>();
  const size = (weight: Weight | undefined) => {
    if (weight === undefined || weight === 'hard') return 0;
    weights.add(weight);
    return Math.abs(weight);
  };
  const slopes = [
    size(problem.unlistedWeight),
    ...problem.cover.flatMap((row) => [
      size(row.underWeight) + size(row.minimum?.weight),
      size(row.overWeight),
    ]),
    ...(steering.curves ?? []).flatMap(({ worths, beyond }) =>
      [...worths, beyond].map((worth) => size(-worth)),
    ),
  ];
  const steepestCover = max(slopes)!;
  let spread = 1;
  for (const request of problem.requests) spread += size(request.weight);
  for (const { skills, contract } of staff) {
    const dearestSkill = Math.max(0, ...skills.map((skill) => size(skill.cost)));
    const daily =
      2 * (steepestCover + dearestSkill) +
      size(steering.changeCost) +
      dailySwing(contract, problem.days, size);
    spread += problem.days * daily;
  }
  // Doubled, so that half of it tells a hard cost from any sum of weights.
  spread *= 2;
  const hasRewards = [...weights].some((weight) => weight < 0);
  const costStep = commonStep(weights);
  const hardCover = costStep > 0 ? Math.ceil(spread / costStep) * costStep : Math.ceil(spread);
  const hardHour = hardCover * (2 * problem.days + 1);
  return { hardCover, hardHour, hardRule: hardHour * HOURS_PER_BREACH, costStep, hasRewards };
}

/** At least what one day's choice can add to the cost of a contract's weighted rules. */
function dailySwing(contract: Contract, days: number, size: (weight: Weight | undefined) => number): number {
  let swing = HOURS_PER_BREACH * (size(contract.maxMinutes?.weight) + size(contract.minMinutes?.weight));
  swing += size(contract.maxConsecutiveShifts?.weight) + size(contract.maxWeekends?.weight);
  const { minConsecutiveShifts, minConsecutiveDaysOff, minSameShift = [] } = contract;
  for (const limit of [minConsecutiveShifts, minConsecutiveDaysOff, ...minSameShift]) {
    if (limit) swing += size(limit.weight) * limit.value;
  }
  for (const limit of [contract.minRestMinutes, contract.maxWeeklyMinutes, contract.minWeeklyMinutes]) {
    if (limit) swing += size(limit.weight) * (HOURS_PER_BREACH + 2 + limit.value / 60);
  }
  for (const share of [contract.nightShare, contract.weekendShare]) {
    if (share) swing += size(share.weight) * (1 + share.least / days);
  }
  const { minTotalShifts, maxTotalShifts, maxConsecutiveDaysOff, wholeWeekends } = contract;
  if (minTotalShifts) swing += (size(minTotalShifts.weight) * minTotalShifts.value) / days;
  const lists = [contract.maxShifts, contract.successions, contract.maxSameShift, contract.patterns];
  for (const rule of [maxTotalShifts, maxConsecutiveDaysOff, wholeWeekends, ...lists.flat()])
    swing += size(rule?.weight);
  return swing;
}

function commonStep(weights: Iterable<number>): number {
  let steps = 0;
  for (const weight of weights) {
    const scaled = Math.abs(weight) * FINEST_STEPS_PER_UNIT;
    if (!(Math.abs(scaled - Math.round(scaled)) < 1e-7)) return 0;
    steps = commonDivisor(Math.round(scaled), steps);
  }
  return steps === 0 ? 1 : steps / FINEST_STEPS_PER_UNIT;
}
