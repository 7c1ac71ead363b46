import type { Contract, Limit, RosterProblem, Share, Total } from './problem.ts';

/** The days from `from` up to, but without, `until`. */
export interface Period {
  readonly from: number;
  readonly until: number;
}

export type Periodic = Pick<RosterProblem, 'days' | 'periodStarts'>;

export function periodsOf({ days, periodStarts = [] }: Periodic): Period[] {
  const starts = [0, ...periodStarts.filter((day) => day > 0 && day < days)];
  return starts.map((from, place) => ({ from, until: starts[place + 1] ?? days }));
}

/** The place of the period in which a day lies. */
export const periodAt = (problem: Periodic, day: number): number =>
  periodsOf(problem).findLastIndex(({ from }) => from <= Math.max(0, day));

export const TOTALS = [
  'maxMinutes',
  'minMinutes',
  'maxWeekends',
  'maxShifts',
  'maxTotalShifts',
  'minTotalShifts',
  'nightShare',
  'weekendShare',
] as const;

export type AnyTotal = Total<Limit> | Total<Share>;

/** Replaces each total that the contract has. `place` is that within `maxShifts`. */
export function mapTotals(
  contract: Contract,
  change: (total: AnyTotal, key: (typeof TOTALS)[number], place: number) => object,
): Contract {
  const changed = TOTALS.flatMap((key): [string, object][] => {
    if (key === 'maxShifts') return [[key, contract[key].map((total, place) => change(total, key, place))]];
    const total = contract[key];
    return total ? [[key, change(total, key, 0)]] : [];
  });
  return { ...contract, ...Object.fromEntries(changed) };
}

/** With the totals of one period, by its place. */
export const contractIn = (contract: Contract, period: number): Contract =>
  mapTotals(contract, ({ byPeriod, ...total }) => ({ ...total, ...byPeriod?.[period] }));

const termsOf = (total: AnyTotal): Limit | Share =>
  'value' in total
    ? { value: total.value, weight: total.weight }
    : { least: total.least, most: total.most, weight: total.weight };

/** The reverse of `contractIn`: `usual`, with the totals that each period's own contract has. */
export const joinContracts = (usual: Contract, periods: readonly Contract[]): Contract =>
  mapTotals(usual, ({ byPeriod: _, ...total }, key, place) => {
    const byPeriod = periods.map((own) => {
      const terms = termsOf((key === 'maxShifts' ? own[key][place] : own[key]) ?? total);
      return JSON.stringify(terms) === JSON.stringify(termsOf(total)) ? null : terms;
    });
    const length = byPeriod.findLastIndex(Boolean) + 1;
    return length === 0 ? total : { ...total, byPeriod: byPeriod.slice(0, length) };
  });
