import type { SharedPlan } from '../../plans.ts';
import type { Settings } from '../shell/route.ts';

export interface PlanProps<Report extends SharedPlan> {
  readonly agent: string;
  readonly report: Report;
  /** The plan to mark changes against. Null if none are to be marked. */
  readonly before: Report['plan'] | null;
  /** Now, on the scenario's clock. */
  readonly minute: number;
  readonly settings: Settings;
}
