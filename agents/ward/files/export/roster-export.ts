import type { PlanView } from '@parley/documents';
import type { Absence, Cover, Gap, RosterProblem } from '../../model/index.ts';
import type { WardPlan } from '../plans/ward-plan.ts';

export interface RosterExport
  extends PlanView,
    Pick<RosterProblem, 'days' | 'firstWeekday' | 'periodStarts' | 'shifts'> {
  /** Keeps the calendar entries of two wards apart. */
  readonly key: string;
  readonly staff: readonly string[];
  readonly plan: WardPlan;
  readonly gaps: readonly Gap[];
  readonly absences: readonly Absence[];
  /** Both are unknown without the data file. `demand` includes what events have changed. */
  readonly problem?: RosterProblem;
  readonly demand?: readonly Cover[];
}
