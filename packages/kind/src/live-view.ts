import type { Report } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import { type Charge, sumOf, type Violation } from './score.ts';

/** A department as the broker has stored it. */
export interface StoredDepartment<Own extends Report = Report> {
  readonly state: unknown;
  readonly minute: number;
  /** As `status` gives it, with the archived work in front of each list. */
  readonly report: Own;
  /** What `status` gives of all agents that are in reach. */
  readonly others: RunResult['agents'];
}

/** What a running department has beyond a problem and a plan. */
export interface Live<Plan = object> {
  /** What has begun by then stays as it is. */
  readonly minute: number;
  /** Of work that the problem no longer holds. */
  readonly archived: { readonly cost: number; readonly violations: readonly Violation[] };
  /** A hard rule that the department could not keep because of what had happened. It counts as kept. */
  isExcused?(violation: Violation): boolean;
  /** For the loans and transfers in a plan. */
  feesOf(plan: Plan): Charge[];
  /** In the form that `status` has. */
  asJson(plan: Plan): object;
}

/** A running department, as `check`, `diff` and `explain` see it. Its plans cover the whole run. */
export interface LiveView<File = object, Plan = object> extends Omit<Live<Plan>, 'minute' | 'archived'> {
  /** Its present data, with all that events and deals have changed. */
  readonly file: File;
  readonly plan: Plan;
  readonly initialPlan: Plan;
  readonly archivedCost: number;
  /** Of one that began in the middle of its plan. Its own clock may not have caught up yet. */
  readonly firstMinute?: number | null;
  /** Adds to a plan from a file what that cannot say. */
  completed?(plan: Plan): Plan;
}

type WithLive<Plan> = { readonly plan: Plan; readonly live?: Live<Plan> };

/** What a plan costs a running department besides its score. */
export const furtherCharges = <Plan>({ plan, live }: WithLive<Plan>): Charge[] =>
  live
    ? [...live.feesOf(plan), { rule: 'archived', cost: live.archived.cost }].filter(({ cost }) => cost !== 0)
    : [];

export const furtherCost = <Plan>(planned: WithLive<Plan>): number =>
  sumOf(furtherCharges(planned), ({ cost }) => cost);
