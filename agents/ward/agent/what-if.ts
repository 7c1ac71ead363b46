import { range } from 'd3-array';
import type { RosterProblem } from '../model/index.ts';
import type { CoverCurve, SolveOptions } from '../solver/index.ts';
import { type Edit, postKey, rosterOf } from './lines.ts';
import type { RosterView } from './roster-view.ts';
import { loanCurveOf, ownCountOf } from './tally.ts';
import { changeCostOf, penaltyOf } from './ward.ts';

type Options = Omit<SolveOptions, 'shouldStop' | 'onProgress'> & { readonly work: number };

export interface WardJob {
  readonly problem: RosterProblem;
  readonly options: Options;
  /** Re-rosters each of these nurses on her own, in place of the region's staff together. */
  readonly oneByOne?: readonly string[];
}

export interface WhatIf {
  /** Replace the posts' own cover. */
  readonly curves?: readonly CoverCurve[];
  /** Only these nurses may change. */
  readonly nurses?: readonly string[];
  /** Only days within `reach` of these may change. */
  readonly near?: { readonly days: readonly number[]; readonly reach: number };
  /** Only earlier days may change. Without it, those of the window. */
  readonly untilDay?: number;
  /** The search starts with these made. Its outcome, and its cost of change, count from the roster without them. */
  readonly warmStart?: readonly Edit[];
  readonly oneSweep?: boolean;
  /** In place of the ward's own. */
  readonly changeCost?: number;
  readonly work: number;
}

/** Solver budgets, as work for a ward of `USUAL_SIZE` and the most for any ward. */
const BUDGETS = {
  draft: { usual: 1500, most: 20_000 },
  rough: { usual: 400, most: 5000 },
  repair: { usual: 400, most: 4000 },
  bid: { usual: 55, most: 600 },
  nurse: { usual: 10, most: 100 },
} as const;

/** Nurses times the window's days times shifts. */
const USUAL_SIZE = 1000;

export function workForSize(size: number, task: keyof typeof BUDGETS, effort = 1): number {
  const { usual, most } = BUDGETS[task];
  return Math.ceil(Math.min(most, usual * Math.max(1, size / USUAL_SIZE)) * effort);
}

export function workFor({ ward, state, fromDay }: RosterView, task: keyof typeof BUDGETS): number {
  const { problem, settings } = ward;
  const { window } = state.horizon;
  const days = window.until - Math.max(window.from, fromDay);
  return workForSize(problem.staff.length * days * problem.shifts.length, task, settings.effort);
}

export function withWeightedCover(problem: RosterProblem): RosterProblem {
  const cover = problem.cover.map((row) => ({
    ...row,
    underWeight: penaltyOf(row.underWeight),
    overWeight: penaltyOf(row.overWeight),
    ...(row.minimum && { minimum: { ...row.minimum, weight: penaltyOf(row.minimum.weight) } }),
  }));
  return { ...problem, cover };
}

/** The first plan. It keeps what has begun and what events have pinned, should the ward start that late. */
export function draftJob(view: RosterView, work: number, seed: number): WardJob {
  const { ward, problem, lines, now, pins } = view;
  const start = rosterOf(problem, lines);
  const isBound = now > 0 || pins.length > 0;
  const options = {
    seed,
    work,
    ...((ward.roster || start.assignments.length > 0) && { start }),
    ...(ward.roster && { changeCost: changeCostOf(ward) }),
    ...(isBound && { region: { fromMinute: now, except: pins } }),
  };
  return { problem: withWeightedCover(problem), options };
}

function curvesFor(view: RosterView, given: readonly CoverCurve[]): CoverCurve[] {
  const curves = new Map<string, CoverCurve>();
  for (const tally of view.tallies) {
    if (tally.lent.length + tally.borrowed.length > 0) curves.set(postKey(tally.post), loanCurveOf(tally));
  }
  for (const curve of given) curves.set(postKey(curve), curve);
  for (const tally of view.tallies) {
    if (!view.reserved.hasPost(tally.post)) continue;
    const held = { least: ownCountOf(tally), worths: [], beyond: -penaltyOf('hard') };
    curves.set(postKey(tally.post), { ...tally.post, ...held });
  }
  return [...curves.values()];
}

/** The what-if engine: the best roster within a region, keeping the past, frozen shifts, every loan and every reservation. */
export function whatIfJob(view: RosterView, question: WhatIf, seed: number): WardJob {
  const { problem, lines, now, state } = view;
  const {
    nurses,
    near,
    untilDay = state.horizon.window.until,
    warmStart,
    changeCost = view.changeCost,
    work,
  } = question;
  const staff = problem.staff
    .map(({ id }) => id)
    .filter((id) => !view.reserved.hasLine(id) && (nurses?.includes(id) ?? true));
  const days = range(view.fromDay, untilDay).filter(
    (day) => near?.days.some((other) => Math.abs(other - day) <= near.reach) ?? true,
  );
  const curves = curvesFor(view, question.curves ?? []);
  const region = { staff, days, fromMinute: Math.max(0, now), except: [...view.frozenShifts, ...view.pins] };
  const roster = rosterOf(problem, lines);
  const starts = warmStart
    ? { start: rosterOf(problem, view.supposing(warmStart).lines), published: roster }
    : { start: roster };
  return {
    problem: withWeightedCover(problem),
    options: { seed, work, ...starts, region, changeCost, curves, oneSweep: question.oneSweep },
  };
}
