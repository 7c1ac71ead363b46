import type { Dates } from '@parley/documents';
import type { Machine, OrderOutcome, Period, PlannedOperation } from '../../../../agents/site/model/index.ts';
import type { TerminalPlan } from '../../../../agents/terminal/model/index.ts';
import type { Absence, Cover, Gap, RosterProblem, Shift } from '../../../../agents/ward/model/index.ts';
import type { WardPlan } from '../files/plans/plan.ts';

/** All that a plan's files show. It can be made from a data file and a plan, or from an agent's report. */
interface View {
  readonly title: string;
  readonly dates?: Dates;
}

export interface RosterView extends View {
  readonly kind: 'ward';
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

/** `home` is the site that an order came from, if it is another's. */
interface FromSite {
  readonly home?: string;
}

export interface ShopView extends View {
  readonly kind: 'shop';
  readonly machines: readonly Pick<Machine, 'id' | 'calendar' | 'downtime'>[];
  readonly operations: readonly (PlannedOperation & FromSite)[];
  readonly rejected: readonly string[];
  readonly setups: readonly (Period & { readonly machine: string })[];
  readonly orders: readonly (OrderOutcome & FromSite & { readonly due?: number })[];
}

export interface TimetableView extends View {
  readonly kind: 'terminal';
  readonly plan: TerminalPlan;
}

export type PlanView = RosterView | ShopView | TimetableView;

export const orderKey = ({ order, home }: FromSite & { readonly order: string }): string =>
  JSON.stringify([order, home]);
