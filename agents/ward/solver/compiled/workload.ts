import { sum } from 'd3-array';
import { type Contract, MINUTES_PER_DAY } from '../../model/index.ts';
import type { Grid } from './grid.ts';
import { type MissedShifts, type Quota, quotaOf } from './quotas.ts';
import type { Weighting } from './weighting.ts';

export const USUAL_SHIFT_MINUTES = 480;

/** The total that the line search counts in its table, with its limits. */
export class Workload {
  constructor(
    /** By day, then shift. */
    readonly minutes: Grid['minutes'],
    /** The limits' prices are for each started unit of so many minutes. */
    readonly unit: number,
    /** Already lowered by the missed shifts. */
    readonly least: Quota,
    readonly most: Quota,
  ) {}

  costOf(minutes: number): number {
    const { least, most, unit } = this;
    const over = Math.max(0, minutes - most.value);
    const under = Math.max(0, least.value - minutes);
    return Math.ceil(over / unit) * most.price + Math.ceil(under / unit) * least.price;
  }
}

/**
 * Her hours; or, if they are not limited, her number of shifts, each taken to be of the usual length. The
 * table is exact and quick, while `others`, the rules that are left, are only priced in it.
 */
export function workloadOf(grid: Grid, contract: Contract, missed: MissedShifts, weighting: Weighting) {
  const { hardHour, hardRule } = weighting;
  const { minTotalShifts, maxTotalShifts, ...others } = contract;
  const { minMinutes, maxMinutes } = contract;
  const workload = (lengths: Grid['minutes'], unit: number, { value, price }: Quota, most: Quota) => {
    const minutes = lengths.map((shifts, day) => (grid.counts(day) ? shifts : shifts.map(() => 0)));
    const credit = sum(missed, ([day, shift]) => minutes[day]![shift]);
    return new Workload(minutes, unit, { value: value - credit, price }, most);
  };
  if (minMinutes?.weight || maxMinutes?.weight || !(minTotalShifts ?? maxTotalShifts)) {
    const most = quotaOf(maxMinutes, hardHour, grid.days * MINUTES_PER_DAY);
    return { workload: workload(grid.minutes, 60, quotaOf(minMinutes, hardHour, 0), most), others: contract };
  }
  // One more, for a missed shift that the ward does not have.
  const usual = new Array<number>(grid.shifts + 1).fill(USUAL_SHIFT_MINUTES);
  const inMinutes = ({ value, price }: Quota) => ({ value: value * USUAL_SHIFT_MINUTES, price });
  const least = inMinutes(quotaOf(minTotalShifts, hardRule, 0));
  const most = inMinutes(quotaOf(maxTotalShifts, hardRule, grid.days));
  const minutes = grid.minutes.map(() => usual);
  return { workload: workload(minutes, USUAL_SHIFT_MINUTES, least, most), others };
}
