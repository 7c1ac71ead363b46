import { groupBy } from '@parley/documents';
import { compareViolations, furtherCost, rounded } from '@parley/kind';
import { postKey } from '../../agent/lines.ts';
import type { WardPlan } from '../../files/plans/ward-plan.ts';
import type { Assignment, Breach, Cover, Evaluation, Gap, Post, RosterProblem } from '../../model/index.ts';
import { solve } from '../../solver/index.ts';
import { missingIn } from '../gaps.ts';
import { type RosterChange, rosterChanges } from '../roster-changes.ts';
import { evaluateRoster, type PlannedWard, placeOf } from '../score-roster.ts';
import { nurseClashes } from './clashes.ts';
import { groupsIn } from './groups-in.ts';

/** A change to the roster, as the evaluator scores it. */
export interface Suggestion {
  readonly changes: readonly RosterChange[];
  readonly cost: number;
  readonly costChange: number;
  /** The hard rules that it breaks and the roster did not, or not in that way. */
  readonly breaks: readonly Breach[];
  /** The posts that it leaves shorter than they were, and by how many. */
  readonly opens: readonly Gap[];
}

const WORK_PER_SEARCH = 150;
/** How many changed days are worth one gap, for a search that should change little and open none. */
const CHANGES_PER_GAP = 8;
/** Colleagues' shifts may change this many days before and after the gap. */
const DAYS_AROUND = 14;

const withChanges = (
  plan: WardPlan,
  changes: readonly Pick<RosterChange, 'staff' | 'day' | 'to'>[],
): WardPlan => ({
  ...plan,
  assignments: [
    ...plan.assignments.filter(
      (each) => !changes.some(({ staff, day }) => each.day === day && each.staff === staff),
    ),
    ...changes.flatMap(({ staff, day, to }) => (to ? { staff, day, ...to } : [])),
  ],
});

/** Looks for ways to put one more nurse on one post. */
export class CoverSearch {
  readonly problem: RosterProblem;
  readonly plan: WardPlan;
  readonly #missing: ReadonlyMap<string, number>;
  readonly #lent: readonly Assignment[];

  constructor(
    readonly planned: PlannedWard,
    readonly before: Evaluation,
    readonly post: Post,
  ) {
    const { problem, plan } = planned;
    this.problem = problem;
    this.plan = plan;
    this.#missing = new Map(before.gaps.map((gap) => [postKey(gap), gap.missing]));
    this.#lent = plan.assignments.filter(({ lentTo }) => lentTo !== undefined);
  }

  /** She takes the post in place of whatever she does that day, and nothing else changes. */
  direct(staff: string): Suggestion {
    const { day, ...to } = this.post;
    const worked = this.plan.assignments.filter((each) => each.staff === staff && each.day === day);
    return this.#score(
      rosterChanges({ assignments: worked }, withChanges({ assignments: [] }, [{ staff, day, to }])),
    );
  }

  /** Her hard rules that no line with this shift can keep, if that is proven. */
  barsTo(staff: string): string[] | undefined {
    const { problem } = this;
    const { day, shift } = this.post;
    const requests = [...problem.requests, { staff, day, shift, wanted: true, weight: 'hard' as const }];
    const [clash] = nurseClashes({ ...problem, requests }, staff);
    return clash?.rules
      .filter((rule) => rule.day !== day || !rule.text.startsWith(`shift ${shift} on`))
      .map(({ text }) => text);
  }

  /** The best legal way found in which only her own line changes, or the lines of colleagues too. */
  async rearranged(
    staff: string,
    withColleagues: boolean,
    deadlineMs: number,
  ): Promise<Suggestion | undefined> {
    const { problem, plan, post } = this;
    const { live, frozen = [] } = this.planned;
    const near = [...Array(problem.days).keys()].filter((day) => Math.abs(day - post.day) <= DAYS_AROUND);
    const skills = post.skill === undefined ? undefined : [post.skill];
    const pin = { staff, day: post.day, shift: post.shift, skills };
    const weights = problem.cover.flatMap(({ underWeight }) => (underWeight === 'hard' ? [] : underWeight));
    const found = await solve(
      { ...problem, cover: this.#coverToKeep(), pins: [...problem.pins, pin] },
      {
        seed: 0,
        work: WORK_PER_SEARCH,
        deadlineMs,
        start: withChanges(plan, this.direct(staff).changes),
        published: plan,
        changeCost: Math.ceil(weights.reduce((most, weight) => Math.max(most, weight), 1) / CHANGES_PER_GAP),
        region: {
          ...(withColleagues ? { days: near } : { staff: [staff] }),
          fromMinute: live?.minute,
          except: [...this.#lent, ...frozen],
        },
      },
    );
    const open = plan.assignments.filter(({ day }) => day >= (problem.past?.days ?? 0));
    const asSolved = { assignments: open.map(({ lentTo: _, ...assignment }) => assignment) };
    const changes = rosterChanges(asSolved, found.plan);
    const taking = changes.find(
      (each) => each.staff === staff && each.to && postKey({ day: each.day, ...each.to }) === postKey(post),
    );
    const suggestion = this.#score(changes);
    return taking && suggestion.breaks.length === 0 ? this.#pruned(suggestion, taking) : undefined;
  }

  /** Other gaps count as closed, so that the search does not wander off to fill them. Loans count as the solver cannot. */
  #coverToKeep(): Cover[] {
    const [lent, borrowed] = [groupBy(this.#lent, postKey), groupBy(this.plan.borrowed ?? [], postKey)];
    return this.problem.cover.map((row) => {
      const key = postKey(row);
      const isWanted = key === postKey(this.post);
      const staffed = row.required - (this.#missing.get(key) ?? 0) + Number(isWanted);
      const netLent = (lent.get(key)?.length ?? 0) - (borrowed.get(key)?.length ?? 0);
      const own = (level: number) => Math.max(0, Math.min(level, staffed) + netLent);
      const minimum = row.minimum && { ...row.minimum, value: own(row.minimum.value) };
      return { ...row, required: own(row.required), minimum, ...(isWanted && { underWeight: 'hard' }) };
    });
  }

  /** Takes back what the post does not need. */
  #pruned(found: Suggestion, taking: RosterChange): Suggestion {
    const optional = found.changes.filter((change) => change !== taking);
    let best = found;
    for (const group of groupsIn(optional)) {
      const rest = best.changes.filter((change) => !group.includes(change));
      if (rest.length === best.changes.length) continue;
      const trial = this.#score(rest);
      const stillPays = trial.costChange < 0 || trial.cost <= best.cost;
      if (trial.breaks.length === 0 && missingIn(trial.opens) <= missingIn(best.opens) && stillPays)
        best = trial;
    }
    return best;
  }

  #score(changes: readonly RosterChange[]): Suggestion {
    const { cost, violations, gaps } = evaluateRoster(this.problem, withChanges(this.plan, changes));
    const opens = gaps
      .map((gap) => ({
        ...gap,
        missing:
          gap.missing - (this.#missing.get(postKey(gap)) ?? 0) + Number(postKey(gap) === postKey(this.post)),
      }))
      .filter(({ missing }) => missing > 0);
    const { broken, altered } = compareViolations(this.before.violations, violations, placeOf);
    // Hard cover that is short by one less than before is no reason against a change.
    const worse = altered.filter(({ staff }) => staff !== undefined || opens.length > 0);
    return {
      changes,
      cost: rounded(cost + furtherCost(this.planned)),
      costChange: rounded(cost - this.before.cost),
      breaks: [...broken, ...worse],
      opens,
    };
  }
}
