import type { PlanView } from '@parley/documents';
import type { Absence, Cover, Gap, RosterProblem, Shift } from '../../model/index.ts';
import type { WardPlan } from '../plans/ward-plan.ts';

export interface RosterExport extends PlanView {
  /** Keeps the calendar entries of two wards apart. */
  readonly key: string;
  readonly days: number;
  readonly firstWeekday: number;
  readonly staff: readonly string[];
  readonly shifts: readonly Shift[];
  readonly plan: WardPlan;
  readonly gaps: readonly Gap[];
  readonly absences: readonly Absence[];
  /** Both are unknown without the data file. `demand` includes what events have changed. */
  readonly problem?: RosterProblem;
  readonly demand?: readonly Cover[];
}
