import { Budget } from '@parley/anytime';
import { range, sum } from 'd3-array';
import {
  DAYS_PER_WEEK,
  dayStartOf,
  movedBy,
  type Period,
  periodsOf,
  type Roster,
  type RosterProblem,
} from '../../model/index.ts';
import type { PostPrice, Solution, SolveOptions } from '../solve-options.ts';
import { solvePeriod } from '../solve-period.ts';
import { isIn, optionsAfter, reachOf, type Window, windowOf, within } from './window.ts';

/** How far a period's search may move shifts of the period that is searched next. */
const MARGIN_DAYS = DAYS_PER_WEEK;

/**
 * `strict` holds all other periods still, so it never makes a roster worse. `ahead` and `behind` go through the
 * periods in that direction, and also free the nearest days of the next, whose totals then wait for its turn.
 * `first` is strict, but looks ahead into a period that has no plan yet.
 */
export type Pass = 'first' | 'strict' | 'ahead' | 'behind';

interface Part extends Period {
  readonly place: number;
  /** Those that the region lets change. */
  readonly days: readonly number[];
}

/** Searches a roster one period at a time, on one budget. */
export class PeriodSearch {
  readonly budget: Budget;
  /** The periods that the region touches. */
  readonly parts: readonly Part[];
  readonly prices: PostPrice[] = [];
  /** In the latest pass, each period's roster was proven the best beside all the others as they stood. */
  isProven = false;
  #searches = 0;

  constructor(
    private readonly problem: RosterProblem,
    private readonly options: SolveOptions,
  ) {
    const { days, fromMinute = -Infinity } = options.region ?? {};
    const named = days && new Set(days);
    const isOpen = (day: number) => (named?.has(day) ?? true) && dayStartOf(problem, day + 1) > fromMinute;
    this.budget = new Budget(options);
    this.parts = periodsOf(problem)
      .map((period, place) => ({ ...period, place, days: range(period.from, period.until).filter(isOpen) }))
      .filter((part) => part.days.length > 0);
  }

  async pass(start: Roster, pass: Pass): Promise<Roster> {
    const parts = pass === 'behind' ? this.parts.toReversed() : this.parts;
    let plan = start;
    this.isProven = true;
    for (const [turn, part] of parts.entries()) {
      const next = parts[turn + 1];
      const isLoose = next && pass !== 'strict' && (pass !== 'first' || !isPlanned(next, plan));
      const near = { from: part.from - MARGIN_DAYS, until: part.until + MARGIN_DAYS };
      const margin = isLoose ? next.days.filter((day) => isIn(near, day)) : [];
      const share = part.days.length / sum(parts.slice(turn), ({ days }) => days.length);
      const found = await this.#improve(plan, part, margin, share);
      if (pass === 'first') this.prices.push(...within(part, found.prices));
      // A margin that stayed would pass for a plan of its period.
      const kept = pass === 'first' ? part : found.days;
      const others = plan.assignments.filter(({ day }) => !isIn(kept, day));
      plan = { assignments: [...others, ...within(kept, found.assignments)] };
    }
    return plan;
  }

  /** The sum of each period's own bound, with no rule across a border. */
  async lowerBound(plan: Roster): Promise<number> {
    const problem = withoutTinyWeeks(this.problem);
    let bound = 0;
    for (const [turn, part] of this.parts.entries()) {
      if (this.budget.exhausted) break;
      const start = { assignments: movedBy(within(part, plan.assignments), -part.from) };
      const options = { seed: this.options.seed, shouldStop: this.options.shouldStop, start };
      const found = await this.#solve(
        windowOf(problem, part.place, part),
        options,
        1 / (this.parts.length - turn),
      );
      bound += found.lowerBound ?? 0;
    }
    return bound;
  }

  async #improve(plan: Roster, part: Part, margin: readonly number[], share: number) {
    const { problem, options } = this;
    const free = [...part.days, ...margin];
    const span = { from: Math.min(part.from, ...margin), until: Math.max(part.until - 1, ...margin) + 1 };
    const reach = reachOf(problem, span);
    // Days that nobody has planned yet are not days off.
    const unplanned = periodsOf(problem).find((each) => each.until > span.until && !isPlanned(each, plan));
    const days = {
      ...reach,
      until: Math.min(reach.until, Math.max(span.until, unplanned?.from ?? Infinity)),
    };
    const published = options.published ?? options.start;
    const steering = {
      ...options,
      start: plan,
      published,
      changeCost: published && isPlanned(part, published) ? options.changeCost : 0,
      region: { ...options.region, days: free },
    };
    const window = windowOf(problem, part.place, days, plan);
    const found = await this.#solve(window, optionsAfter(steering, days.from), share);
    this.isProven &&= found.optimal && days.until === reach.until;
    const [assignments, prices] = [
      movedBy(found.plan.assignments, days.from),
      movedBy(found.prices, days.from),
    ];
    return { days, assignments, prices };
  }

  /** On a `share` of what is left of the budget. */
  async #solve({ problem, counted }: Window, given: SolveOptions, share: number): Promise<Solution> {
    const { budget } = this;
    const { work, deadlineMs } = this.options;
    const amount = Math.max(1, share * budget.remaining);
    const isTimed = work === undefined && deadlineMs !== undefined;
    const options = { ...given, seed: given.seed + this.#searches++, team: undefined, onProgress: undefined };
    const limits = isTimed ? { deadlineMs: Date.now() + amount } : { work: amount, deadlineMs };
    let found = await solvePeriod(problem, { ...options, ...limits }, counted);
    budget.spend(found.workDone * 1e6);
    // Legal lines come first, and only the whole search's deadline may cut them short.
    if (isTimed && !found.feasible && !found.optimal)
      found = await solvePeriod(problem, { ...options, start: found.plan, work: 1, deadlineMs }, counted);
    return found;
  }
}

const isPlanned = (period: Period, { assignments }: Roster): boolean =>
  assignments.some(({ day }) => isIn(period, day));

/** Hours are paid for when they start, so under a limit of less than one, two parts of a week could cost more than it. */
const withoutTinyWeeks = (problem: RosterProblem): RosterProblem => ({
  ...problem,
  staff: problem.staff.map((nurse) =>
    (nurse.contract.maxWeeklyMinutes?.value ?? 60) < 60
      ? { ...nurse, contract: { ...nurse.contract, maxWeeklyMinutes: undefined } }
      : nurse,
  ),
});
