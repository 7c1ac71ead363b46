import type { Contract, Limit, Share } from '../../model/index.ts';
import { type Grid, OFF } from './grid.ts';
import { priceOf } from './weighting.ts';

/** A limit with its price per unit. */
export interface Quota {
  readonly value: number;
  readonly price: number;
}

/** The most days on which she may have one of these duties, as `Grid.dutyOf` numbers them. */
export interface DutyQuota extends Quota {
  readonly duties: readonly number[];
}

/** By day: the shift that an absence made her miss. */
export type MissedShifts = ReadonlyMap<number, number>;

/** Some shifts, on all days or only at weekends. */
interface Scope {
  readonly has: (shift: number) => boolean;
  readonly atWeekends?: boolean;
}

export function excessCost({ value, price }: Quota, used: number): number {
  return used > value ? (used - value) * price : 0;
}

export function usedOf({ duties }: DutyQuota, counts: readonly number[]): number {
  let used = 0;
  for (const duty of duties) used += counts[duty]!;
  return used;
}

export function quotaOf(limit: Limit | undefined, hard: number, unlimited: number): Quota {
  return limit ? { value: limit.value, price: priceOf(limit.weight, hard) } : { value: unlimited, price: 0 };
}

/** The contract's limits on numbers of shifts. A minimum becomes a maximum of all other duties, days off included. */
export function dutyQuotasOf(
  grid: Grid,
  contract: Contract,
  missed: MissedShifts,
  hardRule: number,
): DutyQuota[] {
  const daysOf = ({ atWeekends }: Scope) =>
    atWeekends ? grid.weekendDays : grid.counted.until - grid.counted.from;
  const most = (limit: Limit | undefined, scope: Scope): DutyQuota[] => {
    if (!limit?.weight || limit.value >= daysOf(scope)) return [];
    return [{ ...quotaOf(limit, hardRule, 0), duties: grid.dutiesWhere(scope.has, scope.atWeekends) }];
  };
  const least = (limit: Limit | undefined, scope: Scope) => {
    if (!limit) return [];
    const credits = [...missed].filter(
      ([day, shift]) => grid.counts(day) && scope.has(shift) && (!scope.atWeekends || grid.isWeekend[day]),
    );
    const value = daysOf(scope) - limit.value + credits.length;
    return most({ ...limit, value }, { ...scope, has: (shift) => !scope.has(shift) });
  };
  const within = (share: Share | undefined, scope: Scope) =>
    share
      ? [...most({ ...share, value: share.most }, scope), ...least({ ...share, value: share.least }, scope)]
      : [];
  const among = (ids: readonly string[]): Scope => {
    const shifts = ids.map((id) => grid.shiftIndex.get(id));
    return { has: (shift) => shifts.includes(shift) };
  };
  const anyShift: Scope = { has: (shift) => shift !== OFF };
  return [
    ...contract.maxShifts.flatMap((limit) => most(limit, among([limit.shift]))),
    ...most(contract.maxTotalShifts, anyShift),
    ...least(contract.minTotalShifts, anyShift),
    ...within(contract.nightShare, among(contract.nightShare?.shifts ?? [])),
    ...within(contract.weekendShare, { ...anyShift, atWeekends: true }),
  ];
}
