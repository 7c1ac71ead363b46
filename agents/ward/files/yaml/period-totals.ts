import { groupBy } from '@parley/documents';
import {
  contractForPart,
  daysEmployed,
  joinContracts,
  type Nurse,
  type RosterProblem,
} from '../../model/index.ts';
import { type RuleSources, withFairShares } from './fair-shares.ts';
import type { StatedPeriod } from './read-periods.ts';

/** Gives each nurse her totals in every period: her shares of its demand, and minimums for her part of it. */
export function withPeriodTotals(
  problem: RosterProblem,
  periods: readonly StatedPeriod[],
  sources: readonly RuleSources[],
): Nurse[] {
  const cover = groupBy(problem.cover, ({ day }) => periods.findLast(({ from }) => from <= day));
  const byPeriod = periods.map((period) => {
    const days = period.until - period.from;
    const employed = problem.staff.map((nurse) => daysEmployed(nurse, period));
    const presence = employed.map((own) => own / days);
    const ward = { ...problem, days: period.wholeDays, cover: cover.get(period) ?? [] };
    return withFairShares(ward, sources, { presence, partInRoster: days / period.wholeDays }).map(
      (whole, place) => ({
        whole,
        own: contractForPart(whole, (employed[place] ?? 0) / period.wholeDays),
      }),
    );
  });
  return problem.staff.map((nurse, place) => {
    const hers = byPeriod.flatMap((contracts) => contracts[place] ?? []);
    const usual = hers[0]?.whole ?? nurse.contract;
    return {
      ...nurse,
      contract: joinContracts(
        usual,
        hers.map(({ own }) => own),
      ),
    };
  });
}
