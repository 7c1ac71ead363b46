import type { ShopPlan } from '../../../../../agents/site/model/index.ts';
import type { TerminalPlan } from '../../../../../agents/terminal/model/index.ts';
import type { Assignment } from '../../../../../agents/ward/model/index.ts';

/** A roster, with the loans of a ward that has planned together with others. */
export interface WardPlan {
  /** All shifts of the ward's own staff. One that is lent counts for the nurse's rules, and not for cover. */
  readonly assignments: readonly (Assignment & { readonly lentTo?: string })[];
  /** Worked here by the staff of other wards. */
  readonly borrowed?: readonly (Assignment & { readonly from: string })[];
  /** Of a grid that is read as a start: the days that it marks as leave. */
  readonly leave?: readonly { readonly staff: string; readonly day: number }[];
}

export interface Plans {
  readonly ward: WardPlan;
  readonly shop: ShopPlan;
  readonly terminal: TerminalPlan;
}

export interface PlanOptions {
  /** The department's id in its scenario, where the plan comes from a run of several. */
  readonly agent?: string;
  /** Taken for `agent` if the plan has a department of this name. */
  readonly likelyAgent?: string;
  /** Of a run's result, the plan as it stood before the first event. */
  readonly initial?: boolean;
  /** It is only to start from, so a grid may leave out days. */
  readonly isStart?: boolean;
  /** By default, notices go to standard error. */
  readonly notify?: (notice: string) => void;
}
