import type { Rolling } from '@parley/coordination';
import { DAYS_PER_WEEK, dayAt, dayStartOf, type RosterProblem, weekdayOn } from '../model/index.ts';

/** The zones of the roster, in days: frozen, then optimised, then rough. A ward that does not roll has one window. */
export interface Horizon {
  /** A step asks the coordinator, optimises its window, and then opens it to negotiation. */
  phase: 'asking' | 'optimising' | 'open';
  window: { readonly from: number; readonly until: number };
  frozenUntil: number;
  /** Takes effect when the clock moves on, and so only once the step's loans are agreed. */
  freezesUntil: number;
  /** The minute of the last step. It is late if the roster had run out before it grew. */
  steppedAt?: number;
  /** The first day of the next step. */
  nextStep: number | null;
  /** Of the plan before the window was optimised. */
  planVersion: number;
  /** The coordinator's last advice was to plan week by week. */
  rolls: boolean;
  /** Days that were added to the roster. They are a draft until the clock moves on, or the next event comes. */
  newDays: { readonly from: number; isPlanned: boolean } | null;
}

/** The need for cover on new days, which is called for apart from that on the published ones. */
export const NEW_COVER = 'cover of new days';

export const newHorizon = (days: number): Horizon => ({
  phase: 'asking',
  window: { from: 0, until: days },
  frozenUntil: 0,
  freezesUntil: 0,
  nextStep: 0,
  planVersion: 0,
  rolls: false,
  newDays: null,
});

/** A step is taken in the minute before its first day, as the first plans are before minute 0. */
export const stepMinuteOf = (problem: RosterProblem, day: number): number =>
  Math.max(0, dayStartOf(problem, day)) - 1;

/** A week, from Monday to Sunday, is archived a week after its end, so that late news of it can still be taken. */
export function archivedUntil(problem: RosterProblem, minute: number): number {
  const today = dayAt(problem, minute);
  const monday = today - weekdayOn(problem, today);
  return Math.max(0, Math.min(problem.days, monday - DAYS_PER_WEEK));
}

export function nextMinuteOf(problem: RosterProblem, horizon: Horizon): number | null {
  const { window, frozenUntil, freezesUntil, nextStep, steppedAt = -1 } = horizon;
  if (freezesUntil > frozenUntil) return Math.max(steppedAt, stepMinuteOf(problem, window.from)) + 1;
  return nextStep === null ? null : stepMinuteOf(problem, nextStep);
}

export function takeNextStepIfDue(problem: RosterProblem, horizon: Horizon, minute: number): void {
  if (horizon.nextStep !== null && minute >= stepMinuteOf(problem, horizon.nextStep))
    horizon.phase = 'asking';
}

export function publishNewDays(horizon: Horizon): void {
  if (horizon.newDays?.isPlanned) horizon.newDays = null;
}

/** The roster now has `days`, and had `before`. A ward that rolls gets to the added ones by its usual steps. */
export function resize(horizon: Horizon, before: number, days: number): void {
  const { window, rolls, nextStep, newDays } = horizon;
  horizon.window = { from: Math.min(window.from, days), until: rolls ? Math.min(window.until, days) : days };
  horizon.frozenUntil = Math.min(horizon.frozenUntil, days);
  horizon.freezesUntil = Math.min(horizon.freezesUntil, days);
  const next = nextStep ?? (rolls ? before : days);
  horizon.nextStep = next < days ? next : null;
  if (horizon.nextStep === null && horizon.phase === 'asking') horizon.phase = 'open';
  if (days > before)
    horizon.newDays = { from: newDays?.isPlanned === false ? newDays.from : before, isPlanned: false };
  else if (newDays && newDays.from >= days) horizon.newDays = null;
}

export function moveClock(problem: RosterProblem, horizon: Horizon, minute: number): void {
  horizon.frozenUntil = horizon.freezesUntil;
  publishNewDays(horizon);
  takeNextStepIfDue(problem, horizon, minute);
}

type Advice = { readonly weeks: Rolling['weeks'] | undefined; readonly isGuess: boolean };

/** With `isGuess` the coordinator did not answer, so it is asked again next week. */
export function takeStep(horizon: Horizon, days: number, planVersion: number, { weeks, isGuess }: Advice) {
  const from = horizon.nextStep ?? 0;
  const after = (count: number) => Math.min(days, from + count * DAYS_PER_WEEK);
  const next = weeks || isGuess ? after(Math.max(1, weeks?.fix ?? 1)) : days;
  horizon.nextStep = next < days ? next : null;
  horizon.rolls = weeks !== undefined;
  if (!weeks && from > 0 && horizon.window.until === days) {
    horizon.phase = 'open';
    return;
  }
  horizon.phase = 'optimising';
  horizon.window = { from, until: weeks ? after(weeks.window) : days };
  horizon.planVersion = planVersion;
  if (weeks && weeks.fix > 0) horizon.freezesUntil = after(weeks.fix);
}
