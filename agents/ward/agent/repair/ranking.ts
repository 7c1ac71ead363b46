import { evaluate, type Post } from '../../model/index.ts';
import { lineKey, rosterOf } from '../lines.ts';
import { problemOfNurse } from '../present/present-problem.ts';
import type { RosterView } from '../roster-view.ts';
import type { Disruption } from '../state.ts';
import { coverPenalty, missingOn, staffingOf } from '../tally.ts';
import { usualGapWeight } from '../ward.ts';

const MOST_GAPS_EXAMINED = 7;

/** No change on her other days gets round these rules. */
const BARRING_RULES = ['absence', 'employment', 'skill', 'pin', 'offRequest'];

/** What her simply taking the likeliest of the gaps would cost, if each broken rule took a gap to repair. */
function obstacleOf(view: RosterView, staff: string, gaps: readonly Post[], perBreach: number): number {
  const { problem, lines } = view;
  const alone = problemOfNurse(problem, staff);
  const key = lineKey(staff);
  const line = lines[key] ?? {};
  const now = evaluate(alone, rosterOf(alone, lines));
  const obstacles = gaps.map(({ day, ...cell }) => {
    const left = line[day] && view.tally({ day, ...line[day] });
    if (left && (view.isFrozen(day) || view.hasStarted(left.post))) return Infinity;
    const { cost, violations } = evaluate(alone, rosterOf(alone, { [key]: { ...line, [day]: cell } }));
    if (violations.some((breach) => breach.day === day && BARRING_RULES.includes(breach.rule)))
      return Infinity;
    const leaving = left ? coverPenalty(left, staffingOf(left) - 1) - coverPenalty(left) : 0;
    return cost - now.cost + leaving + perBreach * (violations.length - now.violations.length);
  });
  return Math.min(Number.MAX_VALUE, ...obstacles);
}

/** All nurses: those concerned first, then those likeliest to help. */
export function rankNurses(view: RosterView, { days, nurses: concerned }: Disruption): string[] {
  const gaps = view.tallies
    .filter((tally) => days.includes(tally.post.day) && missingOn(tally) > 0)
    .map(({ post }) => post)
    .filter((post) => !view.hasStarted(post))
    .slice(0, MOST_GAPS_EXAMINED);
  const perBreach = usualGapWeight(view.problem);
  const ids = view.problem.staff.map(({ id }) => id);
  const others = ids
    .filter((id) => !concerned.includes(id))
    .map((id) => ({ id, obstacle: obstacleOf(view, id, gaps, perBreach) }))
    .sort((one, other) => one.obstacle - other.obstacle);
  return [...concerned.filter((id) => ids.includes(id)), ...others.map(({ id }) => id)];
}
