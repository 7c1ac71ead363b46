import { max } from 'd3-array';
import {
  contractIn,
  MINUTES_PER_DAY,
  movedBy,
  type Period,
  pastOf,
  periodsOf,
  planMovedBy,
  type Roster,
  type RosterProblem,
  remainderOf,
  weekdayOn,
} from '../../model/index.ts';
import { memoryOf, nothingWorked } from '../../model/worked.ts';
import type { SolveOptions } from '../solve-options.ts';

/** Some days around one period, as a problem of their own that begins at day 0. */
export interface Window {
  readonly problem: RosterProblem;
  /** The period, on the window's days. Only its days count towards totals. */
  readonly counted: Period;
}

export const isIn = ({ from, until }: Period, day: number): boolean => day >= from && day < until;

export const within = <Dated extends { readonly day: number }>(
  days: Period,
  list: readonly Dated[],
): Dated[] => list.filter(({ day }) => isIn(days, day));

/** All the days whose rules a change within `days` can touch. It begins on a Monday, so that weeks are whole. */
export function reachOf(problem: RosterProblem, { from, until }: Period): Period {
  const memory = max(problem.staff, ({ contract }) => memoryOf(contract)) ?? 0;
  return {
    from: Math.max(0, from - weekdayOn(problem, from)),
    until: Math.min(problem.days, until + memory),
  };
}

/** Without a `plan` the days before the window are unknown, which can only lift rules. */
export function windowOf(problem: RosterProblem, period: number, days: Period, plan?: Roster): Window {
  const { from, until } = periodsOf(problem)[period]!;
  const cut = {
    ...problem,
    days: days.until,
    periodStarts: undefined,
    staff: problem.staff.map((nurse) => ({ ...nurse, contract: contractIn(nurse.contract, period) })),
    cover: within(days, problem.cover),
    requests: within(days, problem.requests),
    pins: within(days, problem.pins),
    absences: within(days, problem.absences),
  };
  const counted = { from: from - days.from, until: until - days.from };
  if (days.from === 0) return { problem: cut, counted };
  const before = plan ? pastOf(problem, plan, days.from).staff : problem.staff.map(() => ({ history: [] }));
  return { problem: remainderOf(cut, { days: days.from, staff: before.map(nothingWorked) }), counted };
}

/** For a problem that begins so many days later. */
export function optionsAfter(options: SolveOptions, days: number): SolveOptions {
  const { start, published, curves, region } = options;
  return {
    ...options,
    start: start && planMovedBy(start, -days),
    published: published && planMovedBy(published, -days),
    curves: curves && movedBy(curves, -days),
    region: region && {
      ...region,
      days: region.days?.filter((day) => day >= days).map((day) => day - days),
      except: region.except && movedBy(region.except, -days),
      fromMinute: (region.fromMinute ?? -Infinity) - days * MINUTES_PER_DAY,
    },
  };
}
